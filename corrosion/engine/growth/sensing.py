"""How likely each call, silence and dig measurement is, at each depth.

Depths here are as the average run would call them. `true_depths` turns them into true ones.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, ndtr

from corrosion.engine.depths import DEPTHS_PCT, weights_from_excess
from corrosion.engine.growth.parameters import PIVOT_PCT, USUAL_SD_PCT, Shared
from corrosion.engine.growth.process import AGES
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints, Numbers

DIG_SD_PCT = 2.0
"""Of a measurement in a dig. Provisional."""
_LEAST_STRAY_SHARE = 0.01
_OVERTAKEN_SHARE = 0.1
_HIGHEST_FLOOR_PCT, _FLOOR_WIDTH_PCT, _PILED_SHARE, _PILED_CALLS = 3.0, 0.6, 0.15, 10
_UNHEARD, _SILENT, _ANY_CALL, _CALLS_FROM = 0, 1, 2, 3


def true_depths(shared: Shared, depths_pct: Floats) -> Floats:
    bias_pct, slope = shared.vector[Shared.digs_at]
    return np.asarray(np.clip(PIVOT_PCT + (depths_pct - PIVOT_PCT - bias_pct) / (1 + slope), 0, 100))


def to_true_depths(shared: Shared, doubt_pct: float, deepest_dig_pct: float) -> Floats:
    """The chance of each true depth, for each of `DEPTHS_PCT` as called. The doubt is greater for a deep flaw.

    Digs show that a tool over-calls only as deep as they go, so beyond the deepest the correction stops growing.
    """
    true_pct = true_depths(shared, DEPTHS_PCT)
    most_pct = max(np.interp(deepest_dig_pct, true_pct, DEPTHS_PCT - true_pct), 0)
    true_pct = np.where(true_pct > deepest_dig_pct, np.maximum(true_pct, DEPTHS_PCT - most_pct), true_pct)[:, None]
    sd_pct = max(doubt_pct, 1e-6) * np.maximum(0.5 + true_pct / (2 * PIVOT_PCT), 1) ** 0.7
    z = (true_pct - DEPTHS_PCT) / sd_pct
    return weights_from_excess(sd_pct * (z * ndtr(z) + np.exp(-0.5 * z**2) / np.sqrt(2 * np.pi)), DEPTHS_PCT)


def scatter_widening(depths_pct: Numbers, power: float) -> Numbers:
    return ((depths_pct + 10) / (PIVOT_PCT + 10)) ** power


def _blur_pct(depths_pct: Floats) -> Floats:
    """A grid can't show an error much narrower than its steps."""
    return np.asarray(np.gradient(depths_pct) / 2)


@dataclass(frozen=True)
class Sensing:
    """One run. Its table has a row for no information, for silence, for any call, and for each distinct call."""

    run: int
    threshold_pct: float
    floored: bool
    """It lists a flaw that is too shallow to size at its threshold, instead of leaving it out."""
    calls_pct: Floats
    sds_pct: Floats
    """As stated, for each distinct call."""
    usual_sd_pct: float
    stray_density: Floats
    """For each row, how common that call is in this run, whatever the flaw."""

    def table(self, shared: Shared, depths_pct: Floats) -> Floats:
        bias_pct, slope, log_scatter, logit_miss, log_detection = shared.vector[Shared.run_at(self.run)]
        expected_pct = depths_pct + bias_pct + slope * (depths_pct - PIVOT_PCT)
        widening = np.exp(log_scatter) * scatter_widening(depths_pct, shared.scatter_power)
        sd_pct = np.maximum(np.append(self.usual_sd_pct, self.sds_pct)[:, None] * widening, _blur_pct(depths_pct))
        detected = expit(-logit_miss) * -np.expm1(-np.exp(log_detection) * np.maximum(depths_pct, 0.1))
        silent = 1 - detected * (1 if self.floored else ndtr((expected_pct - self.threshold_pct) / sd_pct[0]))
        z = (self.calls_pct[:, None] - expected_pct) / sd_pct[1:]
        called = detected * np.exp(-0.5 * np.minimum(z**2, 200)) / (np.sqrt(2 * np.pi) * sd_pct[1:])
        if self.floored:
            at = self.calls_pct < self.threshold_pct + _FLOOR_WIDTH_PCT
            called[at] = detected * np.maximum(ndtr(z[at] + _FLOOR_WIDTH_PCT / sd_pct[1:][at]), 1e-40)
        return np.vstack([np.ones_like(silent), silent, 1 - silent, called])


