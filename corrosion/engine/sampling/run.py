"""Sampling a line's shared parameters until the chains converge, or the draws run out."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

import numpy as np
from threadpoolctl import threadpool_limits

from corrosion.engine.growth.fit import GrowthFit, settle, summarise
from corrosion.engine.growth.likelihood import Likelihood
from corrosion.engine.histories import Histories
from corrosion.engine.sampling.diagnostics import Diagnostics, diagnose
from corrosion.engine.sampling.libraries import load_pymc
from corrosion.engine.sampling.naming import named_parameters
from psim.arrays import Floats
from psim.errors import InputError
from psim.progress import Progress, silent

LEAST_DRAWS = 10
_FIRST_ROUND, _GROWTH = 250, 1.3
_FAST_DRAWS = 4000
_REPORT_EVERY_S = 0.5


@dataclass(frozen=True)
class SamplingSettings:
    """Both are for each chain."""

    most_draws: int = 1500
    warm_up: int = 100

    def rounds(self) -> list[int]:
        """How many draws each chain has at each check of convergence."""
        totals = [min(_FIRST_ROUND, self.most_draws)]
        while totals[-1] < self.most_draws:
            totals.append(min(int(round(totals[-1] * _GROWTH, -1)), self.most_draws))
        return totals


@dataclass(frozen=True)
class SampledGrowth:
    diagnostics: Diagnostics
    warm_up: int
    """Steps of each chain before its draws, with any that were discarded after a divergence."""
    fit: GrowthFit | None
    """None unless the chains converged."""


def sample_growth(
    histories: Histories,
    exposure_years: Floats | None,
    rng: np.random.Generator,
    settings: SamplingSettings | None = None,
    *,
    progress: Progress = silent,
    cache_dir: Path | None = None,
) -> SampledGrowth:
    """The data and the posterior are those of `fit_growth`, which takes that posterior to be normal."""
    settings = settings or SamplingSettings()
    if settings.most_draws < LEAST_DRAWS:
        raise InputError(f"Each chain needs at least {LEAST_DRAWS} draws, not {settings.most_draws}.")
    progress(0.0, "Finding the fast fit")
    whole = Likelihood(histories, exposure_years) if len(histories) else None
    if not (whole and whole.flaws):
        raise InputError("The runs have no call of unrepaired metal loss, so there is no growth to sample.")
    likelihood, mode = settle(whole)
    progress(0.0, "Loading PyMC")
    load_pymc(cache_dir)
    from corrosion.engine.sampling.chains import CHAINS, Chains

    normal = mode.z + rng.normal(size=(_FAST_DRAWS, len(mode.z))) @ mode.spread.T
    fast = named_parameters(likelihood.prior, histories.run_names, normal)
    meter = _Meter(progress, CHAINS * (settings.warm_up + settings.most_draws))
    # The matrices are small, so more threads would only take cores from the live work.
    with threadpool_limits(1):
        chains = Chains(likelihood, mode, rng)
        chains.warm_up(settings.warm_up, meter.ticker("Warming up"))
        for total in settings.rounds():
            chains.draw(total, meter.ticker(f"Drawing to {total:,}"))
            sampled = named_parameters(likelihood.prior, histories.run_names, chains.draws)
            diagnostics = diagnose(sampled, fast, chains.divergences)
            # Shorter steps didn't cure these divergences, and more draws can't.
            if diagnostics.converged or diagnostics.divergences:
                break
        warm_up = settings.warm_up + chains.discarded
        if not diagnostics.converged:
            return SampledGrowth(diagnostics, warm_up, None)
        progress(1.0, "Summarising the draws")
        draws = chains.draws.reshape(-1, len(mode.z))
        return SampledGrowth(diagnostics, warm_up, summarise(histories, exposure_years, likelihood, draws, True))


class _Meter:
    """Progress through the most steps that may be needed."""

    def __init__(self, progress: Progress, steps: int):
        self._progress, self._steps, self._done, self._reported_s = progress, steps, 0, -np.inf

    def ticker(self, doing: str) -> Callable[[int], None]:
        def tick(chain: int) -> None:
            self._done += 1
            if monotonic() - self._reported_s >= _REPORT_EVERY_S:
                self._reported_s = monotonic()
                self._progress(min(self._done / self._steps, 1.0), f"{doing}, chain {chain + 1}")

        return tick
