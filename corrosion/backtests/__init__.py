"""Backtests of the growth methods on a line's own runs, and one anomaly's forecast by each family."""
