"""Thinning daily values to the filter's steps, and the plain trend through them."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.probes.cleaning import DailyLoss, scatter
from psim.arrays import Floats, Ints
from psim.units import DAYS_PER_YEAR

_WIDTHS_DAYS = (1, 2, 4, 8, 16, 32)
_STEPS_OF_A_WIDTH = 48


@dataclass(frozen=True)
class Steps:
    time_years: Floats
    loss_mm: Floats
    sd_mm: Floats
    piece: Ints


def thin(daily: DailyLoss) -> Steps:
    """Means over spans in which growth is not lost in the noise. Older spans are wider, up to 32 days."""
    within = np.diff(daily.piece) == 0
    mm_a_day = np.diff(daily.loss_mm)[within].sum() / max(np.diff(daily.time_years)[within].sum() * DAYS_PER_YEAR, 1)
    day = (daily.time_years * DAYS_PER_YEAR).astype(np.int64)
    fitting = [days for days in _WIDTHS_DAYS if mm_a_day * days**1.5 >= daily.noise_mm / 2 or days == _WIDTHS_DAYS[-1]]
    # A short record keeps enough steps to show its scatter.
    narrowest = min(fitting[0], max(days for days in _WIDTHS_DAYS if days <= max(np.ptp(day) / 12, 1)))
    span = day // narrowest * narrowest
    for days in (days for days in _WIDTHS_DAYS if days > narrowest):
        old = day < (day[-1] - _STEPS_OF_A_WIDTH * days // 2) // days * days
        span[old] = day[old] // days * days
    first = np.flatnonzero((np.diff(span, prepend=-1) != 0) | (np.diff(daily.piece, prepend=-1) != 0))
    count = np.diff(first, append=len(day))
    time_years, loss_mm = (np.add.reduceat(each, first) / count for each in (daily.time_years, daily.loss_mm))
    sd_mm = np.maximum(daily.noise_mm / np.sqrt(count), daily.resolution_mm / 2)
    # Errors that last for days, as with the weather, don't average away.
    return Steps(time_years, loss_mm, sd_mm * max(scatter(time_years, loss_mm, sd_mm**2), 1), daily.piece[first])


def running_slopes(steps: Steps, against: Floats) -> tuple[Floats, Floats]:
    """The least-squares slope of the loss up to each step, and its standard error. Each piece has its own level."""
    squares, products = np.zeros((2, len(against)))
    for at in np.split(np.arange(len(against)), np.flatnonzero(np.diff(steps.piece)) + 1):
        weight = steps.sd_mm[at] ** -2.0
        total = weight.cumsum()
        # Welford's update: each step adds its distance from the mean of those before it.
        x, y = (v[1:] - ((weight * v).cumsum() / total)[:-1] for v in (against[at], steps.loss_mm[at]))
        gain = weight[1:] * total[:-1] / total[1:]
        squares[at[1:]], products[at[1:]] = gain * x * x, gain * x * y
    information = np.maximum(squares.cumsum(), 1e-30)
    return products.cumsum() / information, information**-0.5
