"""From a probe's hourly readings to one sound value a day."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import median_filter

from corrosion.engine.probes.settings import ProbeSettings
from psim.arrays import Bools, Floats, Ints
from psim.units import DAYS_PER_YEAR

LEAST_NOISE_MM = 1e-5
_SD_PER_MEDIAN_ERROR = 1.4826
_STUCK_DAYS = 30
_SPIKE_DAYS = 3
"""What comes back within this many readings is a spike."""


@dataclass(frozen=True)
class DailyLoss:
    """Times are in years since 1970."""

    time_years: Floats
    loss_mm: Floats
    piece: Ints
    """Counts the times that the probe was replaced or reset. Losses compare only within a piece."""
    noise_mm: float
    """The standard deviation of one day's value."""
    resolution_mm: float
    """The size of its steps, if it reads in steps. Averaging doesn't get below it."""
    spikes: int
    stuck_days: int
    """For how long its newest value has not moved, if that is too long to believe."""
    unconfirmed: bool
    """Its newest values jump, and are left out until later ones bear them out."""


def daily_medians(hours: Ints, values: Floats) -> tuple[Floats, Floats]:
    """The mean time, in years since 1970, and the median of each UTC day that has readings."""
    order = np.lexsort((values, hours // 24))
    _, first, count = np.unique(hours[order] // 24, return_index=True, return_counts=True)
    ordered = values[order]
    medians = (ordered[first + (count - 1) // 2] + ordered[first + count // 2]) / 2
    return (np.add.reduceat(hours[order], first) / count + 0.5) / 24 / DAYS_PER_YEAR, medians


def scatter(times: Floats, values: Floats, variances: Floats) -> float:
    """The factor by which the values' errors exceed these variances' roots, from how far each lies off the line between
    its neighbours. A trend, a few spikes or a few steps don't disturb it."""
    if len(times) < 3:
        return 0.0
    share = (times[1:-1] - times[:-2]) / (times[2:] - times[:-2])
    off = values[1:-1] - (1 - share) * values[:-2] - share * values[2:]
    expected = variances[1:-1] + (1 - share) ** 2 * variances[:-2] + share**2 * variances[2:]
    return float(_SD_PER_MEDIAN_ERROR * np.median(np.abs(off) / np.sqrt(expected)))


def clean(time_years: Floats, loss_mm: Floats, least_noise_mm: float, settings: ProbeSettings) -> DailyLoss:
    """Take daily values, drop those that are stuck or spikes, and find where the probe was replaced."""
    moving, stuck_days = _moving(time_years, loss_mm)
    time_years, loss_mm = time_years[moving], loss_mm[moving]
    steps_mm = np.abs(np.diff(loss_mm))
    moves_mm = steps_mm[steps_mm > 1e-9]
    resolution_mm = float(np.median(moves_mm)) if 0 < len(moves_mm) < 0.7 * len(steps_mm) else 0.0
    seen_mm = scatter(time_years, loss_mm, np.ones_like(loss_mm))
    noise_mm = max(seen_mm, least_noise_mm, resolution_mm / 2, LEAST_NOISE_MM)

    spike = _spikes(loss_mm, noise_mm)
    time_years, loss_mm = time_years[~spike], loss_mm[~spike]
    confirmed = _confirmed(time_years, loss_mm, noise_mm)
    return DailyLoss(
        time_years=time_years[:confirmed],
        loss_mm=loss_mm[:confirmed],
        piece=_pieces(time_years[:confirmed], loss_mm[:confirmed], noise_mm, settings),
        noise_mm=noise_mm,
        resolution_mm=resolution_mm,
        spikes=int(spike.sum()),
        stuck_days=stuck_days,
        unconfirmed=confirmed < len(loss_mm),
    )


def _moving(time_years: Floats, loss_mm: Floats) -> tuple[Bools, int]:
    """A spent element or a frozen link repeats one value, which must not pass for an end to corrosion.

    A coarse instrument repeats values too, so a spell counts as stuck only if it is far longer than the others.
    """
    fresh = np.abs(np.diff(loss_mm, prepend=np.inf)) > 1e-9
    first, spell = np.flatnonzero(fresh), fresh.cumsum() - 1
    days = (time_years[np.append(first[1:], len(fresh)) - 1] - time_years[first]) * DAYS_PER_YEAR
    others = np.sort(days)[:-1]
    usual = (others**2).sum() / max(others.sum(), 1) if (others > 0).sum() > 2 else 0.0
    stuck = days > max(_STUCK_DAYS, 3 * usual)
    return fresh | ~stuck[spell], round(days[-1]) if stuck[-1] else 0


def _spikes(loss_mm: Floats, noise_mm: float) -> Bools:
    """A running median follows any rise or step exactly, so only what comes back stands out from it."""
    width = 2 * _SPIKE_DAYS + 1
    usual_step_mm = median_filter(np.abs(np.gradient(loss_mm)), 2 * width + 1) if len(loss_mm) > 1 else 0.0
    off_mm = np.abs(loss_mm - median_filter(loss_mm, width, mode="nearest"))
    return np.asarray(off_mm > 5 * noise_mm + _SPIKE_DAYS * usual_step_mm)


def _confirmed(time_years: Floats, loss_mm: Floats, noise_mm: float) -> int:
    """How many values stand. A jump in the last few may yet prove to be a spike, a reset or a new rate."""
    lately = int((time_years > time_years[-1] - (_SPIKE_DAYS - 0.5) / DAYS_PER_YEAR).sum())
    settled = len(loss_mm) - lately
    if settled <= _SPIKE_DAYS:
        return len(loss_mm)
    steps_mm, steps_years = np.diff(loss_mm), np.diff(time_years)
    rate = np.abs(steps_mm / steps_years)[settled - 1 - _SPIKE_DAYS : settled - 1].max()
    allowed_mm = 6 * noise_mm + 2 * np.maximum(rate * steps_years[settled - 1 :] - noise_mm, 0)
    jumps = np.flatnonzero(np.abs(steps_mm[settled - 1 :]) > allowed_mm)
    return settled + int(jumps[0]) if len(jumps) else len(loss_mm)


def _pieces(time_years: Floats, loss_mm: Floats, noise_mm: float, settings: ProbeSettings) -> Ints:
    """Metal never comes back, so any clear fall is a reset. A rise is one only if no corrosion could explain it."""
    steps_mm = np.diff(loss_mm)
    if not len(steps_mm):
        return np.zeros(len(loss_mm), np.int64)
    beside_mm = np.maximum(np.append(0, steps_mm[:-1]), np.append(steps_mm[1:], 0))
    possible_mm = np.maximum(settings.fastest_mm_per_year * np.diff(time_years), 3 * beside_mm)
    reset = (steps_mm > possible_mm + 8 * noise_mm) | (steps_mm < -8 * noise_mm)

    # A smaller fall shows in the medians of a week on either side.
    levelled_mm = loss_mm - np.append(0, np.cumsum(steps_mm * reset))
    weeks_mm = np.median(sliding_window_view(np.pad(levelled_mm, 6, mode="reflect"), 7), axis=1)
    fell = np.flatnonzero(weeks_mm[7:] - weeks_mm[:-7] < -3.5 * noise_mm)
    for near in np.split(fell, np.flatnonzero(np.diff(fell) > 7) + 1) if len(fell) else []:
        reset[near[steps_mm[near].argmin()]] = True
    return np.append(0, np.cumsum(reset))
