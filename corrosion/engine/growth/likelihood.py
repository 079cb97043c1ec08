"""The likelihood of the shared parameters, with every flaw integrated out, and its gradient."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from corrosion.engine.growth.filtering import forward, with_digs
from corrosion.engine.growth.parameters import Shared, prior_for
from corrosion.engine.growth.process import COARSE_PCT, bridge, state_prior, wild_share
from corrosion.engine.growth.sensing import Observed, observe
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints

MOST_FLAWS = 1500
"""The fit rests on a sample of so many. More would sharpen only the model's own assumptions."""
MOST_DIGS = 300
_AGE_STEP = 0.2
_STEP = 1e-6
_BLOCK = 128  # flaws at a time, to stay in the processor's cache
_DUG_BEFORE_REPAIR_YEARS = 0.25


@dataclass(frozen=True)
class _Table:
    """Something small that the likelihood is built from, with its derivative by each parameter in `depends_on`."""

    value: Floats
    slopes: Floats
    depends_on: Ints


@dataclass(frozen=True)
class _Rows:
    """Flaws that share a surface and a timeline. Tables are given by their numbers."""

    prior: int
    bridges: list[int]
    observed: Observed
    digs: tuple[int, Ints] | None = None


@dataclass(frozen=True)
class _Term:
    """The likelihood of each of `rows`, given that it was reported at all or, for a dig, given its calls."""

    rows: _Rows
    weights: Floats
    given: _Rows
    given_row: Ints


