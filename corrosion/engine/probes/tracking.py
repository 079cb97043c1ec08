"""A probe's loss and rate through time, or the reason why its readings show none."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression
from scipy.special import ndtri

from corrosion.engine.probes.cleaning import DailyLoss, clean, daily_medians
from corrosion.engine.probes.particles import BAND, Filtered, run_filter
from corrosion.engine.probes.settings import DEFAULTS, ProbeSettings
from corrosion.engine.probes.steps import running_slopes, thin
from psim.arrays import Bools, Floats, Ints, Numbers
from psim.units import DAYS_PER_YEAR
from psim.words import count

_LEAST_READINGS = 8
_ERRORS_TO_SHOW = 5
"""A rate shows when it is this many standard errors, or would be at twice the dormant rate."""


@dataclass(frozen=True)
class NoRate:
    reason: str


@dataclass(frozen=True)
class Track:
    """Times are in years since 1970, and arrays are by step."""

    daily: DailyLoss
    time_years: Floats
    piece: Ints
    filtered: Filtered
    loss_mm: Floats
    """The filtered loss, evened out so that it never falls."""
    started_years: float
    coefficient_mm: Floats
    """The k of the one power law that best fits the readings up to each step."""
    shown: Bools
    """Whether that fit stands out from the noise."""

    @property
    def rate_mm_per_year(self) -> float:
        """At the last step."""
        return float(self.filtered.rate_mm_per_year[-1, 1])

    def loss_at(self, time_years: Numbers) -> Floats:
        """Beyond the readings the last rate holds."""
        beyond_years = np.maximum(np.asarray(time_years) - self.time_years[-1], 0)
        return np.asarray(np.interp(time_years, self.time_years, self.loss_mm) + self.rate_mm_per_year * beyond_years)

    def band_at(self, time_years: Floats) -> tuple[Floats, Floats]:
        """From 5 to 95%. Beyond the readings it takes in the doubt about the last rate, but no further change."""
        beyond_years = np.maximum(time_years - self.time_years[-1], 0)
        known_mm = ndtri(BAND[2]) * np.interp(time_years, self.time_years, self.filtered.loss_sd_mm)
        slower, faster = np.diff(self.filtered.rate_mm_per_year[-1])
        loss_mm = self.loss_at(time_years)
        return loss_mm - known_mm - slower * beyond_years, loss_mm + known_mm + faster * beyond_years

    def steady_rate(self, step: int, time_years: float) -> float:
        """The rate at this time, had the power law of the readings up to that step gone on."""
        exponent, age = self.filtered.exponent, max(time_years, self.time_years[0]) - self.started_years
        return float(max(self.coefficient_mm[step], 0) * exponent * age ** (exponent - 1))


def track_probe(
    hours: Ints,
    loss_mm: Floats,
    started_years: float,
    rng: np.random.Generator,
    *,
    noise_mm: float = 0.0,
    settings: ProbeSettings = DEFAULTS,
) -> Track | NoRate:
    """Filter readings of loss, from any zero, made in these hours since 1970. For a thickness, give its negative.

    `started_years` is when the corrosion began, taken as at least a year before the first reading. `noise_mm` is the
    least standard deviation to assume of a day's value: more is taken if the readings show more.
    """
    sound = np.isfinite(loss_mm)
    if not sound.any():
        return NoRate("It has no whole day of good readings.")
    daily = clean(*daily_medians(hours[sound], loss_mm[sound]), noise_mm, settings)
    days = np.ptp(daily.time_years) * DAYS_PER_YEAR + 1
    if days < settings.least_days or len(daily.time_years) < _LEAST_READINGS:
        if daily.stuck_days:
            return NoRate(f"Its value has not moved for {count(daily.stuck_days, 'day')}, so it may be stuck.")
        return NoRate(
            f"Its readings are too few to show a rate: they fall on {count(len(daily.time_years), 'day')} of "
            f"{days:.0f}, and it takes {_LEAST_READINGS} over at least {settings.least_days}."
        )

    steps = thin(daily)
    started_years = min(started_years, steps.time_years[0] - 1)
    rate, error = running_slopes(steps, steps.time_years - steps.time_years[0])
    if rate[-1] < -max(3 * error[-1], settings.dormant_mm_per_year / 4) or daily.piece[-1] > len(daily.piece) / 4:
        return NoRate("Its readings show metal gained. Is a thickness set up as a loss, or a loss as a thickness?")
    shown = _ERRORS_TO_SHOW * error <= np.maximum(rate, 2 * settings.dormant_mm_per_year)
    shown[:-1] &= (steps.time_years[:-1] - daily.time_years[0]) * DAYS_PER_YEAR >= settings.least_days
    if not shown[-1]:
        return NoRate("Its readings are too noisy to show a rate yet.")

    filtered = run_filter(steps, started_years, rng, settings)
    return Track(
        daily=daily,
        time_years=steps.time_years,
        piece=steps.piece,
        filtered=filtered,
        loss_mm=isotonic_regression(filtered.loss_mm, weights=filtered.loss_sd_mm**-2).x,
        started_years=started_years,
        coefficient_mm=running_slopes(steps, (steps.time_years - started_years) ** filtered.exponent)[0],
        shown=shown,
    )
