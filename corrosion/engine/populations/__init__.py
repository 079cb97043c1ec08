"""Pit populations: how many pits a stretch holds and how deep, from unmatched calls. See docs/populations.md."""

from corrosion.engine.populations.calls import PitTool, RunCalls
from corrosion.engine.populations.fit import fit_population
from corrosion.engine.populations.forecast import PIT_GROUPS, PitForecast, forecast_pits
from corrosion.engine.populations.line import Population, study_populations
from corrosion.engine.populations.posterior import PopulationFit
from corrosion.engine.populations.stretches import PitStretch, Section, split_line

__all__ = [
    "PIT_GROUPS",
    "PitForecast",
    "PitStretch",
    "PitTool",
    "Population",
    "PopulationFit",
    "RunCalls",
    "Section",
    "fit_population",
    "forecast_pits",
    "split_line",
    "study_populations",
]
