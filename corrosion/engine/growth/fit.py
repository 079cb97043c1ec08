"""The fast fit: the most probable shared parameters, and how sure they are."""

from dataclasses import asdict, dataclass
from typing import Any, Self

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from corrosion.engine.growth.lengths import length_elasticity
from corrosion.engine.growth.likelihood import Likelihood
from corrosion.engine.growth.neighbourhoods import Pooling, choose_pooling
from corrosion.engine.growth.parameters import Shared, shows_growth
from corrosion.engine.growth.process import COARSE_PCT, Wild, relative_rates, state_prior
from corrosion.engine.growth.scoring import AGE_STEP, Scorer
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Floats

MODEL_VERSION = "hierarchical-gamma/1"
_FURTHEST_SDS = 15.0
_CLOSE_SDS = 0.1
_DRAWS = 64
_COMMON_SHARE, _LEAST_SHARE, _DIGS_TO_HALF_TRUST = 0.2, 0.5, 30
_FUTURE_LOG_SD = 0.2
"""However well the past is known, the whole line's future rate may differ from it by this much. Provisional."""


@dataclass(frozen=True)
class ToolFit:
    """A run calls a flaw of true depth d as d + bias + slope × (d − 20%), give or take its scatter."""

    name: str
    calls: int
    bias_pct: float
    bias_sd_pct: float
    slope: float
    scatter_pct: float
    """The standard deviation of a call at 20% of the wall."""
    stated_scatter_pct: float
    """What the vendor's median tolerance implies."""
    threshold_pct: float
    detects_at_pct: float
    """The depth at which it detects nine in ten of the flaws that it doesn't miss."""
    miss_rate: float
    """The share of flaws that it misses, or that can't be matched to it, however deep they are."""


@dataclass(frozen=True)
class GrowthFit:
    """All that a line's flaws share. It is small, and is kept so that a rerun needn't fit again."""

    parameters: tuple[float, ...]
    depth_doubt_pct: float
    """The error that a flaw's calls have in common, and so can't average away."""
    rate_log_sd: float
    """The doubt about the whole line's future rate."""
    pooling: Pooling
    length_elasticity: float
    """Length grows as this power of depth."""
    tools: tuple[ToolFit, ...]
    scatter_power: float
    """How the tools' scatter rises with depth."""
    exponent: float
    exponent_sd: float
    learned: bool
    """False where no flaw was called in two runs, so that rates come from depth and age alone."""
    flaws: int
    digs: int
    converged: bool

    @property
    def shared(self) -> Shared:
        return Shared(np.array(self.parameters))

    @classmethod
    def from_dict(cls, stored: dict[str, Any]) -> Self:
        nested: dict[str, Any] = {
            "parameters": tuple(stored["parameters"]),
            "pooling": Pooling(**stored["pooling"]),
            "tools": tuple(ToolFit(**each) for each in stored["tools"]),
        }
        return cls(**stored | nested)

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Mode:
    """The posterior's peak, in the prior's standard normal coordinates."""

    z: Floats
    spread: Floats
    """A square root of the covariance of the normal distribution that fits the peak."""
    converged: bool


def find_mode(likelihood: Likelihood, start: Floats | None = None, tries: tuple[int, ...] = (4, 25, 40, 80)) -> Mode:
    """Quasi-Newton steps, scaled by the Fisher information anew for each of `tries`, which is so many steps."""

    def peak_at(z: Floats) -> Mode:
        _, gradient, information = likelihood(z)
        spread = np.linalg.inv(np.linalg.cholesky(information + np.eye(len(z)))).T
        return Mode(z, spread, bool(np.abs((gradient - z) @ spread).max() < 2 * _CLOSE_SDS))

    def cost(x: Floats, start: Mode) -> tuple[float, Floats]:
        z = start.z + start.spread @ x
        if np.abs(z).max() > _FURTHEST_SDS:
            return 1e9 + float(z @ z), 2 * z @ start.spread
        value, gradient, _ = likelihood(z)
        return float(z @ z) / 2 - value, (z - gradient) @ start.spread

    mode = peak_at(np.zeros(likelihood.prior.basis.shape[1]) if start is None else start)
    for steps in tries:
        if mode.converged:
            break
        options = {"gtol": _CLOSE_SDS, "maxiter": steps}
        found = minimize(cost, np.zeros(len(mode.z)), (mode,), "BFGS", jac=True, options=options)
        mode = peak_at(mode.z + mode.spread @ found.x)
    return mode


