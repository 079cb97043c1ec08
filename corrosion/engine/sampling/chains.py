"""PyMC's NUTS, stepped from here so that chains can share what they learn, be lengthened and be cancelled."""

from collections.abc import Callable

import numpy as np
import pymc as pm
from pymc.step_methods.hmc.quadpotential import QuadPotentialFull

from corrosion.engine.growth.fit import Mode
from corrosion.engine.sampling.model import IntegratedLikelihood, LogLikelihood, growth_model
from psim.arrays import Floats

CHAINS = 4
_WINDOWS = ((0.15, 0.5), (0.25, 0.3), (0.4, 0.2), (0.2, 0.08))
"""Each one's share of the warm-up, and how fast the step size adapts in it. The mass matrix is learned between them."""
_FIRST_STEP_SIZE = 0.3
_START_SPREAD = 1.5
_TARGET_ACCEPT = 0.8
_MOST_DOUBLINGS, _MOST_DOUBLINGS_IN_WARM_UP = 7, 4
_PRIOR_DRAWS = 2.0
_BLOCK = 25
_MOST_RESTARTS, _SHORTER = 3, 0.6


class Chains:
    """They run one after another, with one mass matrix and step size. `tick` gets the chain before each step."""

    def __init__(self, likelihood: LogLikelihood, mode: Mode, rng: np.random.Generator):
        self._likelihood, self._rng, self._spread = IntegratedLikelihood(likelihood), rng, mode.spread
        self._model = growth_model(self._likelihood, len(mode.z))
        self._start = {"z": mode.z}
        # All the work is in the likelihood, so compiling the rest would gain nothing.
        self._density = self._model.logp_dlogp_function(
            ravel_inputs=True, initial_point=self._start, mode="FAST_COMPILE"
        )
        # Wider apart than the posterior, or their agreement would prove little.
        self._at = mode.z + _START_SPREAD * rng.normal(size=(CHAINS, len(mode.z))) @ mode.spread.T
        self._samplers, self._step_size = self._new_samplers(), _FIRST_STEP_SIZE
        self.draws = np.empty((CHAINS, 0, len(mode.z)))
        self.divergences = self.discarded = self._restarts = 0

    def warm_up(self, steps: int, tick: Callable[[int], None]) -> None:
        for share, gain in _WINDOWS[:-1]:
            draws, gradients, _ = self._advance(max(round(steps * share), 2), tick, gain)
            settled = (each[:, each.shape[1] // 4 :].reshape(-1, each.shape[2]) for each in (draws, gradients))
            self._spread = fitted_spread(self._spread, *settled)
            self._samplers = self._new_samplers()
        share, gain = _WINDOWS[-1]
        self._advance(round(steps * share), tick, gain)
        for sampler in self._samplers:
            sampler.stop_tuning()

    def draw(self, total: int, tick: Callable[[int], None]) -> None:
        """Until each chain has `total`. A divergence starts the draws again with shorter steps, but not for ever."""
        while (left := total - self.draws.shape[1]) > 0:
            draws, _, divergences = self._advance(min(left, _BLOCK), tick, gain=0.0)
            self.draws = np.concatenate([self.draws, draws], axis=1)
            self.divergences += divergences
            if divergences and self._restarts < _MOST_RESTARTS:
                self._restarts += 1
                self._step_size *= _SHORTER
                self.discarded += self.draws.shape[1]
                self.draws, self.divergences = self.draws[:, :0], 0

    def _new_samplers(self) -> list[pm.NUTS]:
        return [
            pm.NUTS(
                model=self._model,
                logp_dlogp_func=self._density,
                initial_point=self._start,
                potential=QuadPotentialFull(self._spread @ self._spread.T, rng=rng.spawn(1)[0]),
                # PyMC's own tuning swings through tiny steps for each chain, which costs more than the draws do.
                adapt_step_size=False,
                step_rand=lambda _, rng: self._step_size,
                max_treedepth=_MOST_DOUBLINGS,
                early_max_treedepth=_MOST_DOUBLINGS_IN_WARM_UP,
                rng=rng,
            )
            for rng in self._rng.spawn(CHAINS)
        ]

    def _advance(self, steps: int, tick: Callable[[int], None], gain: float) -> tuple[Floats, Floats, int]:
        """The draws and the log-posterior's gradients, by chain and step, and how many steps diverged."""
        draws, gradients = np.empty((2, CHAINS, steps, self._at.shape[1]))
        divergences = 0
        for chain, sampler in enumerate(self._samplers):
            for step in range(steps):
                tick(chain)
                point, (statistics,) = sampler.step({"z": self._at[chain].copy()})
                z = self._at[chain] = draws[chain, step] = point["z"]
                gradients[chain, step] = self._likelihood.at(z)[1] - z
                divergences += bool(statistics["diverging"])
                self._step_size *= np.exp(gain * (statistics["mean_tree_accept"] - _TARGET_ACCEPT))
        return draws, gradients, divergences


def fitted_spread(spread: Floats, draws: Floats, gradients: Floats) -> Floats:
    """A square root of the geometric mean of the draws' covariance and the inverse of their gradients' covariance.

    That is exact for a normal posterior however poorly the draws cover it, so a short warm-up will do. Where they say
    nothing, `spread` stands.
    """

    def scatter(rows: Floats) -> Floats:
        centred = rows - rows.mean(axis=0)
        return np.asarray(centred.T @ centred + _PRIOR_DRAWS * np.eye(len(spread)))

    root = np.linalg.cholesky(scatter(gradients @ spread))
    values, vectors = np.linalg.eigh(root.T @ scatter(np.asarray(np.linalg.solve(spread, draws.T).T)) @ root)
    return np.asarray(spread @ np.linalg.solve(root.T, vectors * values**0.25))