class Likelihood:
    """Calls made under a repair are left out, so that every flaw here has grown freely."""

    def __init__(self, histories: Histories, exposure_years: Floats | None = None, most_flaws: int = MOST_FLAWS):
        self.prior, self.wild = prior_for(histories), wild_share(len(histories))
        heard = histories.called & (histories.run_years <= histories.repaired_years[:, None])
        usable = np.flatnonzero(heard.any(axis=1))
        chosen, weights = _sample(histories, heard, usable, most_flaws)
        dug = usable[(histories.dig_years <= histories.repaired_years + _DUG_BEFORE_REPAIR_YEARS)[usable]]
        dug = dug[np.argsort(histories.dig_years[dug], kind="stable")][-MOST_DIGS:]
        self.flaws, self.digs = len(chosen), len(dug)

        self._timelines, self._external = Timelines.of(histories, exposure_years, False, _AGE_STEP), histories.external
        self._sensing, observed = observe(histories, heard, np.zeros(len(histories), bool))
        self._builders: dict[object, tuple[Callable[[Shared], Floats], Ints]] = {
            ("run", each.run): (partial(each.table, depths_pct=COARSE_PCT), np.r_[2, 3, Shared.run_at(each.run)])
            for each in self._sensing
        }
        self._terms = [
            self._calls(chosen[at], weights[at], observed, histories.inspected)
            for at in self._timelines.alike(chosen, self._external[chosen])
        ]
        # Digs go to deep calls. So each counts only for what it adds to its calls, and can't skew the population.
        observed = observe(histories, heard, np.ones(len(histories), bool))[1]
        self._terms += [self._digs(dug[at], observed) for at in self._timelines.alike(dug, self._external[dug])]

    def _calls(self, flaws: Ints, weights: Floats, observed: Observed, inspected: Bools) -> _Term:
        covers, cover = np.unique(inspected[flaws], axis=0, return_inverse=True)
        traits = np.column_stack([observed.row[flaws], observed.stray[flaws].round(2), cover.ravel()])
        _, first, inverse = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        rows = self._rows(flaws[0], observed.take(flaws[first]))
        unseen = replace(rows, observed=Observed.silence(covers))
        return _Term(rows, np.bincount(inverse.ravel(), weights), unseen, cover.ravel()[first])

    def _digs(self, flaws: Ints, observed: Observed) -> _Term:
        rows, digs = self._rows(flaws[0], observed.take(flaws)), self._timelines.digs(flaws)
        table = self._number(object(), partial(digs.likelihood, depths_pct=COARSE_PCT), np.r_[1, Shared.digs_at])
        return _Term(replace(rows, digs=(table, digs.run)), np.ones(len(flaws)), rows, np.arange(len(flaws)))

    def _rows(self, flaw: int, observed: Observed) -> _Rows:
        external = bool(self._external[flaw])
        prior = partial(state_prior, external=external, depths_pct=COARSE_PCT, wild=self.wild)
        bridges = [
            self._number(times, partial(bridge, earlier=times[0], later=times[1], depths_pct=COARSE_PCT), np.r_[0, 1])
            for times in pairwise(self._timelines.run_times[flaw].tolist())
        ]
        return _Rows(self._number(external, prior, np.r_[1, Shared.surface_at(external)]), bridges, observed)

    def _number(self, key: object, build: Callable[[Shared], Floats], depends_on: Ints) -> int:
        self._builders.setdefault(key, (build, depends_on))
        return list(self._builders).index(key)

    def __call__(self, z: Floats) -> tuple[float, Floats, Floats]:
        """Its logarithm, gradient and Fisher information, in the prior's standard normal coordinates."""
        shared, basis = self.prior.shared(z), self.prior.basis
        tables = [_tabulate(build, at[basis[at].any(axis=1)], shared) for build, at in self._builders.values()]
        value, gradient, information = 0.0, np.zeros(len(z)), np.zeros((len(z), len(z)))
        for term in self._terms:
            (chance, slopes), (given, given_slopes) = (
                self._chances(term.rows, tables),
                self._chances(term.given, tables),
            )
            if not term.rows.digs:
                given, given_slopes = np.maximum(1 - given, 1e-12), -given_slopes
            scores = (slopes / chance[:, None] - (given_slopes / given[:, None])[term.given_row]) @ basis
            value += term.weights @ np.log(chance / given[term.given_row])
            gradient += term.weights @ scores
            information += (term.weights * scores.T) @ scores
        return float(value), gradient, information

    def _chances(self, rows: _Rows, tables: list[_Table]) -> tuple[Floats, Floats]:
        """The likelihood of each row, and its derivative by each shared parameter."""
        count = len(rows.observed.row)
        chances, slopes = np.empty(count), np.zeros((count, len(self.prior.mean)))
        prior, bridges = tables[rows.prior], [tables[at] for at in rows.bridges]
        for block in (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK)):
            observed = rows.observed.take(block)
            by_run = said = [observed.likelihood(each, tables[each.run].value) for each in self._sensing]
            if rows.digs:
                digs, dig_run = tables[rows.digs[0]], rows.digs[1][block]
                by_run = with_digs(said, dig_run, digs.value[:, block])
            carried = forward(by_run, [each.value for each in bridges])
            newest = carried[-1] * by_run[-1]
            both = (newest @ np.concatenate([prior.value, prior.slopes[:, 0]]).transpose(1, 2, 0)).sum(axis=0)
            chances[block], slopes[block, prior.depends_on] = both[:, 0], both[:, 1:]

            later = prior.value.transpose(1, 0, 2)
            for run in reversed(range(len(by_run))):
                joint, sensed = later * by_run[run], tables[run]
                on_run = np.einsum("and,and->nd", joint, carried[run]) / np.maximum(said[run], 1e-300)
                on_run *= 1 - observed.stray[:, run, None]
                slopes[block, sensed.depends_on] += np.einsum(
                    "nd,pnd->np", on_run, sensed.slopes[:, observed.row[:, run]]
                )
                if rows.digs:
                    on_dig = joint * carried[run] / digs.value[:, block] * (dig_run == run)[:, None]
                    slopes[block, digs.depends_on] += np.einsum("and,pand->np", on_dig, digs.slopes[:, :, block])
                if run:
                    step, before = bridges[run - 1], carried[run - 1] * by_run[run - 1]
                    for at, slope in zip(step.depends_on, step.slopes, strict=True):
                        slopes[block, at] += np.einsum("and,and->n", joint @ slope, before)
                    later = joint @ step.value
        return np.maximum(chances, 1e-280), slopes


def _tabulate(build: Callable[[Shared], Floats], depends_on: Ints, shared: Shared) -> _Table:
    """The tables are small, so differences give their derivatives for less than the flaws cost."""
    value, steps = build(shared), _STEP * np.eye(len(shared.vector))[depends_on]
    moved = np.reshape([build(Shared(shared.vector + step)) for step in steps], (-1, *value.shape))
    return _Table(value, (moved - value) / _STEP, depends_on)


def _sample(histories: Histories, heard: Bools, flaws: Ints, size: int) -> tuple[Ints, Floats]:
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
