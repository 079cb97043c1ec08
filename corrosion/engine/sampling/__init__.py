"""The full model of the shared growth parameters, sampled with PyMC. docs/sampling.md gives the method.

Importing this doesn't import PyMC. The first call of `sample_growth` does.
"""

from corrosion.engine.sampling.diagnostics import RULE, Diagnostics, Estimate, SampledParameter
from corrosion.engine.sampling.run import SampledGrowth, SamplingSettings, sample_growth

__all__ = ["RULE", "Diagnostics", "Estimate", "SampledGrowth", "SampledParameter", "SamplingSettings", "sample_growth"]
