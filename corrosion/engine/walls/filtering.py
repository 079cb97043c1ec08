"""Following a true wall that thins by a gamma process, through readings that have a normal error."""

import numpy as np

from corrosion.engine.walls.points import WallHistory
from psim.arrays import Floats


def follow_wall(
    history: WallHistory, shape_per_year: Floats, scatter_mm: Floats, rate_mm_per_year: Floats
) -> tuple[Floats, Floats, Floats]:
    """The log-likelihood of the readings after the first, and the mean and variance of the last true wall.

    The three parameters broadcast. The wall is kept normal from reading to reading, as in a Kalman filter, but each
    apparent loss keeps its skew: its density, gamma plus normal, is the saddlepoint's (Daniels, 1954).
    """
    error, scale_mm = scatter_mm**2, rate_mm_per_year / shape_per_year
    log_likelihood = np.zeros(np.broadcast_shapes(error.shape, scale_mm.shape))
    wall_mm, variance = log_likelihood + history.thickness_mm[0], log_likelihood + error
    for years, read_mm in zip(np.diff(history.years), history.thickness_mm[1:], strict=True):
        shape, apparent_mm, noise = shape_per_year * years, wall_mm - read_mm, variance + error
        # The saddlepoint solves a quadratic in 1 - scale × tilt. Each branch avoids a cancellation.
        linear, constant = apparent_mm * scale_mm - noise, shape * scale_mm**2
        half = (np.abs(linear) + np.sqrt(linear**2 + 4 * noise * constant)) / 2
        room = np.where(linear > 0, constant / half, half / noise)
        tilt, loss_variance = (1 - room) / scale_mm, constant / room**2
        spread = loss_variance + noise
        # Gosper's correction to Stirling's formula, without which a small shape would be favoured.
        share = loss_variance / spread
        stirling = 1 + share * share * share / (6 * shape)
        log_likelihood += tilt * (noise * tilt / 2 - apparent_mm) - shape * np.log(room)
        log_likelihood -= np.log(2 * np.pi * spread * stirling) / 2
        wall_mm, variance = read_mm + error * tilt, error * (1 - error / spread)
    return log_likelihood, wall_mm, variance
