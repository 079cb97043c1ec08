"""Pooling along the line: neighbours on one surface share their soil, their coating or their water.

Each stretch is of one kind, deeper or shallower and older or younger than the line. The kind is drawn anew at random
places, on average `reach_m` apart. So no edge is fixed in advance, and the kinds form a hidden Markov chain.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from corrosion.engine.growth.parameters import shows_growth
from corrosion.engine.growth.process import Wild, relative_rates, state_prior
from corrosion.engine.growth.scoring import Scorer
from psim.arrays import Floats, Ints

_STEPS = np.array([-2.0, -1, 0, 1, 2, 3])
DEEPER, OLDER = (each.ravel() for each in np.meshgrid(_STEPS, -_STEPS))
_CHANCE = np.exp(-0.5 * (DEEPER**2 + OLDER**2))
_CHANCE /= _CHANCE.sum()

_SHARES = (0.0, 0.15, 0.4)
_REACHES_M = (12.0, 100.0, 800.0)
_SLOWEST = 0.2  # or dormant flaws would rule a geometric mean
_CHUNK = 250
_CHUNKS_TO_CHOOSE_BY = 24
_LEAST_LOG_GAIN = 3.0


@dataclass(frozen=True)
class Pooling:
    depth_share: float = 0.0
    """Of the variance among a surface's flaws, the share that is between neighbourhoods."""
    age_share: float = 0.0
    reach_m: float = _REACHES_M[1]

    def priors(self, scorer: Scorer) -> dict[bool, Floats]:
        """By surface, then by kind, age and depth, for a flaw that has been reported."""
        shares, wild = (self.depth_share, self.age_share), Wild.of(scorer.histories)
        found = {
            external: state_prior(scorer.shared, external, scorer.depths_pct, wild, DEEPER, OLDER, shares)
            for external in (False, True)
        }
        return {external: each / scorer.chance_of_a_call(each)[:, None, None] for external, each in found.items()}

    def typical_rates(self, scorer: Scorer) -> dict[bool, Floats]:
        """By surface, each kind's geometric mean rate over that of the whole surface."""
        log_rate = np.log(
            np.maximum(scorer.depths_pct, 1) * np.maximum(relative_rates(scorer.shared), _SLOWEST)[:, None]
        )
        found = {}
        for external, priors in self.priors(scorer).items():
            logs = np.einsum("kad,ad->k", priors, log_rate) / priors.sum(axis=(1, 2))
            found[external] = np.exp(logs - logs @ _CHANCE)
        return found


def _chunks(scorer: Scorer) -> tuple[Ints, Floats]:
    """The flaws in order along each surface, in rows padded with -1, and the gap before each."""
    histories = scorer.histories
    order = np.lexsort([histories.distance_m, histories.external])
    gaps_m = np.diff(histories.distance_m[order], prepend=np.nan)
    gaps_m[np.isnan(gaps_m) | np.diff(histories.external[order], prepend=False)] = np.inf
    width = min(_CHUNK, max(len(order), 1))
    padding = (0, -len(order) % width)
    flaws, gaps_m = np.pad(order, padding, constant_values=-1), np.pad(gaps_m, padding, constant_values=np.inf)
    return flaws.reshape(-1, width), gaps_m.reshape(-1, width)


def _evidence(scorer: Scorer, flaws: Ints, priors: dict[bool, Floats]) -> Floats:
    found = np.ones((*flaws.shape, len(priors[True])))
    found[flaws >= 0] = scorer.evidence(flaws[flaws >= 0], priors)
    return found


def _sweep(evidence: Floats, gaps_m: Floats, reach_m: float) -> tuple[Floats, float]:
    """The chance of each kind at each flaw, given the flaws before it in its row. Also the log-likelihood."""
    kept = np.exp(-gaps_m / reach_m)[..., None]
    before, after, totals = np.empty_like(evidence), _CHANCE, np.empty(gaps_m.shape)
    for step in range(evidence.shape[1]):
        before[:, step] = kept[:, step] * after + (1 - kept[:, step]) * _CHANCE
        after = before[:, step] * evidence[:, step]
        totals[:, step] = after.sum(axis=1)
        after = after / totals[:, step, None]
    return before, float(np.log(totals).sum())


def choose_pooling(scorer: Scorer) -> Pooling:
    """By likelihood. Neighbourhoods are believed only if they explain the calls clearly better than none."""
    flaws, gaps_m = _chunks(scorer)
    rows = np.unique(np.linspace(0, len(flaws) - 1, _CHUNKS_TO_CHOOSE_BY).astype(int))
    choices = [Pooling(*shares) for shares in product(_SHARES, _SHARES if shows_growth(scorer.histories) else (0.0,))]
    priors = [each.priors(scorer) for each in choices]
    stacked = {external: np.concatenate([each[external] for each in priors]) for external in (False, True)}
    none, *evidence = np.split(_evidence(scorer, flaws[rows], stacked), len(choices), axis=2)
    scores = {choices[0]: np.log(none[..., 0]).sum() + _LEAST_LOG_GAIN}
    for (each, found), reach_m in product(zip(choices[1:], evidence, strict=True), _REACHES_M):
        scores[Pooling(each.depth_share, each.age_share, reach_m)] = _sweep(found, gaps_m[rows], reach_m)[1]
    return max(scores, key=lambda each: scores[each])


def kinds(scorer: Scorer, pooling: Pooling) -> tuple[Floats, Floats]:
    """By flaw, the chance of each kind of neighbourhood: given only the other flaws, and given the flaw too."""
    flaws, gaps_m = _chunks(scorer)
    evidence = _evidence(scorer, flaws, pooling.priors(scorer))
    upstream = _sweep(evidence, gaps_m, pooling.reach_m)[0]
    downstream = _sweep(evidence[:, ::-1], np.roll(gaps_m, -1, axis=1)[:, ::-1], pooling.reach_m)[0][:, ::-1]
    chances = np.empty((2, len(scorer.histories), len(_CHANCE)))
    others = upstream * downstream / _CHANCE
    chances[:, flaws[flaws >= 0]] = others[flaws >= 0], (others * evidence)[flaws >= 0]
    chances /= chances.sum(axis=2, keepdims=True)
    return chances[0], chances[1]
