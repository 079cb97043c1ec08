"""Filtering a probe's readings once, however often the answer is asked for."""

import datetime as dt

import numpy as np
from django.db.models import Count, Sum

from corrosion.engine.clock import epoch_years
from corrosion.engine.histories import DEFAULT_AGE_YEARS
from corrosion.engine.probes import NoRate, Track, track_probe
from corrosion.probes.models import LOSS_SIGNS, Probe
from psim.network.services import segment_values
from psim.telemetry.history import hourly_means

SEED = 0
_EPOCH = dt.date(1970, 1, 1)
_LAST: dict[int, tuple[object, Track | NoRate]] = {}
"""By sensor, what this process last gave the filter, and its answer."""


def load_track(probe: Probe, now: dt.datetime) -> Track | NoRate:
    """From whole UTC days only, so that the day's heat doesn't pass for a trend, and the filter runs once a day."""
    sensor = probe.sensor
    until = dt.datetime.combine(now.astimezone(dt.UTC).date(), dt.time(), dt.UTC) - dt.timedelta(hours=1)
    # Readings are only ever added, so their count tells whether any has come late.
    stored = sensor.hours.filter(hour__lte=until).aggregate(hours=Count("*"), readings=Sum("count"))
    year_installed = segment_values(sensor.pipeline, np.array([sensor.distance_m]), "year_installed")[0]
    laid_years = float(np.nan_to_num(year_installed + 0.5 - 1970, nan=epoch_years(until.date()) - DEFAULT_AGE_YEARS))
    given = (*stored.values(), laid_years, probe.readings_from, probe.noise_mm)
    last = _LAST.get(sensor.pk)
    if not last or last[0] != given:
        hours, values = hourly_means(sensor, until)
        kept = hours >= ((probe.readings_from or _EPOCH) - _EPOCH).days * 24
        loss_mm, rng = values[kept] * LOSS_SIGNS[sensor.quantity], np.random.default_rng(SEED)
        track = track_probe(hours[kept], loss_mm, laid_years, rng, noise_mm=probe.noise_mm or 0.0)
        last = _LAST[sensor.pk] = given, track
    return last[1]
