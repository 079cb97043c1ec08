"""What a probe shows against the newest run of its stretch, in figures and in words."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from corrosion.engine.clock import RECENT_DAYS, epoch_years
from corrosion.engine.probes import Baseline, ProbePace
from psim.units import DAYS_PER_YEAR
from psim.words import count

_CLEARLY_FASTER = 1.5


@dataclass(frozen=True)
class Finding:
    """Rates are the probe's own. Those that need a run are None without one."""

    first_date: dt.date
    last_date: dt.date
    noise_mm: float
    spikes: int
    resets: int
    exponent: float
    rate_mm_per_year: float
    rate_low_mm_per_year: float
    rate_high_mm_per_year: float
    baseline_mm_per_year: float | None
    baseline_before_run: bool
    since_run_mm_per_year: float | None
    factor: float | None
    """On the future rate of a flaw that grew as the probe did."""
    faster: bool
    """The rate is clearly above the baseline."""


def moment(time_years: float) -> dt.datetime:
    return dt.datetime(1970, 1, 1, tzinfo=dt.UTC) + dt.timedelta(seconds=round(time_years * DAYS_PER_YEAR * 86_400))


def find(pace: ProbePace, run_date: dt.date | None) -> Finding:
    track, baseline = pace.track, _baseline(pace, run_date)
    low, rate, high = track.filtered.rate_mm_per_year[-1].tolist()
    since_run = factor = None
    if run_date and baseline:
        start, end = max(epoch_years(run_date), track.time_years[0]), track.time_years[-1]
        if (end - start) * DAYS_PER_YEAR >= pace.settings.least_days:
            since_run = float((track.loss_at(end) - track.loss_at(start)) / (end - start))
        alike = max(baseline.rate_mm_per_year, pace.settings.dormant_mm_per_year)
        factor = float(pace.future_rates(np.array([alike]), epoch_years(run_date))[0] / alike)
    return Finding(
        first_date=moment(track.daily.time_years[0]).date(),
        last_date=moment(track.daily.time_years[-1]).date(),
        noise_mm=track.daily.noise_mm,
        spikes=track.daily.spikes,
        resets=int(track.daily.piece[-1]),
        exponent=track.filtered.exponent,
        rate_mm_per_year=rate,
        rate_low_mm_per_year=low,
        rate_high_mm_per_year=high,
        baseline_mm_per_year=baseline.rate_mm_per_year if baseline else None,
        baseline_before_run=bool(baseline and baseline.before_run),
        since_run_mm_per_year=since_run,
        factor=factor,
        faster=bool(baseline and factor and factor >= _CLEARLY_FASTER and low > baseline.rate_mm_per_year),
    )


def cautions(pace: ProbePace, finding: Finding, run_date: dt.date | None, today: dt.date) -> list[str]:
    return [*_of_change(pace, finding, run_date), *_of_readings(pace, finding, today)]


def _baseline(pace: ProbePace, run_date: dt.date | None) -> Baseline | None:
    return pace.baseline(epoch_years(run_date)) if run_date else None


def _of_change(pace: ProbePace, finding: Finding, run_date: dt.date | None) -> list[str]:
    baseline = _baseline(pace, run_date)
    if not run_date:
        return ["No run covers its stretch, so it has no flaws to speak for."]
    if not baseline:
        return [f"Its readings end long before the run of {run_date}, so it changes nothing."]
    notes = []
    if finding.faster:
        notes.append(f"It has sped up: a flaw that grew as it did now grows {finding.factor:.1f} times as fast.")
    if not baseline.before_run:
        notes.append(
            f"It shows no rate from before the run of {run_date}, so it can raise growth but not lower it. "
            "No flaw is taken as slower than it, from its first reading on."
        )
    elif finding.rate_high_mm_per_year * _CLEARLY_FASTER < baseline.rate_mm_per_year:
        notes.append(
            "It has slowed. Flaws get credit only for the time that it has measured. Check that it isn't fouled."
            if baseline.earns_credit
            else "It has slowed, but earns no credit: it drifts, or has under a year of readings before the run."
        )
    return notes


def _of_readings(pace: ProbePace, finding: Finding, today: dt.date) -> list[str]:
    daily, notes = pace.track.daily, []
    holds = "A raised rate is taken to hold, and a lowered one to have ended."
    usual_days = float(np.median(np.diff(daily.time_years[-10:]))) * DAYS_PER_YEAR
    if daily.stuck_days:
        notes.append(f"Its value has not moved for {count(daily.stuck_days, 'day')}, so it may be stuck. {holds}")
    elif (today - finding.last_date).days > max(RECENT_DAYS, 3 * usual_days):
        notes.append(f"It has given no usable reading since {finding.last_date}. {holds}")
    if daily.unconfirmed:
        notes.append("Its newest readings jump. They are left out until later ones bear them out.")
    rises = np.flatnonzero((np.diff(daily.piece) > 0) & (np.diff(daily.loss_mm) > 0))
    if len(rises):
        notes.append(
            f"Its loss leapt on {moment(daily.time_years[rises[-1] + 1]).date()}, too fast for corrosion. That is "
            "taken as a new or moved probe and not counted. Check that it was."
        )
    return notes
