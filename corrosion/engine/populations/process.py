"""Pits that start at a steady rate and then grow by a non-homogeneous gamma process, each at its own pace."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from corrosion.engine import DEPTHS_PCT
from psim.arrays import Floats, Numbers

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(7)
AGE_SHARES, _AGE_WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
"""A quadrature over the ages of a stretch's pits, as shares of the pipe's age."""
_PACES = 6
_LEAST_SCALE_PCT = 0.02
_STEPS = DEPTHS_PCT[1:-1]


@dataclass(frozen=True)
class PitGrowth:
    """A pit's depth at age t is gamma distributed, with shape `k` t^`exponent` and scale `scale_pct` times its pace."""

    k: float
    exponent: float
    scale_pct: float
    pace_cov: float
    """Of the pits' paces, which are gamma distributed about 1. Near 0 this is Heidary's (2019) model.

    With one pace for all, only sudden jumps can explain why some pits are deep, and then every trivial pit has a
    chance of jumping through the wall tomorrow.
    """

    @cached_property
    def paces(self) -> tuple[Floats, Floats]:
        """A few paces, and the share of pits that has each: Gauss-Laguerre quadrature, by Golub and Welsch."""
        shape, n = self.pace_cov**-2, np.arange(_PACES)
        nodes, vectors = np.linalg.eigh(np.diag(2 * n + shape) + np.diag(np.sqrt(n * (n + shape - 1))[1:], -1))
        return nodes / shape, vectors[0] ** 2

    def shape(self, age_years: Numbers) -> Floats:
        return np.asarray(self.k * age_years**self.exponent)

    def gained(self, shape: Floats) -> Floats:
        """For each shape and then each pace, the weight of the growth on each of `DEPTHS_PCT`.

        This is the negative binomial process: the gamma process with its jumps in whole steps of the grid. It has the
        same mean and the same tail, and unlike a binned gamma, two spells of growth add up to one exactly.
        """
        scale_pct = self.scale_pct * self.paces[0][:, None]
        ratio = np.exp(-1 / np.maximum(scale_pct, _LEAST_SCALE_PCT))
        size = shape[..., None, None] * (scale_pct * (1 - ratio) / ratio)
        weights = np.empty((*size.shape[:-1], len(DEPTHS_PCT)))
        weights[..., :1] = np.exp(size * np.log1p(-ratio))
        weights[..., 1:-1] = (size + (_STEPS - 1)) * (ratio / _STEPS)
        np.cumprod(weights[..., :-1], axis=-1, out=weights[..., :-1])
        weights[..., -1] = 1 - weights[..., :-1].sum(axis=-1)
        weights[weights < 1e-14] = 0  # rounding, which would otherwise put pits through the wall
        return weights

    def pits(self, pipe_age_years: Numbers) -> Floats:
        """What one start a year leaves at each age of the pipe, by each of `AGE_SHARES`, pace and depth."""
        age_years = np.asarray(pipe_age_years)[..., None]
        shares = (age_years * _AGE_WEIGHTS)[..., None] * self.paces[1]
        return self.gained(self.shape(age_years * AGE_SHARES)) * shares[..., None]

    def depths(self, pipe_age_years: Numbers) -> Floats:
        """The same by depth alone."""
        return np.asarray(self.pits(pipe_age_years).sum(axis=(-3, -2)))
