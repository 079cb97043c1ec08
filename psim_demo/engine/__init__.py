"""Simulated lines, inspection tools and sensors. They share no code with the models that they are used to test."""

from psim_demo.engine.laws import LAWS, grow_by
from psim_demo.engine.line import LineRecipe, SimulatedLine, replace_pipe, simulate_line
from psim_demo.engine.scada import Signal
from psim_demo.engine.tool import SimulatedRun, Tool, inspect

__all__ = [
    "LAWS",
    "LineRecipe",
    "Signal",
    "SimulatedLine",
    "SimulatedRun",
    "Tool",
    "grow_by",
    "inspect",
    "replace_pipe",
    "simulate_line",
]
