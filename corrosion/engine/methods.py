"""Every way of forecasting depth, the default first, behind the families' one signature."""

from collections.abc import Iterator

from corrosion.engine.depths import DEPTHS_PCT, DepthForecast, nearness
from corrosion.engine.families import FAMILIES, Family
from corrosion.engine.growth import fit_growth, forecast_depths, infer_flaws
from corrosion.engine.growth.parameters import PIVOT_PCT
from corrosion.engine.growth.timelines import groups
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

DEFAULT_METHOD = "hierarchical"


def _hierarchical(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    """On the newest tool's scale, as the families are: they take its calls as unbiased."""
    inferred = infer_flaws(histories, fit_growth(histories))
    tool = inferred.fit.tools[-1]
    as_called = nearness(DEPTHS_PCT + tool.bias_pct + tool.slope * (DEPTHS_PCT - PIVOT_PCT), DEPTHS_PCT)
    for alike in groups(*elapsed_years.T):
        for block in forecast_depths(inferred, histories.run_years[-1] + elapsed_years[alike[0]], flaws[alike]):
            yield DepthForecast(alike[block.anomalies], block.weights @ as_called)


METHODS = {
    DEFAULT_METHOD: Family(
        DEFAULT_METHOD,
        "Hierarchical gamma process",
        "Heidary 2019, 4.4.2",
        "Each flaw's calls are weighed against its neighbours' and each tool's bias, scatter and misses.",
        _hierarchical,
    ),
    **FAMILIES,
}
GROWTH_MODELS = {name: each for name, each in METHODS.items() if each.for_assessment}
"""Those that a line may be assessed with."""
