"""Whether the chains converged, and how what they found compares with the fast path."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from corrosion.engine.sampling.naming import Named
from psim import words
from psim.arrays import Floats

MOST_R_HAT = 1.01
LEAST_ESS = 400
RULE = (
    f"Every parameter needs an R-hat of at most {MOST_R_HAT} and bulk and tail effective sample sizes of at least "
    f"{LEAST_ESS}, and no draw may diverge."
)
_TRACE_POINTS = 150


@dataclass(frozen=True)
class Estimate:
    mean: float
    sd: float
    low: float
    high: float
    """With `low`, the central 90% interval."""

    @classmethod
    def of(cls, draws: Floats) -> Self:
        low, high = np.quantile(draws, [0.05, 0.95]).tolist()
        return cls(float(draws.mean()), float(draws.std()), low, high)


@dataclass(frozen=True)
class SampledParameter:
    key: str
    label: str
    sampled: Estimate
    fast: Estimate
    gap_sds: float | None
    """The fast path's mean less the sampled mean, in sampled standard deviations."""
    r_hat: float | None
    """Rank-normalised and split. None where the chains never moved."""
    bulk_ess: float
    tail_ess: float
    converged: bool
    traces: list[list[float]]
    """By chain, every `Diagnostics.trace_step`th draw."""


@dataclass(frozen=True)
class Diagnostics:
    chains: int
    draws: int
    """Of each chain, after its warm-up."""
    divergences: int
    trace_step: int
    parameters: list[SampledParameter]
    reasons: list[str]
    """Each way in which `RULE` is broken."""

    @property
    def converged(self) -> bool:
        return not self.reasons


def diagnose(sampled: Sequence[Named], fast: Sequence[Named], divergences: int) -> Diagnostics:
    """The sampled draws are by chain and draw."""
    chains, draws = sampled[0].draws.shape
    step = -(-draws // _TRACE_POINTS)
    parameters = [_parameter(own, other, step) for own, other in zip(sampled, fast, strict=True)]
    return Diagnostics(chains, draws, divergences, step, parameters, _reasons(parameters, divergences))


def _parameter(sampled: Named, fast: Named, trace_step: int) -> SampledParameter:
    import arviz  # takes seconds

    with np.errstate(all="ignore"):
        r_hat = float(arviz.rhat(sampled.draws, method="rank"))
        bulk, tail = (float(np.nan_to_num(arviz.ess(sampled.draws, method=each))) for each in ("bulk", "tail"))
    own, other = Estimate.of(sampled.draws), Estimate.of(fast.draws)
    return SampledParameter(
        key=sampled.key,
        label=sampled.label,
        sampled=own,
        fast=other,
        gap_sds=(other.mean - own.mean) / own.sd if own.sd else None,
        r_hat=r_hat if np.isfinite(r_hat) else None,
        bulk_ess=bulk,
        tail_ess=tail,
        converged=r_hat <= MOST_R_HAT and min(bulk, tail) >= LEAST_ESS,
        traces=sampled.draws[:, ::trace_step].round(5).tolist(),
    )


def _reasons(parameters: list[SampledParameter], divergences: int) -> list[str]:
    reasons = []
    if stuck := [each for each in parameters if each.r_hat is None]:
        reasons.append(f"The chains never moved in {words.count(len(stuck), 'parameter')}.")
    if apart := [(each.r_hat, each.label) for each in parameters if each.r_hat and each.r_hat > MOST_R_HAT]:
        r_hat, label = max(apart)
        reasons.append(
            f"The chains disagree on {words.count(len(apart), 'parameter')}. "
            f'The worst is "{label}", with an R-hat of {np.ceil(r_hat * 1000) / 1000:.3f}.'
        )
    sizes = [(min(each.bulk_ess, each.tail_ess), each.label) for each in parameters]
    if few := [each for each in sizes if each[0] < LEAST_ESS]:
        size, label = min(few)
        reasons.append(
            f"There are too few effective draws of {words.count(len(few), 'parameter')}. "
            f'The worst is "{label}", with {int(size)}.'
        )
    if divergences:
        reasons.append(f"{words.count(divergences, 'draw')} diverged, so a part of the posterior may be missing.")
    return reasons
