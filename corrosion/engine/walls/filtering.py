"""Following a true wall that thins by a gamma process, through readings that have a normal error."""

from functools import cache

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.special import gammaln

from corrosion.engine.walls.points import WallHistory
from psim.arrays import Floats

_LOG_SHAPES = np.linspace(np.log(2e-4), np.log(1e3), 48)
_REACH, _COLUMNS = 5.0, 201


def follow_wall(
    history: WallHistory, shapes_per_year: Floats, scatters_mm: Floats, rates_mm_per_year: Floats
) -> tuple[Floats, Floats, Floats]:
    """The log-likelihood of the readings after the first, and the mean and variance of the last true wall.

    Each is by shape, scatter and rate. The wall is kept normal from reading to reading, as in a Kalman filter, but
    each loss keeps its gamma distribution: taking that as normal too gives lives that are too sure.
    """
    error, scale_mm = scatters_mm[:, None] ** 2, rates_mm_per_year / shapes_per_year[:, None, None]
    log_likelihood = np.zeros(np.broadcast_shapes(error.shape, scale_mm.shape))
    wall_mm, variance = log_likelihood + history.thickness_mm[0], log_likelihood + error
    for years, read_mm in zip(np.diff(history.years), history.thickness_mm[1:], strict=True):
        noise_mm = np.sqrt(variance + error)
        apparent = (wall_mm - read_mm) / noise_mm
        log_density, loss, loss_variance = _true_loss(apparent, shapes_per_year * years, noise_mm / scale_mm)
        log_likelihood += log_density - np.log(noise_mm)
        pull_mm = error / noise_mm
        wall_mm, variance = read_mm + pull_mm * (apparent - loss), error - pull_mm**2 * (1 - loss_variance)
    return log_likelihood, wall_mm, variance


def _true_loss(apparent: Floats, shapes: Floats, rate: Floats) -> tuple[Floats, Floats, Floats]:
    """Where `apparent` is Gamma(shape, rate) plus a standard normal: its log density, and the gamma's moments.

    By Laplace's method, with the tabulated corrections that make it exact. The first axis is that of `shapes`.
    """
    shape, z = shapes[:, None, None], rate - apparent
    peak, curvature = _peak(shape, z)
    rows = make_interp_spline(_LOG_SHAPES, _corrections(), k=1)(np.log(shapes).clip(*_LOG_SHAPES[[0, -1]]))
    place = ((np.arcsinh(z) + _REACH) / (2 * _REACH)).clip(0, 1 - 1e-12) * (_COLUMNS - 1)
    column = place.astype(np.intp)
    share, cell = place - column, column + _COLUMNS * np.arange(len(shapes))[:, None, None]
    log_area, shift, widening = (
        table.take(cell) + share * np.diff(table).take(cell) for table in rows.swapaxes(0, 1).reshape(3, -1)
    )
    at_peak = shape * np.log(rate * peak) - rate * peak - gammaln(shape) - (apparent - peak) ** 2 / 2
    width = peak / np.sqrt(curvature)
    return at_peak + log_area - np.log(2 * np.pi * curvature) / 2, peak + shift * width, np.exp(widening) * width**2


def _peak(shape: Floats, z: Floats) -> tuple[Floats, Floats]:
    """Where t^shape exp(−t²/2 − z t) is highest, and its logarithm's curvature there against ln t."""
    larger = (np.abs(z) + np.sqrt(z**2 + 4 * shape)) / 2
    peak = np.where(z > 0, shape / larger, larger)
    return peak, peak**2 + shape


@cache
def _corrections() -> Floats:
    """By shape, quantity and z. They level off at the table's edges, so those serve beyond it."""
    z = np.sinh(np.linspace(-_REACH, _REACH, _COLUMNS))[:, None]
    nodes, spacing = np.linspace(-13, 4, 240, retstep=True)
    rows = []
    for shape in np.exp(_LOG_SHAPES):
        peak, curvature = _peak(shape, z)
        reach = 1 / np.sqrt(np.maximum(curvature, 1))
        log_ratio = reach * np.sinh(nodes)
        away = peak * np.expm1(log_ratio)
        mass = np.exp(shape * log_ratio - away * (away / 2 + peak + z)) * reach * np.cosh(nodes) * spacing
        area, away = mass.sum(axis=1), away * np.sqrt(curvature) / peak
        shift = (mass * away).sum(axis=1) / area
        spread = (mass * (away - shift[:, None]) ** 2).sum(axis=1) / area
        rows.append([np.log(area * np.sqrt(curvature[:, 0])), shift, np.log(spread)])
    return np.array(rows)
