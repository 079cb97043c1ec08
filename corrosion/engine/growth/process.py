"""The gamma process with a random scale for each flaw (Heidary 2019, 4.4.2), as tables over its hidden state.

A flaw's state at the newest run is its depth and its age: how long ago it began, over the pipe's age.
Its scale is inverse-gamma, so its depth is beta-prime. Given that depth, its past is a gamma bridge at any scale.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import betainc, digamma, expit, ndtr, polygamma

from corrosion.engine.depths import DEPTHS_PCT, nearness, weights_from_excess
from corrosion.engine.growth.parameters import Shared, shows_growth
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Numbers

AGES = np.append(np.geomspace(0.05, 5.5, 14), 40.0)
"""Beyond 1 a flaw is older than its pipe, which is how the model says that it has slowed. The last is dormant."""
RATES_PCT = np.array([0, 2, 4.5, 8, 12.5, 18, 25, 34, 46, 62, 85, 120, 175, 270, 450, 800])
"""Growth over a time as long as the pipe's age."""
COARSE_PCT: Floats = np.r_[0.0:6, 6:30:2, 30:60:3, 60:101:5]
"""Enough for the shared parameters, and several times quicker than `DEPTHS_PCT`."""

_COMING, _USUAL_AGE = 0.25, 1.0
_FRACTIONS = np.concatenate([np.linspace(0, 0.9, 37)[:-1], np.linspace(0.9, 1, 11)])
_BUMPS_AT = np.array([-2.0, -0.7, 0.7, 2.0])
_LEAST_AGE_SPREAD = 0.2
_DORMANCY_SPREAD = 2.0
_CALLS_TO_HALF_TRUST = 20
_LEAST_WILD_SHARE = 0.01
_WILD_TAIL = 2.0
_SUDDEN_SHARE, _SUDDEN_FROM_PCT = 0.2, (25, 45)
_REDRAWN_SHARE = 0.2
_REVIVED_SHARE, _REVIVED_AGE, _REVIVED_SPREAD = 0.05, 2 / 3, 0.5


@dataclass(frozen=True)
class Wild:
    """The flaws that are nothing like the line's others. They keep a lone deep call from being explained away."""

    share: float
    """These may have any depth."""
    sudden: float = 0.0
    """Of the deep ones among them, the share that may have any age too: a new pit under a stray current, say."""

    @classmethod
    def of(cls, histories: Histories) -> "Wild":
        share = max(_LEAST_WILD_SHARE, _CALLS_TO_HALF_TRUST / (_CALLS_TO_HALF_TRUST + len(histories)))
        return cls(share, _SUDDEN_SHARE * shows_growth(histories))


def shapes(shared: Shared, elapsed: float = 0.0) -> Floats:
    """Of the process, by age, so long after the newest run over the pipe's age (Heidary's eq. 4.19)."""
    return np.asarray(shared.shape * np.maximum(AGES + elapsed, 0) ** shared.exponent)


def relative_rates(shared: Shared) -> Floats:
    """By age, a flaw's mean rate over the coming years, in its present depths for each of the pipe's ages."""
    return (shapes(shared, _COMING) / shapes(shared) - 1) / _COMING


def clock_time(elapsed: Floats, exponent: float) -> Floats:
    """The time that those rates are multiplied by, from the time since the newest run. Both are over the pipe's age.

    It bends as a flaw as old as the pipe does. Most are younger and would slow more, so it errs deep in later years.
    """

    def grown(time: Numbers) -> Numbers:
        return (_USUAL_AGE + time) ** exponent - _USUAL_AGE**exponent

    return np.asarray(_COMING * grown(elapsed) / grown(_COMING))


def _family(
    shared: Shared, external: bool, deeper: Floats, older: Floats, shares: tuple[float, float]
) -> tuple[Floats, Floats, float]:
    """By neighbourhood and age: the weight of that age, and its beta-prime scale. Also the beta-prime's tail."""
    log_depth, log_tail, log_age, log_spread, coupling, logit_dormant, dormant_depth, *bumps = shared.vector[
        Shared.surface_at(external)
    ]
    # Neighbourhoods take their shares of the line's variance, and leave the rest to their flaws.
    variance, spread = polygamma(1, np.exp(log_tail)), np.hypot(np.exp(log_spread), _LEAST_AGE_SPREAD)
    tail = (np.exp(log_tail) - 0.5) / (1 - shares[0]) + 0.5
    offset = np.log(AGES[:-1]) - log_age
    z = (offset - older[:, None] * spread * np.sqrt(shares[1])) / (spread * np.sqrt(1 - shares[1]))
    log_weights = -0.5 * z**2 + np.exp(-((z[..., None] - _BUMPS_AT) ** 2)) @ bumps
    weights = np.exp(log_weights - log_weights.max(axis=1, keepdims=True))
    dormant = expit(logit_dormant + _DORMANCY_SPREAD * older[:, None] * np.sqrt(shares[1]))
    centre = log_depth + np.append(coupling * offset, dormant_depth) + deeper[:, None] * np.sqrt(shares[0] * variance)
    scale = np.exp(centre - digamma(shapes(shared)) + digamma(tail))
    return np.hstack([(1 - dormant) * weights / weights.sum(axis=1, keepdims=True), dormant]), scale, float(tail)


