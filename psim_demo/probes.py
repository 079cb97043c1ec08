"""The demo's probe, whose rate rises some months after its line's newest run."""

import datetime as dt

import numpy as np
from django.utils import timezone

from corrosion.probes.services import save_probe
from psim.arrays import Floats
from psim.network.models import Pipeline
from psim.telemetry.intake import store_readings
from psim.telemetry.models import Sensor
from psim.units import DAYS_PER_YEAR

TAG = "IVL.ER"
RATES_MM_PER_YEAR = (0.04, 0.1)
"""Before and after the change."""
_HISTORY_DAYS, _CHANGE_DAYS_AGO = 730, 120
_DAY_S = 86_400
_NOISE_MM = 0.002


def load_probe(pipeline: Pipeline) -> None:
    """Two years of readings, twice a day and then hourly for the last week."""
    if Sensor.objects.filter(tag=TAG).exists():
        return
    fields = {"tag": TAG, "name": "Inlet probe", "quantity": "wall_loss", "unit": "mm", "distance_m": 0.0}
    stretch = {"surface": "internal", "start_m": 0.0, "end_m": pipeline.segments.all()[0].end_m}
    save_probe(Sensor(pipeline=pipeline, stale_after_s=60, **fields), stretch)
    now_s = timezone.now().timestamp() // 1
    hours_ago = np.union1d(np.arange(0, _HISTORY_DAYS * 24 + 1, 12), np.arange(7 * 24))
    _send(now_s - 3600.0 * hours_ago, now_s - _HISTORY_DAYS * _DAY_S)


def feed_probe() -> None:
    """One reading, for now. Never into a real pipeline that shares the tag."""
    sensor = Sensor.objects.filter(tag=TAG, pipeline__simulated=True).first()
    if sensor and (first := sensor.readings.order_by("time").first()):
        _send(np.array([timezone.now().timestamp() // 1]), first.time.timestamp())


def _send(seconds: Floats, installed_s: float) -> None:
    days = (seconds - installed_s) / _DAY_S
    before, after = np.array(RATES_MM_PER_YEAR) / DAYS_PER_YEAR
    loss_mm = before * days + (after - before) * np.maximum(days - _HISTORY_DAYS + _CHANGE_DAYS_AGO, 0)
    values = np.random.default_rng(round(seconds[0] - installed_s)).normal(loss_mm, _NOISE_MM).round(4)
    store_readings(
        [
            {"tag": TAG, "time": dt.datetime.fromtimestamp(second, dt.UTC).isoformat(), "value": value}
            for second, value in zip(seconds.tolist(), values.tolist(), strict=True)
        ]
    )
