"""The linear random variable (Heidary 2019, 3.3.1.1): each flaw draws one rate from the line's, and keeps it."""

from collections.abc import Iterator

from corrosion.engine.depths import DepthForecast
from corrosion.engine.families.power_law import LEAST_EXPONENT
from corrosion.engine.families.start import Start, find_start, reach_by_gamma
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints


def mean_pct_per_year(start: Start) -> float:
    """Between the runs, or with one run since the pipe was laid.

    A tool that calls shallow can make a line seem to heal, so it is never under the slowest power law's rate.
    """
    if start.trend is None:
        return float(start.whole_life_pct_per_year.mean())
    return max(start.trend.pct_per_year, LEAST_EXPONENT * start.trend.depth_pct / start.trend.age_years)


def forecast(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    """Rates are gamma distributed. Their spread is that of the whole-life rates: eq. 3.1's is mostly sizing error."""
    start = find_start(histories)
    mean, cov = mean_pct_per_year(start), start.rate_cov
    return start.by_process(lambda _, years: reach_by_gamma(mean * years, cov), flaws, elapsed_years)
