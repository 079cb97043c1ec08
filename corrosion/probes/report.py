"""All that the screen shows of one probe."""

import datetime as dt
from typing import Any

import numpy as np

from corrosion.engine.clock import epoch_years
from corrosion.engine.probes import ProbePace
from corrosion.engine.probes.cleaning import daily_medians
from corrosion.probes.findings import moment
from corrosion.probes.models import LOSS_SIGNS
from corrosion.probes.services import ProbeEffect
from psim.inspections.engine import Kind, Surface
from psim.telemetry.history import hourly_means

DEEPEST_LISTED = 200
_FORECAST_YEARS = 1.0
_STEP_COLUMNS = (
    *("loss_mm", "loss_low_mm", "loss_high_mm"),
    *("rate_low_mm_per_year", "rate_mm_per_year", "rate_high_mm_per_year"),
)
_EXAMPLE_RATES_MM_PER_YEAR = np.array([0.025, 0.05, 0.1, 0.2, 0.4])


def report(effect: ProbeEffect, now: dt.datetime) -> dict[str, Any]:
    return {
        "start_m": effect.start_m,
        "end_m": effect.end_m,
        "external": effect.external,
        "run_date": effect.run.date if effect.run else None,
        "finding": effect.finding,
        "warnings": effect.notes,
        "days": _days(effect, now),
        "steps": _steps(effect.tracked, now) if effect.tracked else [],
        "examples": _examples(effect, now),
        **_flaws(effect),
    }


def _days(effect: ProbeEffect, now: dt.datetime) -> list[dict[str, Any]]:
    """With no track, the readings as they came, so that one can see what is wrong with them."""
    if effect.tracked:
        track = effect.tracked.track
        daily = track.daily
        step_of_piece = np.searchsorted(track.piece, daily.piece)
        time_years, loss_mm = daily.time_years, daily.loss_mm + track.filtered.offset_mm[step_of_piece]
        loss_mm = loss_mm - track.loss_mm[0]
    else:
        sensor = effect.probe.sensor
        hours, values = hourly_means(sensor, now)
        if not len(hours):
            return []
        time_years, loss_mm = daily_medians(hours, values * LOSS_SIGNS[sensor.quantity])
        loss_mm = loss_mm - loss_mm[0]
    return [{"time": moment(t), "loss_mm": mm} for t, mm in zip(time_years.tolist(), loss_mm.tolist(), strict=True)]


def _steps(pace: ProbePace, now: dt.datetime) -> list[dict[str, Any]]:
    track = pace.track
    ahead = np.linspace(track.time_years[-1], epoch_years(now.date()) + _FORECAST_YEARS, 13)[1:]
    time_years = np.append(track.time_years, ahead)
    losses_mm = np.array([track.loss_at(time_years), *track.band_at(time_years)]).T - track.loss_mm[0]
    rates = np.pad(track.filtered.rate_mm_per_year, ((0, len(ahead)), (0, 0)), mode="edge")
    rates[: track.shown.argmax()] = np.nan  # until then the filter gives back little but its prior
    return [
        {"time": moment(time), "forecast": time > track.time_years[-1]}
        | {name: None if np.isnan(value) else value for name, value in zip(_STEP_COLUMNS, row, strict=True)}
        for time, row in zip(time_years.tolist(), np.hstack([losses_mm, rates]).tolist(), strict=True)
    ]


def _examples(effect: ProbeEffect, now: dt.datetime) -> list[dict[str, float]]:
    if not (effect.pace and effect.run):
        return []
    own, run_years = _EXAMPLE_RATES_MM_PER_YEAR, epoch_years(effect.run.date)
    grown_mm = effect.pace.growth_mm(own, run_years, np.array([epoch_years(now.date()) - run_years]))[0]
    rows = zip(own, effect.pace.future_rates(own, run_years), grown_mm, strict=True)
    return [dict(zip(("own_mm_per_year", "future_mm_per_year", "grown_mm"), row, strict=True)) for row in rows]


def _flaws(effect: ProbeEffect) -> dict[str, Any]:
    if not effect.run:
        return {"flaw_count": 0, "flaws": []}
    flaws = effect.run.features.filter(kind=Kind.METAL_LOSS, distance_m__range=effect.reach_m)
    flaws = flaws.filter(surface=Surface.EXTERNAL) if effect.external else flaws.exclude(surface=Surface.EXTERNAL)
    return {"flaw_count": flaws.count(), "flaws": flaws.order_by("-depth_pct", "id")[:DEEPEST_LISTED]}
