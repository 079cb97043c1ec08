"""What to do about it."""

from optimization.engine.actions import ActionKind, ActionLimits, Recommendation, Rule, recommend
from optimization.engine.tallies import AssessedRun, AssessedTallies, assess_tallies

__all__ = [
    "ActionKind",
    "ActionLimits",
    "AssessedRun",
    "AssessedTallies",
    "Recommendation",
    "Rule",
    "assess_tallies",
    "recommend",
]
