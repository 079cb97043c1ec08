"""Fitting a population to each run's histogram of calls, by a binned Poisson likelihood."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from corrosion.engine import epoch_years
from corrosion.engine.populations.calls import RunCalls
from corrosion.engine.populations.posterior import (
    EACH,
    GROWTH_PRIOR,
    PRIOR_CALLS,
    RUN_PRIOR,
    SHARE_SPREAD,
    SHARED,
    PopulationFit,
    calls_of,
    deviances,
)
from psim.arrays import Floats
from psim.errors import InputError

_STRETCH_SPREAD = np.array([0.3, 0.2, 0.3, 0.5])
"""How far a stretch's growth may stray from its line's, for each row of `GROWTH_PRIOR`. Provisional."""
_MODEL_ERRORS = (0.0, 0.05, 0.1, 0.2, 0.4)
_FIRST_MODEL_ERROR = 0.1
_STEP = 1e-5


def fit_population(
    runs: Sequence[RunCalls], laid_years: float, *, like: PopulationFit | None = None, share: float = 1.0
) -> PopulationFit:
    """From one run or many, on pipe laid `laid_years` after 1970. To update a fit with a new run, fit them all again.

    `like` is the fit of a longer stretch, of whose length this is `share`. It then stands in for the general priors.
    """
    runs = tuple(sorted(runs, key=lambda run: run.date))
    if not runs:
        raise InputError("A pit population needs at least one run.")
    if not laid_years < epoch_years(runs[0].date):
        raise InputError(f"{runs[0].name}: the run of {runs[0].date} was made before the pipe was laid.")
    prior, usual_calls = np.concatenate([GROWTH_PRIOR, *[RUN_PRIOR] * len(runs)]), np.inf
    if like:
        known = dict(zip(((r.name, r.date) for r in like.runs), like.mode[SHARED:].reshape(-1, EACH), strict=True))
        prior[SHARED:, 0] = np.concatenate([known.get((run.name, run.date), RUN_PRIOR[:, 0]) for run in runs])
        prior[:SHARED, 0] = like.mode[:SHARED]
        spread = np.sqrt(_STRETCH_SPREAD**2 + np.diag(np.linalg.inv(like.precision))[:SHARED])
        prior[:SHARED, 1] = np.minimum(spread, GROWTH_PRIOR[:, 1])
        usual_calls = share * (like.calls[like.anchor] + PRIOR_CALLS)
    prior[-EACH, 1] = 1e-4
    # The runs see the same pits, so together they are worth about one sample. The newest has half the say.
    says = np.append(np.full(len(runs) - 1, 1 / max(len(runs) - 1, 1)), 1) / min(len(runs), 2)
    bins = [len(run.edges_pct) for run in runs]
    weights, errors = np.repeat(says, bins), np.full(sum(bins), _FIRST_MODEL_ERROR)
    fit = PopulationFit(runs, laid_years, prior, weights, errors, prior[:, 0], np.diag(prior[:, 1] ** -2), usual_calls)
    if not fit.calls.any():
        return fit
    fit = _climb(replace(fit, mode=_first_guess(fit)))
    found = [_model_error(run.true_counts, each) for run, each in zip(runs, fit.expected(fit.mode), strict=True)]
    return _climb(replace(fit, errors=np.repeat(found, bins)))


def _first_guess(fit: PopulationFit) -> Floats:
    """The best of a few, each with every run's calls per pit as they come."""
    guesses = []
    for depth, scatter in product((-1.5, 0, 1.5), (0, -1.2)):
        point = fit.mode.copy()
        point[0] += depth * fit.prior[0, 1]
        point[SHARED + 2 :: EACH] += scatter
        rates = np.log((fit.calls + PRIOR_CALLS) / [each.sum() for each in fit.per_start(point)])
        point[SHARED::EACH] = rates - rates[-1]
        guesses.append(np.clip(point, *fit.prior[:, 2:].T))
    return np.asarray(min(guesses, key=lambda point: fit.misfit(point, fit.per_start(point))))


def _model_error(seen: Floats, expected: Floats) -> float:
    """The least share by which the model must be off in each bin, to explain its misfit to a run.

    A model that fits badly is then less sure of itself, and the crowded shallow bins can't outvote the deep ones.
    """
    degrees = max(int(((expected > 0.5) | (seen > 0)).sum()) - 2, 2)
    by_chance = degrees + 2 * np.sqrt(2 * degrees)
    return next(
        (each for each in _MODEL_ERRORS if deviances(seen, expected, each).sum() < by_chance), _MODEL_ERRORS[-1]
    )


def _slopes(fit: PopulationFit, point: Floats) -> Floats:
    """Of the log of each bin's calls, by parameter. A run's own parameters touch only its own bins."""
    nudged = point + _STEP * np.eye(len(point))
    pits, *grown = (fit.growth(each).depths(fit.ages_years) for each in (point, *nudged[:SHARED]))
    blocks = []
    for n in range(len(fit.runs)):
        response, first = fit.response(point, n), SHARED + EACH * n
        calls = calls_of(pits[n], response)
        moved = {at: calls_of(each[n], response) for at, each in enumerate(grown)}
        moved |= {at: calls_of(pits[n], fit.response(nudged[at], n)) for at in range(first + 1, first + EACH)}
        block = np.zeros((len(calls), len(point)))
        block[:, first] = 1
        for at, each in moved.items():
            block[:, at] = np.log(each / calls) / _STEP
        blocks.append(block)
    return np.concatenate(blocks)


def _climb(fit: PopulationFit) -> PopulationFit:
    """Damped Fisher scoring, to the posterior's mode."""
    centre, spread, low, high = fit.prior.T
    point, damping, cells = fit.mode, 1.0, fit.per_start(fit.mode)
    least = fit.misfit(point, cells)
    for _ in range(60):
        joined = np.concatenate(fit.expected(point, cells))
        slopes, due = _slopes(fit, point), fit.trust(joined) * joined
        obscurity = fit.obscurity(cells)
        clearer = (obscurity > 0) * cells[-1] @ slopes[-len(cells[-1]) :] / cells[-1].sum() / SHARE_SPREAD
        slopes -= due @ slopes / due.sum()  # the rate of initiation follows the other parameters
        pull = (fit.degrees + 1) / (fit.degrees * spread**2 + (point - centre) ** 2)
        precision = (slopes.T * due) @ slopes + np.diag(pull) + np.outer(clearer, clearer)
        uphill = (fit.trust(joined) * fit.seen - due) @ slopes - pull * (point - centre) + obscurity * clearer
        free = ~np.where(uphill > 0, point >= high, point <= low)
        gained = 0.0
        while damping < 1e9:
            trial = point.copy()
            trial[free] += np.linalg.solve((precision + damping * np.diag(pull))[np.ix_(free, free)], uphill[free])
            at_trial = fit.per_start(trial := np.clip(trial, low, high))
            if (value := fit.misfit(trial, at_trial)) < least:
                point, cells, gained, least, damping = trial, at_trial, least - value, value, damping / 5
                break
            damping = max(damping * 5, 0.1)
        if gained < 0.01:
            break
    return replace(fit, mode=point, precision=precision)
