"""What a line's flaws share, and its prior. Every prior is provisional: engineering judgement, not fitted to a line."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import block_diag, null_space

from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats

# The mean and the standard deviation of each normal prior.
LINE = {
    "log_exponent": (np.log(0.8), 0.2),  # of the power law: 0.78 in Velázquez 2009, 0.80 in Ossai 2015
    "log_shape": (np.log(40.0), 0.4),  # of the gamma process, over the pipe's whole life
    "scatter_power": (0.0, 0.6),  # how scatter rises with depth
}
DIGS = {"bias_pct": (0.0, 4.0), "slope": (0.0, 0.12)}
SURFACE = {
    "log_depth": (np.log(15.0), 0.6),
    "log_tail": (np.log(4.0), 0.4),
    "log_age": (-0.5, 0.6),  # how long a flaw has grown, over the pipe's age
    "log_age_spread": (np.log(0.45), 0.4),
    "coupling": (0.0, 0.5),  # how much deeper an older flaw is
    "logit_dormant": (-3.0, 1.5),
    "dormant_depth": (0.0, 0.3),
    **{f"bump_{n}": (0.0, 0.8) for n in range(4)},
}
RUN = {
    "bias_pct": (0.0, 2.0),
    "slope": (0.0, 0.05),
    "log_scatter": (0.0, 0.35),
    "logit_miss": (-3.0, 1.5),
    "log_detection": (np.log(0.2303), 0.4),  # nine flaws in ten are detected at 10% of the wall
}

PIVOT_PCT = 20.0
"""The depth at which a bias is stated."""
USUAL_SD_PCT = 7.8
_SURFACES_ALIKE = 0.7
_MISSES_ALIKE = 0.9
_DRIFT_SHARE, _DRIFT_FOR_A_CHANGE = 0.3, 3.0
_PAIRS_TO_SHOW_A_CHANGE = 20
_SEEN_IN_ONE_RUN = ("log_depth", "log_tail")
_LEAST_SPAN_YEARS = 0.5


@dataclass(frozen=True)
class Shared:
    """A view of the vector of shared parameters. Each part is in the order of its table above."""

    vector: Floats

    line_at = slice(0, len(LINE))
    digs_at = slice(len(LINE), len(LINE) + len(DIGS))

    @classmethod
    def surface_at(cls, external: bool) -> slice:
        start = cls.digs_at.stop + external * len(SURFACE)
        return slice(start, start + len(SURFACE))

    @classmethod
    def run_at(cls, run: int) -> slice:
        start = cls.surface_at(True).stop + run * len(RUN)
        return slice(start, start + len(RUN))

    @property
    def exponent(self) -> float:
        return float(np.exp(self.vector[0]))

    @property
    def scatter_power(self) -> float:
        """At most 1, where the error is in proportion to the depth."""
        return float(np.tanh(self.vector[2]))

    @property
    def shape(self) -> float:
        return float(np.exp(self.vector[1]))


@dataclass(frozen=True)
class Prior:
    """The shared parameters are `mean + basis @ z`, where each z is standard normal."""

    mean: Floats
    basis: Floats

    def shared(self, z: Floats) -> Shared:
        return Shared(self.mean + self.basis @ z)


def shows_growth(histories: Histories) -> bool:
    return bool(
        np.ptp(histories.run_years) >= _LEAST_SPAN_YEARS
        and (histories.called[histories.one_to_one].sum(axis=1) > 1).any()
    )


def about_misses(prior: Prior, runs: int) -> Bools:
    """Which of its coordinates say how likely a run is to detect a flaw."""
    names = ("logit_miss", "log_detection")
    rows = [Shared.run_at(run).start + list(RUN).index(name) for run in range(runs) for name in names]
    return np.asarray(prior.basis[rows].any(axis=0))


def _gains(histories: Histories) -> Floats:
    """Each run's calls over the runs' average. Flaws don't heal, so where calls clearly shrank the tool had changed."""
    steps = [1.0]
    for before, after in pairwise(histories.depth_pct[histories.one_to_one].T):
        both = np.isfinite(before + after)
        change = (after - before)[both]
        shrank = len(change) >= _PAIRS_TO_SHOW_A_CHANGE and change.mean() < -3 * change.std() / np.sqrt(len(change))
        steps.append(after[both].sum() / before[both].sum() if shrank else 1.0)
    gains = np.cumprod(steps)
    return np.asarray(gains / gains.mean())


def _bias_directions(histories: Histories, gains: Floats) -> Floats:
    """By run, the ways in which the runs may differ from their average, each scaled to how freely it may."""
    steady = histories.run_years - histories.run_years.mean()
    unsteady = null_space(np.array([np.ones(len(steady)), steady]))
    # A bias that drifts steadily from run to run looks just like growth, so it is believed only in part.
    drift = min(_DRIFT_SHARE + _DRIFT_FOR_A_CHANGE * np.ptp(gains), 1) * steady / np.linalg.norm(steady)
    # A tool that is sold as precise has less room for bias.
    room = np.clip(np.median(histories.sizing_sd_pct[histories.called]) / USUAL_SD_PCT, 0.1, 1)
    return np.asarray(room * np.column_stack([unsteady, drift]))


def prior_for(histories: Histories) -> Prior:
    """What the data can't speak to stays at its prior mean, or it would be bent to fit the shape of the histogram.

    Runs are biased against their own average, and only digs tell that average from the truth.
    """
    runs, learns, dug = len(histories.run_years), shows_growth(histories), np.isfinite(histories.dig_depth_pct).any()
    means, sds = (
        [np.array([each[n] for each in table.values()]) for table in (LINE, DIGS, SURFACE, RUN)] for n in (0, 1)
    )
    bends = (np.diff(histories.run_years) >= _LEAST_SPAN_YEARS).sum() >= 2
    alike = np.linalg.cholesky([[1, _SURFACES_ALIKE], [_SURFACES_ALIKE, 1]])
    surface_sds = sds[2] * [learns or name in _SEEN_IN_ONE_RUN for name in SURFACE]
    gains = _gains(histories) if learns else np.ones(runs)
    about_average = _bias_directions(histories, gains) if learns else np.zeros((runs, 0))
    # A match that fails leaves a gap in both of its runs, so their miss rates go together.
    misses = np.linalg.cholesky(_MISSES_ALIKE + (1 - _MISSES_ALIKE) * np.eye(runs))
    by_run = [about_average, about_average, np.eye(runs) * (learns or dug), misses * learns, np.eye(runs) * learns]
    basis = block_diag(
        np.diag(sds[0] * [learns and (name != "log_exponent" or bends) for name in LINE]),
        np.diag(sds[1] * dug),
        np.kron(alike, np.diag(surface_sds)),
        np.hstack([np.kron(each, np.diag(sds[3])[:, [n]]) for n, each in enumerate(by_run)]),
    )
    run_means = np.tile(means[3], (runs, 1))
    run_means[:, :2] = (gains[:, None] - 1) * [PIVOT_PCT, 1]
    mean = np.concatenate([means[0], means[1], means[2], means[2], run_means.ravel()])
    return Prior(mean, basis[:, basis.any(axis=0)])
