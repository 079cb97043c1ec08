"""The number and depths of a stretch's pits, year by year after its newest run."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from corrosion.engine import DEPTHS_PCT, epoch_years
from corrosion.engine.populations.posterior import Draws, PopulationFit
from corrosion.engine.populations.process import AGE_SHARES
from psim.arrays import Floats
from psim.errors import InputError

PIT_GROUPS = ("reported", "undetected", "not_started")
"""As the newest run left them: in its tally, there but not in its tally, and still to start."""
COUNTED_FROM_PCT = (0, 10, 20, 40, 60, 80)
_BAND = (0.05, 0.95)
_KNOT_RATIO = 1.5
_NONE = 1e-40
_WITHIN_SPELL = (np.polynomial.legendre.leggauss(2)[0] + 1) / 2
_ENDS_AT = np.minimum(np.add.outer(DEPTHS_PCT, DEPTHS_PCT), DEPTHS_PCT[-1]).astype(int).ravel()
_AT_LEAST = np.clip(DEPTHS_PCT[:, None] + 0.5 - np.array(COUNTED_FROM_PCT), 0, 1)
_AT_LEAST[:, 0] = 1


@dataclass(frozen=True)
class PitForecast:
    """Expected numbers of pits, with no further repairs."""

    pits: Floats
    """By each of `PIT_GROUPS`, year, and each of `DEPTHS_PCT`."""
    band: Floats
    """The 5% and 95% points of `counts`."""

    def counts(self) -> Floats:
        """By group and then for all three together, by year, and at least as deep as each of `COUNTED_FROM_PCT`."""
        return _counts(self.pits)

    def unseen(self) -> Floats:
        """By year and depth, the pits that no row of the newest tally stands for."""
        return np.asarray(self.pits[1:].sum(axis=0))

    def unseen_from_10_pct(self) -> Floats:
        """By year. Most unseen pits are shallower, and their number says little."""
        return np.asarray(self.unseen() @ _AT_LEAST[:, COUNTED_FROM_PCT.index(10)])

    def at(self, elapsed_years: Floats) -> "PitForecast":
        """At these times after the run, in place of whole years."""
        last = self.pits.shape[1] - 1
        if elapsed_years.min() < 0 or elapsed_years.max() > last:
            raise InputError(f"The forecast of pits runs only from the newest run to {last} years after it.")
        weights = np.maximum(1 - np.abs(elapsed_years[:, None] - np.arange(last + 1)), 0)
        return PitForecast(weights @ self.pits, weights @ self.band)

    def document(self) -> dict[str, Any]:
        """Plain values, to about seven figures."""
        mean, (low, high), pits = (_rounded(each) for each in (self.counts(), self.band, self.pits))
        groups = {
            name: {"mean": mean[n], "low": low[n], "high": high[n]} for n, name in enumerate((*PIT_GROUPS, "all"))
        }
        by_depth = dict(zip(PIT_GROUPS, pits, strict=True))
        return {"counted_from_pct": list(COUNTED_FROM_PCT), "counts": groups, "by_depth": by_depth}


def forecast_years(run: dt.date, as_of: dt.date, years: int) -> int:
    """How far after a run to forecast, to give `years` from `as_of` and the last of them its annual probability."""
    return int(epoch_years(as_of) - epoch_years(run)) + years + 2


def forecast_pits(fit: PopulationFit, draws: Draws, years: int, reported_pct: Floats | None = None) -> PitForecast:
    """For 0 to `years` after the newest run. `reported_pct` are those of its calls to follow: by default, all."""
    newest = fit.runs[-1]
    calls = newest.true_counts if reported_pct is None else newest.true_counts_of(reported_pct)
    knots = [0, 1, 2]
    while knots[-1] < years:
        knots.append(int(np.ceil(knots[-1] * _KNOT_RATIO)))
    knots_years = np.array(knots, float)
    pairs = zip(draws.points, draws.mean_starts_per_year, strict=True)
    pits = np.array([_pits(fit, *pair, calls, knots_years) for pair in pairs])
    deeper = _yearly(pits.mean(axis=0)[..., ::-1].cumsum(axis=-1), knots_years, years)
    pits[:, 1:] *= draws.chance[:, None, None, None]
    band = _yearly(np.quantile([_counts(each) for each in pits], _BAND, axis=0), knots_years, years)
    return PitForecast(np.diff(np.maximum.accumulate(deeper, axis=-1), prepend=0)[..., ::-1], band)


def _rounded(values: Floats) -> Any:
    unit = 10.0 ** (6 - np.floor(np.log10(np.maximum(values, 1e-12))))
    return (np.round(values * unit) / unit).tolist()


def _yearly(counts: Floats, knots_years: Floats, years: int) -> Floats:
    """Counts of pits past a depth rise steeply but smoothly, and a monotone cubic in the logs follows them."""
    curve = PchipInterpolator(np.log(knots_years[1:]), np.log(counts[..., 1:, :] + _NONE), axis=-2)
    later = np.exp(curve(np.log(np.arange(1, years + 1))))
    return np.concatenate([counts[..., :1, :], np.where(later > 2 * _NONE, later, 0)], axis=-2)


def _counts(pits: Floats) -> Floats:
    return np.concatenate([pits, pits.sum(axis=0, keepdims=True)]) @ _AT_LEAST


def _pits(fit: PopulationFit, point: Floats, starts_per_year: float, calls: Floats, elapsed_years: Floats) -> Floats:
    growth, response, size = fit.growth(point), fit.response(point, -1), len(DEPTHS_PCT)
    existing = growth.pits(fit.ages_years[-1]).reshape(-1, size) + _NONE
    # By Bayes' rule, the age, pace and depth behind each call that was made. A pit that was missed is seldom deep.
    reported = existing * (response @ (calls / np.maximum(existing.sum(axis=0) @ response, 1e-200)))
    undetected = starts_per_year * existing * np.maximum(1 - response.sum(axis=1), 0)

    ages_years = fit.ages_years[-1] * AGE_SHARES
    gained = growth.gained(growth.shape(ages_years + elapsed_years[:, None]) - growth.shape(ages_years))
    spells_years = np.diff(elapsed_years)[:, None]
    young = growth.gained(growth.shape(elapsed_years[:-1, None] + spells_years * _WITHIN_SPELL)).mean(axis=1)
    not_started = starts_per_year * np.cumsum([np.zeros(size), *(growth.paces[1] @ young * spells_years)], axis=0)
    return np.stack([_grown(reported, gained), _grown(undetected, gained), not_started])


def _grown(pits: Floats, gained: Floats) -> Floats:
    """From pits by kind and depth, and growth by year, kind and depth, to pits by year and depth."""
    pairs = gained.reshape(len(gained), *pits.shape).transpose(0, 2, 1) @ pits
    return np.array([np.bincount(_ENDS_AT, each.ravel()) for each in pairs])