def state_prior(
    shared: Shared,
    external: bool,
    depths_pct: Floats,
    wild: Wild,
    deeper: Numbers = 0.0,
    older: Numbers = 0.0,
    shares: tuple[float, float] = (0.0, 0.0),
) -> Floats:
    """By neighbourhood, age and depth. A neighbourhood is `deeper` and `older` by so many of their spreads."""
    ages, scale, tail = _family(shared, external, np.atleast_1d(deeper), np.atleast_1d(older), shares)
    shape, widths = shapes(shared)[:, None], np.gradient(depths_pct)
    widths[[0, -1]] /= 2
    ratio = np.maximum(depths_pct, 0.25) / scale[..., None]
    log_density = (shape - 1) * np.log(ratio) - (shape + tail) * np.log1p(ratio)
    tame = np.exp(log_density - log_density.max(axis=2, keepdims=True)) * widths
    tame *= ages[..., None] / tame.sum(axis=2, keepdims=True)
    wild_ages = ages[..., None] + np.interp(depths_pct, _SUDDEN_FROM_PCT, (0, wild.sudden)) * (
        1 / len(AGES) - ages[..., None]
    )
    return np.asarray((1 - wild.share) * tame + wild.share * wild_ages * widths / 100)


@cache
def _scaled(coarse: bool) -> Floats:
    depths_pct = COARSE_PCT if coarse else DEPTHS_PCT
    return nearness(_FRACTIONS[:, None] * depths_pct, depths_pct).reshape(len(_FRACTIONS), -1)


def bridge(shared: Shared, earlier: float, later: float, depths_pct: Floats) -> Floats:
    """The chance of each depth at one run given each at the next, by age, later depth and earlier depth."""
    before = np.maximum(shapes(shared, earlier), 1e-12)[:, None]
    between = np.maximum(shapes(shared, later)[:, None] - before, 1e-9)
    beyond, mean_beyond = (betainc(between, before + n, 1 - _FRACTIONS) for n in (0, 1))
    weights = weights_from_excess(before / (before + between) * mean_beyond - _FRACTIONS * beyond, _FRACTIONS)
    size = len(depths_pct)
    return np.asarray(weights @ _scaled(size == len(COARSE_PCT))).reshape(len(AGES), size, size)


def rates_given_state(shared: Shared, external: bool, wild: Wild, log_sd: float) -> Floats:
    """The chance of each of `RATES_PCT`, by depth, age and rate. `log_sd` is the doubt about the whole line's rate.

    The past may not hold, as pits stall and wake. So one flaw in five is given the rate of any flaw of its depth, and
    one in twenty the rate that its depth and the pipe's age alone suggest.
    """
    _, scale, tail = _family(shared, external, np.zeros(1), np.zeros(1), (0.0, 0.0))
    shape, depths_pct = shapes(shared)[:, None], np.maximum(DEPTHS_PCT, 0.25)
    relative = relative_rates(shared)[:, None]
    kinds = (wild, Wild(1.0, wild.sudden), Wild(wild.share))
    prior, flat, usual = (state_prior(shared, external, DEPTHS_PCT, each)[0] for each in kinds)
    is_wild = (wild.share * flat / np.maximum(prior, 1e-300))[..., None]

    def lognormal(mean_pct: Floats, variance: Numbers) -> Floats:
        mean, sd = mean_pct[..., None], np.sqrt(variance + log_sd**2)[..., None]
        z = np.log(mean / np.maximum(RATES_PCT, 1e-9)) / sd + sd / 2
        return weights_from_excess(mean * ndtr(z) - RATES_PCT * ndtr(z - sd), RATES_PCT)

    pooled = lognormal(relative * shape * (depths_pct + scale.T) / (shape + tail - 1), polygamma(1, shape + tail))
    own = lognormal(relative * depths_pct, polygamma(1, shape + _WILD_TAIL))
    revived = lognormal(depths_pct / _REVIVED_AGE, np.array(_REVIVED_SPREAD**2))
    persisting = pooled + is_wild * (own - pooled)
    redrawn = np.einsum("ad,adr->dr", usual / usual.sum(axis=0), persisting)
    chances = persisting + _REDRAWN_SHARE * (redrawn - persisting) + _REVIVED_SHARE * (revived - persisting)
    return np.ascontiguousarray(np.maximum(chances, 0).transpose(1, 0, 2))
