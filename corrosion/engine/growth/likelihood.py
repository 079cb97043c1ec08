"""The likelihood of the shared parameters, with every flaw integrated out, and its gradient."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Self

import numpy as np

from corrosion.engine.growth.filtering import forward, with_digs
from corrosion.engine.growth.parameters import Prior, Shared, about_misses, prior_for
from corrosion.engine.growth.process import COARSE_PCT, Wild, bridge, state_prior
from corrosion.engine.growth.sensing import Observed, observe
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints

MOST_FLAWS = 1500
"""The fit rests on a sample of so many. More would sharpen only the model's own assumptions."""
MOST_DIGS = 300
_MOST_FOR_MISSES = 400
_JOINT_M, _ALIKE_IN_A_JOINT = 12.0, 0.25
_AGE_STEP = 0.2
_STEP = 1e-6
_BLOCK = 128  # flaws at a time, to stay in the processor's cache
_SAME_TIME_YEARS = 0.25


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
class _Factor:
    """Of the likelihood of each of some flaws: the chance of its row, or else of anything but that, to a power."""

    rows: _Rows
    row_of: Ints
    power: float
    complement: bool = False


class Likelihood:
    """It has two parts. Whether a run called a flaw says as much about tools and matching as about growth, so that
    informs only the runs' misses. Otherwise every unmatched anomaly would look new and fast.

    Calls made under a repair are left out, so that every flaw here has grown freely. So are the earlier calls of a
    merge or a split, since the deepest of many calls is biased against a single one.
    """

    def __init__(self, histories: Histories, exposure_years: Floats | None = None, most_flaws: int = MOST_FLAWS):
        self.prior, self.wild = prior_for(histories), Wild.of(histories)
        self.about_misses = about_misses(self.prior, len(histories.run_years))
        kept = histories.one_to_one[:, None] | (np.arange(len(histories.run_years)) == histories.last_called[:, None])
        histories = replace(histories, inspected=histories.inspected & (kept | ~histories.called))
        heard = histories.called & histories.inspected & (histories.run_years <= histories.repaired_years[:, None])
        usable = np.flatnonzero(heard.any(axis=1))
        chosen, weights = _sample(histories, heard, usable, most_flaws)
        dug = usable[(histories.dig_years <= histories.repaired_years + _SAME_TIME_YEARS)[usable]]
        dug = dug[np.argsort(histories.dig_years[dug], kind="stable")][-MOST_DIGS:]
        self.flaws = len(chosen)

        self._timelines, self._external = Timelines.of(histories, exposure_years, False, _AGE_STEP), histories.external
        self._sensing, observed = observe(histories, heard, np.zeros(len(histories), bool))
        self._builders: dict[object, tuple[Callable[[Shared], Floats], Ints]] = {
            ("run", each.run): (partial(each.table, depths_pct=COARSE_PCT), np.r_[2, Shared.run_at(each.run)])
            for each in self._sensing
        }
        self._size_terms, self._miss_terms = [], []
        for at in self._timelines.alike(chosen, self._external[chosen]):
            flaws, own = chosen[at], observed.take(chosen[at])
            said, never = self._factor(flaws, own, 1), Observed.silence(histories.inspected[flaws])
            self._size_terms.append((weights[at], [said, self._factor(flaws, own.pattern(), -1)]))
            self._miss_terms.append(
                (
                    weights[at] * min(_MOST_FOR_MISSES / weights.sum(), 1),
                    [said, self._factor(flaws, never, -1, complement=True)],
                )
            )
        self._terms = self._size_terms
        # Digs go to deep calls. So each counts only for what it adds to its calls, and can't skew the population.
        # It says nothing of a later tool, whose deeper call may be growth.
        observed = observe(histories, heard, np.ones(len(histories), bool))[1]
        earlier = histories.run_years <= histories.dig_years[:, None] + _SAME_TIME_YEARS
        dug = dug[(heard & earlier)[dug].any(axis=1)]
        observed, self.digs = observed.only(earlier), len(dug)
        self._size_terms += [
            (np.ones(len(at)), self._digs(dug[at], observed)) for at in self._timelines.alike(dug, self._external[dug])
        ]

    def of_sizes(self, z: Floats) -> Self:
        """The calls' depths, given which runs made them, with the misses held at `z`. Growth is learned from this."""
        return self._part(z, ~self.about_misses, self._size_terms)

    def of_misses(self, z: Floats) -> Self:
        """All that the runs said, with everything but their misses held at `z`."""
        return self._part(z, self.about_misses, self._miss_terms)

    def _part(self, z: Floats, free: Bools, terms: list[tuple[Floats, list[_Factor]]]) -> Self:
        part = copy(self)
        part.prior, part._terms = Prior(self.prior.shared(z * ~free).vector, self.prior.basis[:, free]), terms
        return part

    def _factor(self, flaws: Ints, observed: Observed, power: float, complement: bool = False) -> _Factor:
        distinct, row_of = observed.distinct()
        return _Factor(self._rows(flaws[0], distinct), row_of, power, complement)

    def _digs(self, flaws: Ints, observed: Observed) -> list[_Factor]:
        rows, digs = self._rows(flaws[0], observed.take(flaws)), self._timelines.digs(flaws)
        table = self._number(object(), partial(digs.likelihood, depths_pct=COARSE_PCT), np.r_[0, 1, Shared.digs_at])
        each = np.arange(len(flaws))
        return [_Factor(replace(rows, digs=(table, digs.run)), each, 1), _Factor(rows, each, -1)]

    def _rows(self, flaw: int, observed: Observed) -> _Rows:
        external = bool(self._external[flaw])
        prior = partial(state_prior, external=external, depths_pct=COARSE_PCT, wild=self.wild)
        bridges = [
            self._number(times, partial(bridge, earlier=times[0], later=times[1], depths_pct=COARSE_PCT), np.r_[0, 1])
            for times in pairwise(self._timelines.run_times[flaw].tolist())
        ]
        return _Rows(self._number(external, prior, np.r_[0, 1, Shared.surface_at(external)]), bridges, observed)

    def _number(self, key: object, build: Callable[[Shared], Floats], depends_on: Ints) -> int:
        self._builders.setdefault(key, (build, depends_on))
        return list(self._builders).index(key)

    def __call__(self, z: Floats) -> tuple[float, Floats, Floats]:
        """Its logarithm, gradient and Fisher information, in the prior's standard normal coordinates."""
        shared, basis = self.prior.shared(z), self.prior.basis
        tables = [_tabulate(build, at[basis[at].any(axis=1)], shared) for build, at in self._builders.values()]
        value, gradient, information = 0.0, np.zeros(len(z)), np.zeros((len(z), len(z)))
        for weights, factors in self._terms:
            logs, scores = np.zeros(len(weights)), np.zeros((len(weights), len(z)))
            for factor in factors:
                chance, slopes = self._chances(factor.rows, tables)
                if factor.complement:
                    chance, slopes = np.maximum(1 - chance, 1e-12), -slopes
                logs += factor.power * np.log(chance)[factor.row_of]
                scores += factor.power * (slopes / chance[:, None] @ basis)[factor.row_of]
            value += float(weights @ logs)
            gradient += weights @ scores
            information += (weights * scores.T) @ scores
        return value, gradient, information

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


