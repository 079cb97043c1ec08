"""The trade's rules of thumb. Each takes the calls at face value and gives each flaw one rate, with no doubt in it."""

from collections.abc import Iterator

import numpy as np

from corrosion.engine.depths import DepthForecast
from corrosion.engine.families.start import Start, find_start
from corrosion.engine.families.trend import LEAST_PAIRS, pair_calls
from corrosion.engine.histories import Histories
from psim import words
from psim.arrays import Floats, Ints
from psim.errors import InputError

FLAT_MM_PER_YEAR = 0.4


def no_growth(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    return find_start(histories).at_steady_rate(0.0, flaws, elapsed_years)


def flat(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    if unknown := int(np.isnan(histories.wall_mm[flaws]).sum()):
        lacking = words.count(unknown, "anomaly lacks", "anomalies lack")
        raise InputError(f"A rate in millimetres needs the wall thickness, which {lacking}.")
    return find_start(histories).at_steady_rate(FLAT_MM_PER_YEAR / histories.wall_mm * 100, flaws, elapsed_years)


def half_life(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    """Each flaw is taken to have begun halfway through the pipe's life."""
    start = find_start(histories)
    return start.at_steady_rate(_half_life_pct_per_year(start), flaws, elapsed_years)


def two_point(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    """Heidary's eq. 3.1 on each flaw's last two calls. One that seems to shrink stands still.

    A flaw with one call takes the mean of the others' rates, or its half-life rate where they are too few.
    """
    start, pairs = find_start(histories), pair_calls(histories)
    newest = np.diff(pairs.flaw, append=-1) != 0
    own = np.maximum((pairs.new_pct - pairs.old_pct) / pairs.apart_years, 0)[newest]
    rates = np.full(len(histories), own.mean()) if len(own) >= LEAST_PAIRS else _half_life_pct_per_year(start)
    rates[pairs.flaw[newest]] = own
    return start.at_steady_rate(rates, flaws, elapsed_years)


def _half_life_pct_per_year(start: Start) -> Floats:
    return 2 * start.whole_life_pct_per_year