def settle(whole: Likelihood) -> tuple[Likelihood, Mode]:
    """Fit the misses and the rest in turn. Gives the likelihood of the rest, with the misses held, and its peak."""
    z, misses = np.zeros(len(whole.about_misses)), whole.about_misses
    for part, free in [(whole.of_sizes, ~misses), (whole.of_misses, misses)] * 2 * bool(misses.any()):
        z[free] = find_mode(part(z), z[free], (5,)).z
    sizes = whole.of_sizes(z)
    return sizes, find_mode(sizes, z[~misses])


def fit_growth(histories: Histories, exposure_years: Floats | None = None) -> GrowthFit:
    """`exposure_years` puts the runs on the conditions' clock; see `corrosion.engine.pace.exposure_years`."""
    likelihood, mode = settle(Likelihood(histories, exposure_years))
    offsets = np.random.default_rng(0).normal(size=(_DRAWS, len(mode.z))) @ mode.spread.T
    draws = mode.z + np.vstack([offsets, -offsets])
    return summarise(histories, exposure_years, likelihood, draws, mode.converged)


def summarise(
    histories: Histories, exposure_years: Floats | None, likelihood: Likelihood, draws: Floats, converged: bool
) -> GrowthFit:
    """From draws of the posterior, a row each."""
    shared, sampled = likelihood.prior.shared(draws.mean(axis=0)), [likelihood.prior.shared(z) for z in draws]
    speeds = [relative_growth(each, histories, likelihood.wild) for each in sampled]
    scorer = Scorer(histories, shared, Timelines.of(histories, exposure_years, True, AGE_STEP), COARSE_PCT)
    tools = tuple(_tool(histories, run, shared, sampled) for run in range(len(histories.run_years)))
    return GrowthFit(
        parameters=tuple(shared.vector.tolist()),
        depth_doubt_pct=_depth_doubt_pct(tools[-1], likelihood.digs) if shows_growth(histories) else 0.0,
        rate_log_sd=float(np.hypot(np.log(speeds).std(), _FUTURE_LOG_SD)),
        pooling=choose_pooling(scorer) if len(histories) else Pooling(),
        length_elasticity=length_elasticity(histories, relative_growth(shared, histories, likelihood.wild)),
        tools=tools,
        scatter_power=shared.scatter_power,
        exponent=shared.exponent,
        exponent_sd=float(np.std([each.exponent for each in sampled])),
        learned=shows_growth(histories),
        flaws=likelihood.flaws,
        digs=likelihood.digs,
        converged=converged,
    )


def _depth_doubt_pct(newest: ToolFit, digs: int) -> float:
    """Runs that agree may be wrong alike. Until digs show otherwise, a part of the vendor's tolerance is kept."""
    stated_pct = newest.stated_scatter_pct
    variance = max((_COMMON_SHARE * stated_pct) ** 2, (_LEAST_SHARE * stated_pct) ** 2 - newest.scatter_pct**2)
    return float(np.sqrt(newest.bias_sd_pct**2 + variance * _DIGS_TO_HALF_TRUST / (_DIGS_TO_HALF_TRUST + digs)))


def relative_growth(shared: Shared, histories: Histories, wild: Wild) -> float:
    """Of flaws deep enough to report: their growth over a time as long as the pipe's age, over their depth."""
    share = histories.external.mean() if len(histories) else 0.5
    inside, outside = (state_prior(shared, external, COARSE_PCT, Wild(wild.share))[0] for external in (False, True))
    by_age = (inside + share * (outside - inside)) @ np.where(
        histories.threshold_pct[-1] < COARSE_PCT, COARSE_PCT, 1e-9
    )
    return float(by_age @ relative_rates(shared) / by_age.sum())


def _tool(histories: Histories, run: int, shared: Shared, sampled: list[Shared]) -> ToolFit:
    def against_truth(each: Shared) -> tuple[float, float]:
        (common_pct, common_slope), (own_pct, own_slope, *_) = (
            each.vector[Shared.digs_at],
            each.vector[Shared.run_at(run)],
        )
        return float(own_pct + common_pct * (1 + own_slope)), float((1 + own_slope) * (1 + common_slope) - 1)

    *_, log_scatter, logit_miss, log_detection = shared.vector[Shared.run_at(run)]
    stated = histories.sizing_sd_pct[histories.called[:, run], run]
    stated_pct = float(np.median(stated)) if len(stated) else 0.0
    return ToolFit(
        name=histories.run_names[run],
        calls=len(stated),
        bias_pct=against_truth(shared)[0],
        bias_sd_pct=float(np.std([against_truth(each)[0] for each in sampled])),
        slope=against_truth(shared)[1],
        scatter_pct=stated_pct * float(np.exp(log_scatter)),
        stated_scatter_pct=stated_pct,
        threshold_pct=float(histories.threshold_pct[run]),
        detects_at_pct=float(np.log(10) / np.exp(log_detection)),
        miss_rate=float(expit(logit_miss)),
    )
