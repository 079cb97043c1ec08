"""One run's calls in one stretch, and how its tool turns pits into calls."""

import datetime as dt
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from corrosion.engine import DEPTHS_PCT
from psim.arrays import Floats
from psim.errors import InputError

# Between whole numbers, and 5% apart, so that calls rounded to either fall evenly. The last bin has no end.
_EDGES_PCT = np.arange(4.5, 85, 5)
_NARROWEST_BIN_PCT = 2.0
_LEAST_SCATTER_PCT = 0.5  # the grid can't show a narrower one
_SHALLOW_BAND_PCT = 10.0
_CELL_DEPTHS_PCT = np.maximum(DEPTHS_PCT, 0.25)


@dataclass(frozen=True)
class PitTool:
    """Heidary's (2019) equations 5.1 to 5.3, in percent of the wall. The defaults are provisional."""

    scatter_pct: float = 7.8
    """The standard deviation of a call."""
    threshold_pct: float = 9.5
    """The least call that is reported, before rounding."""
    detection_depth_pct: float = 4.34
    """A pit d deep is detected with probability 1 − exp(−d / this). The default finds nine in ten at 10%."""
    credible_depth_pct: float = 0.0
    """A call of y is false with probability exp(−y / this). At 0 every call is a pit, which errs on the safe side."""
    offset_pct: float = 0.0
    gain: float = 1.0
    """The mean call is `offset_pct` plus this times the depth."""

    def __post_init__(self) -> None:
        ranges = {
            "scatter_pct": (0, 100),
            "threshold_pct": (-1, 100),
            "detection_depth_pct": (0.1, 50),
            "credible_depth_pct": (0, 50),
            "offset_pct": (-30, 30),
            "gain": (0.3, 3),
        }
        for name, (low, high) in ranges.items():
            if not low <= getattr(self, name) <= high:
                raise InputError(f"The tool's {name} is {getattr(self, name):g}, outside {low:g} to {high:g}.")

    def true_share(self, calls_pct: Floats) -> Floats:
        if not self.credible_depth_pct:
            return np.ones_like(calls_pct)
        return -np.expm1(-np.maximum(calls_pct, 0.25) / self.credible_depth_pct)


@dataclass(frozen=True)
class RunCalls:
    name: str
    date: dt.date
    depth_pct: Floats
    """Every call, with those of earlier runs that a repair has since hidden."""
    tool: PitTool = field(default_factory=PitTool)

    @cached_property
    def edges_pct(self) -> Floats:
        """Where each bin of calls starts."""
        least = self.tool.threshold_pct
        return np.append(least, _EDGES_PCT[least + _NARROWEST_BIN_PCT <= _EDGES_PCT])

    @cached_property
    def centres_pct(self) -> Floats:
        return self.edges_pct + np.diff(self.edges_pct, append=self.edges_pct[-1] + 5) / 2

    @cached_property
    def counts(self) -> Floats:
        """The calls in each bin. The few that a vendor lists under its threshold are left out."""
        return self._binned(self.depth_pct, np.ones(len(self.depth_pct)))

    @cached_property
    def true_counts(self) -> Floats:
        return self.true_counts_of(self.depth_pct)

    def true_counts_of(self, calls_pct: Floats) -> Floats:
        """In each bin, how many of these calls are expected not to be false."""
        return self._binned(calls_pct, self.tool.true_share(calls_pct))

    def _binned(self, calls_pct: Floats, weights: Floats) -> Floats:
        return np.histogram(calls_pct, np.append(self.edges_pct, np.inf), weights=weights)[0].astype(float)

    def response(self, gain: float = 1.0, scatter: float = 1.0, shallow_loss: float = 0.0) -> Floats:
        """The chance that a pit of each of `DEPTHS_PCT` is detected and reported in each bin.

        `gain` and `scatter` multiply the tool's own. `shallow_loss` is the share of calls at the threshold that the
        analyst leaves out. It fades within 20% of the wall, so no fit can make a tool blind to deep pits.
        """
        tool = self.tool
        mean_pct = tool.offset_pct + tool.gain * gain * _CELL_DEPTHS_PCT[:, None]
        above = ndtr((mean_pct - self.edges_pct) / max(tool.scatter_pct * scatter, _LEAST_SCATTER_PCT))
        above[:, :-1] -= above[:, 1:]
        detected = -np.expm1(-_CELL_DEPTHS_PCT / tool.detection_depth_pct)
        kept = 1 - shallow_loss * np.exp(-(((self.centres_pct - tool.threshold_pct) / _SHALLOW_BAND_PCT) ** 2))
        return np.asarray(detected[:, None] * above * kept)