@dataclass(frozen=True)
class Observed:
    """By flaw and run."""

    row: Ints
    """Of that run's table."""
    stray: Floats
    """The chance that the call says nothing of this flaw: a wrong match, or a gross error."""

    def take(self, flaws: Ints | slice) -> "Observed":
        return Observed(self.row[flaws], self.stray[flaws])

    @classmethod
    def silence(cls, inspected: Bools) -> "Observed":
        return cls(np.where(inspected, _SILENT, _UNHEARD), np.zeros(inspected.shape))

    def only(self, heard: Bools) -> "Observed":
        return Observed(np.where(heard, self.row, _UNHEARD), self.stray * heard)

    def pattern(self) -> "Observed":
        """Only which runs called it."""
        stray = np.where(self.stray > 0, np.maximum(self.stray.round(1), _LEAST_STRAY_SHARE), 0)
        return Observed(np.minimum(self.row, _ANY_CALL), stray)

    def distinct(self) -> tuple["Observed", Ints]:
        """Without repeats, and each flaw's place among those."""
        traits = np.hstack([self.row, self.stray.round(2)])
        _, first, inverse = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        return self.take(first), inverse.ravel()

    def likelihood(self, sensing: Sensing, table: Floats) -> Floats:
        """By flaw and depth."""
        row, stray = self.row[:, sensing.run], self.stray[:, sensing.run]
        return np.asarray((1 - stray[:, None]) * table[row] + (stray * sensing.stray_density[row])[:, None])


def observe(histories: Histories, heard: Bools, dug: Bools) -> tuple[list[Sensing], Observed]:
    """Only the calls that are `heard` count. Under a repair, a run's silence means nothing.

    A flaw's deepest call is never taken as stray, since pooling must not dismiss a warning. If the flaw counts as
    `dug`, that holds only for the calls made after the dig.
    """
    silent = histories.inspected & ~histories.called & (histories.run_years < histories.repaired_years[:, None])
    row, runs = np.where(silent, _SILENT, _UNHEARD), []
    for run, threshold_pct in enumerate(histories.threshold_pct.tolist()):
        at = np.flatnonzero(heard[:, run])
        calls_pct, sds_pct = histories.depth_pct[at, run], histories.sizing_sd_pct[at, run]
        distinct, inverse = np.unique((calls_pct * 4).round() / 4 + 1j * sds_pct.round(1), return_inverse=True)
        row[at, run] = _CALLS_FROM + inverse
        counts = np.bincount(np.clip(calls_pct // 5, 0, 19).astype(int), minlength=20) + 0.5
        density = (counts / counts.sum() / 5)[np.clip(distinct.real // 5, 0, 19).astype(int)]
        stray_density = np.concatenate([[0, 0, 1], density]) * len(at) / max(len(at) + silent[:, run].sum(), 1)
        usual_sd_pct = float(np.median(sds_pct)) if len(at) else USUAL_SD_PCT
        piled = (calls_pct < threshold_pct + _FLOOR_WIDTH_PCT).sum() > max(_PILED_SHARE * len(at), _PILED_CALLS)
        floored = bool(piled and threshold_pct < _HIGHEST_FLOOR_PCT)
        runs.append(Sensing(run, threshold_pct, floored, distinct.real, distinct.imag, usual_sd_pct, stray_density))

    doubt = np.where(heard, 1 - np.nan_to_num(histories.confidence, nan=1.0), 0)
    stray = np.where(heard, np.clip(doubt, _LEAST_STRAY_SHARE, 0.9), 0)
    standing = heard & ~(dug[:, None] & (histories.run_years <= histories.dig_years[:, None]))
    at = np.flatnonzero(standing.any(axis=1))
    stray[at, np.where(standing, histories.depth_pct, -1)[at].argmax(axis=1)] = 0
    return runs, Observed(row, stray)


@dataclass(frozen=True)
class Digs:
    """Each is taken as a look at the depth at the run nearest in time, allowing for the growth between them."""

    run: Ints
    depth_pct: Floats
    run_time: Floats
    dig_time: Floats
    """Since the newest run, over the pipe's age, as is `run_time`."""
    overtaken: Bools
    """A later call is deeper. The flaw may have been disturbed since, or the dig may have measured another."""

    def likelihood(self, shared: Shared, depths_pct: Floats) -> Floats:
        """By age, flaw and depth."""
        age_then = np.maximum(AGES[:, None] + self.run_time, AGES[0])
        gap = self.dig_time - self.run_time
        true_pct = true_depths(shared, depths_pct)
        expected_pct = np.maximum(1 + gap / age_then, 0)[..., None] ** shared.exponent * true_pct
        growth_sd_pct = (np.sqrt(np.abs(gap) / shared.shape) / age_then)[..., None] * true_pct
        sd_pct = np.hypot(np.maximum(DIG_SD_PCT, _blur_pct(depths_pct)), growth_sd_pct)
        z = (self.depth_pct[:, None] - expected_pct) / sd_pct
        density = np.exp(-0.5 * np.minimum(z**2, 200)) / (np.sqrt(2 * np.pi) * sd_pct)
        return np.asarray(density + self.overtaken[:, None] * _OVERTAKEN_SHARE / 100)
