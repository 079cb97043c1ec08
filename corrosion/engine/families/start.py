"""Where every family starts from: each flaw's newest size, and the two ways of carrying it forward."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincc, ndtr

from corrosion.engine.depths import DEPTHS_PCT, DepthForecast
from corrosion.engine.families.sizing import population_prior, true_depth
from corrosion.engine.families.trend import LEAST_SD_PCT, Trend, fit_trend
from corrosion.engine.growth.timelines import groups, paused_within
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints, Numbers

_BLOCK = 2000
_DIG_SD_PCT = 2.0
_LEAST_COV = 0.3

Reach = Callable[[float, Floats], Floats]
"""From the pipe's age and the years that follow, the chance of reaching each depth, by time, start and end."""


@dataclass(frozen=True)
class Start:
    """Arrays are by flaw of the histories."""

    trend: Trend | None
    depth_pct: Floats
    """Its newest call, or a dig's measurement that is newer or deeper."""
    sd_pct: Floats
    age_years: Floats
    """Of its pipe, at its newest call."""
    since_years: Floats
    """Of growth, from that call to the newest run."""

    @property
    def whole_life_pct_per_year(self) -> Floats:
        return self.depth_pct / self.age_years

    @property
    def rate_cov(self) -> float:
        """How much the whole-life rates differ between flaws. A few flaws can't show that they differ little."""
        rates = self.whole_life_pct_per_year
        return max(float(rates.std() / max(rates.mean(), 1e-9)), _LEAST_COV)

    def at_steady_rate(self, pct_per_year: Numbers, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
        """The size at face value, with the tool's scatter about it, moved at a rate that is taken as certain."""
        rates = np.broadcast_to(pct_per_year, len(self.depth_pct))
        for block in _blocks(np.arange(len(flaws))):
            at = flaws[block, None]
            centre_pct = self.depth_pct[at] + rates[at] * (self.since_years[at] + elapsed_years[block])
            under = ndtr((DEPTHS_PCT[:-1] + 0.5 - centre_pct[..., None]) / self.sd_pct[at, None])
            yield DepthForecast(block, np.diff(under, axis=2, prepend=0.0, append=1.0))

    def by_process(self, reach: Reach, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
        """The true depth behind the size, given the line's other calls, grown by a random process."""
        prior = population_prior(self.depth_pct)
        traits = np.column_stack([self.age_years[flaws], self.since_years[flaws, None] + elapsed_years])
        for alike in groups(*traits.T):
            trait = traits[alike[0]]
            steps = np.maximum(-np.diff(reach(trait[0], trait[1:]), axis=2, append=0.0), 0)
            steps = steps.transpose(1, 0, 2).reshape(len(DEPTHS_PCT), -1)
            for block in _blocks(alike):
                now = true_depth(self.depth_pct[flaws[block]], self.sd_pct[flaws[block]], prior)
                yield DepthForecast(block, (now @ steps).reshape(len(block), len(trait) - 1, -1))


def find_start(histories: Histories) -> Start:
    trend, newest = fit_trend(histories), (np.arange(len(histories)), histories.last_called)
    call_pct, call_years = histories.depth_pct[newest], histories.run_years[histories.last_called]
    sd_pct = histories.sizing_sd_pct[newest] * (trend.scatter_multiple if trend else 1)
    dug = (histories.dig_years >= call_years) | (histories.dig_depth_pct > call_pct)
    now_years = histories.run_years[-1]
    paused_years = paused_within(call_years, now_years, histories.repaired_years, histories.pause_ends_years)
    return Start(
        trend=trend,
        depth_pct=np.where(dug, histories.dig_depth_pct, call_pct),
        sd_pct=np.maximum(np.where(dug & (histories.dig_years >= call_years), _DIG_SD_PCT, sd_pct), LEAST_SD_PCT),
        age_years=call_years - histories.laid_years,
        since_years=now_years - call_years - paused_years,
    )


def reach_by_adding(overshoot_pct: Callable[[Floats], Floats]) -> Floats:
    """For growth G that doesn't depend on depth, from E[(G − x)⁺] by time and x.

    Growth that ends between two depths is shared between them by nearness, which keeps its mean exact.
    """
    at_least = np.clip(-np.diff(overshoot_pct(DEPTHS_PCT), axis=1), 0, 1)
    start, end = np.indices((len(DEPTHS_PCT),) * 2)
    return np.pad(at_least, ((0, 0), (1, 0)), constant_values=1.0)[:, np.maximum(end - start, 0)]


def reach_by_gamma(mean_pct: Floats, cov: Numbers) -> Floats:
    """For gamma growth with these means and coefficients of variation, by time."""
    mean_pct, shape = np.maximum(mean_pct, 1e-12)[:, None], np.reshape(1 / np.square(cov), (-1, 1))

    def overshoot_pct(x: Floats) -> Floats:
        scaled = x * shape / mean_pct
        return np.asarray(mean_pct * gammaincc(shape + 1, scaled) - x * gammaincc(shape, scaled))

    return reach_by_adding(overshoot_pct)


def _blocks(members: Ints) -> list[Ints]:
    return [members[first : first + _BLOCK] for first in range(0, len(members), _BLOCK)]
