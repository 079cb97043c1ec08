"""The hierarchical gamma process, which is the default growth model. docs/growth.md gives the method."""

from corrosion.engine.growth.fit import GrowthFit, ToolFit, fit_growth
from corrosion.engine.growth.flaws import Flaws, infer_flaws
from corrosion.engine.growth.forecast import forecast_depths

__all__ = ["Flaws", "GrowthFit", "ToolFit", "fit_growth", "forecast_depths", "infer_flaws"]
