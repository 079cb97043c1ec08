"""The stretches whose flaws grow clearly faster than the rest of the line's."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.growth.flaws import Flaws
from psim.arrays import Floats, Ints

_LEAST_CHANCE, _LEAST_PEAK_CHANCE = 0.5, 0.8
_LEAST_FLAWS = 3
_LEAST_MM_PER_YEAR = 0.025
_LEAST_GAP_M = 30.0


@dataclass(frozen=True)
class HotSpot:
    start_m: float
    end_m: float
    external: bool
    anomalies: int
    """Those that are still growing."""
    multiple: float
    """Of the usual rate on that surface of the line."""
    rate_mm_per_year: float
    """Their mean."""
    fastest_mm_per_year: float


def hot_spots(flaws: Flaws, which: Ints, rate_mm_per_year: Floats) -> list[HotSpot]:
    """Among `which`, each with its rate in the coming year. Fastest first. One that is all repaired is not active."""
    histories = flaws.histories
    order = np.lexsort([histories.distance_m[which], histories.external[which]])
    which, rates = which[order], rate_mm_per_year[order]
    hot = np.flatnonzero(flaws.chance_hot[which] > _LEAST_CHANCE)
    gaps_m = np.abs(np.diff(histories.distance_m[which[hot]]))
    # A few flaws in doubt don't split a stretch, and a long gap does.
    ends = (gaps_m > np.where(np.diff(hot) > 1, _LEAST_GAP_M, max(flaws.fit.pooling.reach_m, _LEAST_GAP_M))) | np.diff(
        histories.external[which[hot]]
    )
    found = []
    for stretch in np.split(hot, np.flatnonzero(ends) + 1):
        growing = stretch[rates[stretch] > 1e-4]
        at = which[growing]
        likely = len(at) >= _LEAST_FLAWS and flaws.chance_hot[at].max() > _LEAST_PEAK_CHANCE
        if likely and rates[growing].mean() >= _LEAST_MM_PER_YEAR:
            found.append(
                HotSpot(
                    start_m=float(histories.distance_m[at[0]]),
                    end_m=float(histories.distance_m[at[-1]]),
                    external=bool(histories.external[at[0]]),
                    anomalies=len(at),
                    multiple=float(flaws.local_multiple[at].mean()),
                    rate_mm_per_year=float(rates[growing].mean()),
                    fastest_mm_per_year=float(rates[growing].max()),
                )
            )
    return sorted(found, key=lambda each: -each.rate_mm_per_year)
