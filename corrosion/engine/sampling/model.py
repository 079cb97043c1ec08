"""The PyMC model of the shared parameters. Call `load_pymc` before importing this."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pymc as pm
import pytensor.tensor as pt
from pytensor.graph import Op

from psim.arrays import Floats

LogLikelihood: TypeAlias = Callable[[Floats], tuple[float, Floats, Floats]]
_FURTHEST_SDS = 30.0


class IntegratedLikelihood(Op):
    """The log-likelihood with every flaw integrated out, and its gradient."""

    itypes, otypes = [pt.dvector], [pt.dscalar, pt.dvector]

    def __init__(self, likelihood: LogLikelihood):
        self._likelihood = likelihood
        # Each trajectory starts from a point of the last one.
        self._remembered = lru_cache(256)(self._evaluate)

    def at(self, z: Floats) -> tuple[float, Floats]:
        return self._remembered(z.tobytes())

    def _evaluate(self, packed: bytes) -> tuple[float, Floats]:
        z = np.frombuffer(packed)
        if np.abs(z).max() < _FURTHEST_SDS:
            with np.errstate(all="ignore"):
                value, gradient, _ = self._likelihood(z)
            if np.isfinite(value) and np.isfinite(gradient).all():
                return value, gradient
        return -np.inf, np.zeros(len(z))  # which NUTS counts as a divergence

    def perform(self, node: Any, inputs: list[Floats], outputs: list[list[Any]]) -> None:
        value, gradient = self.at(inputs[0])
        outputs[0][0], outputs[1][0] = np.asarray(value), gradient.copy()

    def grad(self, inputs: list[Any], output_gradients: list[Any]) -> list[Any]:
        return [output_gradients[0] * self(*inputs)[1]]


def growth_model(likelihood: IntegratedLikelihood, size: int) -> pm.Model:
    """The shared parameters are a linear map of `z`; see `corrosion.engine.growth.parameters.Prior`."""
    with pm.Model() as model:
        z = pm.Normal("z", shape=size)
        pm.Potential("calls_and_digs", likelihood(z)[0])
    return model
