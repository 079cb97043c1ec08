"""How likely failure is, from one anomaly to a whole pipeline."""

from corrosion.engine.methods import GROWTH_MODELS
from reliability.engine.anomalies import Anomalies, PipeData, prepare_anomalies
from reliability.engine.assessment import AssessmentSettings, Results, assess_anomalies
from reliability.engine.burst import Pipe, b31g, modified_b31g
from reliability.engine.fault_tree import FaultTree, Gate, solve_fault_tree
from reliability.engine.growth import Growth
from reliability.engine.probability import FailureSettings, annual_pof, union

__all__ = [
    "GROWTH_MODELS",
    "Anomalies",
    "AssessmentSettings",
    "FailureSettings",
    "FaultTree",
    "Gate",
    "Growth",
    "Pipe",
    "PipeData",
    "Results",
    "annual_pof",
    "assess_anomalies",
    "b31g",
    "modified_b31g",
    "prepare_anomalies",
    "solve_fault_tree",
    "union",
]