def _independence(histories: Histories, flaws: Ints) -> Floats:
    """How much each counts for. The calls of one joint share the tool's errors, and the matcher's."""
    distance_m = histories.distance_m[flaws]
    places = np.searchsorted(np.sort(distance_m), [distance_m - _JOINT_M / 2, distance_m + _JOINT_M / 2], side="right")
    return np.asarray(1 / (1 + _ALIKE_IN_A_JOINT * (places[1] - places[0] - 1)))


def _sample(histories: Histories, heard: Bools, flaws: Ints, size: int) -> tuple[Ints, Floats]:
    """An even sample that favours deep flaws, with the weights that undo that. Nothing is random."""
    worth = _independence(histories, flaws)
    if len(flaws) <= size:
        return flaws, worth
    calls_pct = np.where(heard, histories.depth_pct, 0)[flaws]
    order = np.lexsort([calls_pct[:, 0], calls_pct[:, -1] // 4, *heard[flaws].T, histories.external[flaws]])
    favour = calls_pct.max(axis=1)[order] + 5
    running = (favour * worth[order]).cumsum()
    picked, times = np.unique(
        np.searchsorted(running, (np.arange(size) + 0.5) * running[-1] / size), return_counts=True
    )
    weights = times / favour[picked]
    return flaws[order[picked]], weights * min(size, worth.sum()) / weights.sum()
