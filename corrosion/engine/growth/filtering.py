"""Integrating each flaw's earlier depths out, run by run."""

from collections.abc import Sequence

import numpy as np

from corrosion.engine.growth.process import AGES
from psim.arrays import Floats, Ints


def with_digs(by_run: Sequence[Floats], dig_run: Ints, dig_likelihood: Floats) -> list[Floats]:
    return [each * np.where((dig_run == run)[:, None], dig_likelihood, 1) for run, each in enumerate(by_run)]


def forward(by_run: Sequence[Floats], bridges: Sequence[Floats]) -> list[Floats]:
    """For each run, the likelihood of all that came before it, by age, flaw and that run's depth.

    Each of `by_run` is the likelihood of what that run said, by flaw and depth or by age, flaw and depth.
    """
    carried = [np.ones((len(AGES), 1, 1), by_run[0].dtype)]
    for run, (likelihood, bridge) in enumerate(zip(by_run, bridges, strict=False)):
        carried.append((carried[-1] * likelihood if run else likelihood) @ bridge.transpose(0, 2, 1))
    return carried
