"""The likelihood of the shared parameters, with every flaw integrated out, and its gradient."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from corrosion.engine.growth.filtering import forward, with_digs
from corrosion.engine.growth.parameters import Prior, Shared, prior_for
from corrosion.engine.growth.process import COARSE_PCT, bridge, state_prior, wild_share
from corrosion.engine.growth.sensing import Digs, Observed, observe
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

MOST_FLAWS = 2000
"""The fit rests on a sample of so many. More would sharpen only the model's own assumptions."""
MOST_DIGS = 300
_AGE_STEP = 0.2
_STEP = 1e-6


@dataclass(frozen=True)
class _Table:
    """Something small that the likelihood is built from, and the parameters that it depends on."""

    build: Callable[[Shared], Floats]
    depends_on: Ints


@dataclass(frozen=True)
class _Batch:
    """Flaws that share a surface and a timeline. Tables are given by their numbers."""

    prior: int
    bridges: list[int]
    observed: Observed
    weights: Floats
    never_called: np.ndarray
    """These rows stand for flaws that no run reported, which the tallies can't list."""
    digs: tuple[int, Ints] | None


class Likelihood:
    """Calls made under a repair are left out, so that every flaw here has grown freely."""

    def __init__(self, histories: Histories, exposure_years: Floats | None = None, most_flaws: int = MOST_FLAWS):
        self.prior: Prior = prior_for(histories)
        self.wild = wild_share(len(histories))
        heard = histories.called & (histories.run_years <= histories.repaired_years[:, None])
        usable = np.flatnonzero(heard.any(axis=1))
        chosen, weights = _sample(histories, heard, usable, most_flaws)
        dug = usable[(histories.dig_years <= histories.repaired_years + 0.25)[usable]][-MOST_DIGS:]
        self.flaws, self.digs = len(chosen), len(dug)

        self._timelines = Timelines.of(histories, exposure_years, False, _AGE_STEP)
        self._external = histories.external
        self._sensing, observed = observe(histories, heard, np.zeros(len(histories), bool))
        self._tables = [
            _Table(partial(each.table, depths_pct=COARSE_PCT), np.r_[2, 3, Shared.run_at(each.run)])
            for each in self._sensing
        ]
        self._numbers: dict[object, int] = {}
        self._batches = list(self._called(chosen, weights, observed, histories))
        # Digs go to deep calls. So each counts only for what it adds to its calls, and can't skew the population.
        observed = observe(histories, heard, np.ones(len(histories), bool))[1]
        for at in self._timelines.alike(dug, self._external[dug]):
            for sign, digs in ((1.0, self._timelines.digs(dug[at])), (-1.0, None)):
                self._batches.append(self._batch(dug[at[0]], observed.take(dug[at]), np.full(len(at), sign), 0, digs))

    def _called(self, flaws: Ints, weights: Floats, observed: Observed, histories: Histories) -> Iterator[_Batch]:
        for at in self._timelines.alike(flaws, self._external[flaws]):
            own = observed.take(flaws[at])
            distinct, inverse = np.unique(np.hstack([own.row, own.stray.round(2)]), axis=0, return_inverse=True)
            row, stray = np.hsplit(distinct, 2)
            covers, cover = np.unique(histories.inspected[flaws[at]], axis=0, return_inverse=True)
            silence = Observed.silence(covers)
            both = Observed(np.vstack([row.astype(int), silence.row]), np.vstack([stray, silence.stray]))
            counts = [np.bincount(each.ravel(), weights[at]) for each in (inverse, cover)]
            yield self._batch(flaws[at[0]], both, np.concatenate([counts[0], -counts[1]]), len(covers), None)

    def _batch(self, flaw: int, observed: Observed, weights: Floats, silent: int, digs: Digs | None) -> _Batch:
        external = bool(self._external[flaw])

        def prior(shared: Shared) -> Floats:
            return state_prior(shared, external, COARSE_PCT, self.wild).transpose(1, 0, 2)

        bridges = [
            self._table(times, partial(bridge, earlier=times[0], later=times[1], depths_pct=COARSE_PCT), np.r_[0, 1])
            for times in pairwise(self._timelines.run_times[flaw].tolist())
        ]
        measured = None
        if digs:
            build = partial(digs.likelihood, depths_pct=COARSE_PCT)
            measured = self._table(object(), build, np.r_[1, Shared.digs_at]), digs.run
        prior_table = self._table(external, prior, np.r_[1, Shared.surface_at(external)])
        never_called = np.arange(len(weights)) >= len(weights) - silent
        return _Batch(prior_table, bridges, observed, weights, never_called, measured)

    def _table(self, key: object, build: Callable[[Shared], Floats], depends_on: Ints) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self._tables)
            self._tables.append(_Table(build, depends_on))
        return self._numbers[key]

    def __call__(self, z: Floats) -> tuple[float, Floats]:
        """Its logarithm and gradient, in the prior's standard normal coordinates. The prior is not included."""
        shared = self.prior.shared(z)
        tables = [each.build(shared) for each in self._tables]
        pulls = [np.zeros_like(each) for each in tables]
        value = sum(self._add(batch, tables, pulls) for batch in self._batches)
        # The tables are small, so differences give their derivatives for less than the flaws cost.
        gradient, free = np.zeros(len(shared.vector)), self.prior.basis.any(axis=1)
        for each, table, pull in zip(self._tables, tables, pulls, strict=True):
            for at in each.depends_on[free[each.depends_on]]:
                moved = Shared(shared.vector + _STEP * (np.arange(len(gradient)) == at))
                gradient[at] += np.vdot(pull, each.build(moved) - table) / _STEP
        return float(value), gradient @ self.prior.basis

    def _add(self, batch: _Batch, tables: list[Floats], pulls: list[Floats]) -> float:
        """The batch's log-likelihood. Its derivative by each element of each table is added to `pulls`."""
        said = [batch.observed.likelihood(each, tables[each.run]) for each in self._sensing]
        by_run = with_digs(said, batch.digs[1], tables[batch.digs[0]]) if batch.digs else said
        bridges = [tables[at] for at in batch.bridges]
        carried = forward(by_run, bridges)
        newest = carried[-1] * by_run[-1]
        total = (newest @ tables[batch.prior].transpose(0, 2, 1)).sum(axis=0)[:, 0]
        chance = np.maximum(np.where(batch.never_called, 1 - total, total), 1e-200)
        pull = np.where(batch.never_called, -1, 1) * batch.weights / chance

        pulls[batch.prior] += pull[None] @ newest
        later = tables[batch.prior] * pull[:, None]
        for run in reversed(range(len(by_run))):
            joint = later * by_run[run]
            states = joint * carried[run] if run else joint
            on_run = states.sum(axis=0) / np.maximum(said[run], 1e-300) * (1 - batch.observed.stray[:, run, None])
            cells = batch.observed.row[:, run, None] * len(COARSE_PCT) + np.arange(len(COARSE_PCT))
            pulls[run] += np.bincount(cells.ravel(), on_run.ravel(), pulls[run].size).reshape(pulls[run].shape)
            if batch.digs:
                pulls[batch.digs[0]] += states / tables[batch.digs[0]] * (batch.digs[1] == run)[:, None]
            if run:
                before = carried[run - 1] * by_run[run - 1] if run > 1 else by_run[0]
                pulls[batch.bridges[run - 1]] += joint.transpose(0, 2, 1) @ before
                later = joint @ bridges[run - 1]
        return float(batch.weights @ np.log(chance))


def _sample(histories: Histories, heard: np.ndarray, flaws: Ints, size: int) -> tuple[Ints, Floats]:
    """An even sample that favours deep flaws, with the weights that undo that. Nothing is random."""
    if len(flaws) <= size:
        return flaws, np.ones(len(flaws))
    calls_pct = np.where(heard, histories.depth_pct, 0)[flaws]
    order = np.lexsort([calls_pct[:, 0], calls_pct[:, -1] // 4, *heard[flaws].T, histories.external[flaws]])
    favour = calls_pct.max(axis=1)[order] + 5
    marks = (np.arange(size) + 0.5) * favour.sum() / size
    picked, times = np.unique(np.searchsorted(favour.cumsum(), marks), return_counts=True)
    weights = times / favour[picked]
    return flaws[order[picked]], weights * size / weights.sum()
