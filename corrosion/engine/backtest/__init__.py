"""Hide a line's last run, forecast it by every method, and score them all alike. docs/backtest.md explains how."""

from corrosion.engine.backtest.report import summarise
from corrosion.engine.backtest.trial import LEAST_RUNS, Backtest, run_backtest

__all__ = ["LEAST_RUNS", "Backtest", "run_backtest", "summarise"]
