import datetime as dt
import json

import numpy as np
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from corrosion.engine.clock import epoch_years
from corrosion.probes.services import probe_paces
from psim.accounts.models import AuditEvent
from psim.network.models import Pipeline
from psim.telemetry.models import Sensor
from psim_demo.probes import RATES_MM_PER_YEAR, feed_probe, load_probe
from tests.support.platform import LENGTH_M, add_sensor, import_tally, ok, refused, run_jobs
from tests.support.runs import flaw


def send_losses(api, tag, days_ago=range(800), scale=1.0, zero=0.0):
    """0.1 mm a year, and 0.3 in the last 150 days."""
    days = np.array(days_ago)
    loss_mm = (0.1 * (800 - days) + 0.2 * np.maximum(150 - days, 0)) / 365.25
    values = zero + scale * np.random.default_rng(len(days)).normal(loss_mm, 0.001)
    times = [(timezone.now() - dt.timedelta(days=int(each))).isoformat() for each in days]
    batch = [{"tag": tag, "time": time, "value": value} for time, value in zip(times, values.tolist(), strict=True)]
    assert ok(api.post("/api/v1/readings/", batch))["stored"] == len(batch)


def inspect(api, pipeline, days_ago=200):
    date = timezone.now().date() - dt.timedelta(days=days_ago)
    rows = (flaw(1000, 30), flaw(2000, 20, 60, "internal"), flaw(9000, 35, 60, "internal"))
    assert import_tally(api, pipeline, *rows, date=date.isoformat())["status"] == "succeeded"
    return epoch_years(date)


def test_a_bare_sensor_carries_its_change_to_the_inside_flaws_and_states_its_defaults(api, pipeline):
    run_years = inspect(api, pipeline)
    sensor = add_sensor(api, pipeline, "UT", "wall_thickness", "mil", 3000)
    send_losses(api, "UT", scale=-1 / 0.0254, zero=374)

    (effect,) = probe_paces(pipeline, timezone.now())
    assert effect.pace.future_rates(np.array([0.2]), run_years) == pytest.approx(0.6, rel=0.08)
    reached = effect.reaches(np.array([-2.0, 5000, 5000, LENGTH_M + 3]), np.array([False, True, False, False]))
    assert reached.tolist() == [True, False, True, True]
    assert "(default). Inside flaws, by default." in str(effect.inputs[0])
    assert effect.warnings[0].startswith("Probe UT: it has sped up")
    assert json.loads(json.dumps(effect.basis, allow_nan=False))["factor"] == pytest.approx(3, rel=0.08)

    shown = ok(api.get(f"/api/v1/probes/{sensor['id']}/track/"))
    assert shown["finding"]["baseline_mm_per_year"] == pytest.approx(0.1, rel=0.03)
    assert shown["finding"]["since_run_mm_per_year"] == pytest.approx(0.25, rel=0.03)
    assert [each["depth_pct"] for each in shown["flaws"]] == [35, 20]
    assert shown["steps"][-1]["loss_mm"] == pytest.approx((80 + 30) / 365.25 + 0.3, rel=0.05)


def test_a_tripled_rate_reaches_the_assessment_of_inside_flaws_alone_until_the_probe_is_switched_off(api, pipeline):
    def growth_pct():
        """In the coming two years, of each flaw in order of distance."""
        run_jobs()
        url = f"/api/v1/assessments/{pipeline.assessments.get(is_current=True).pk}/anomalies/"
        flaws = sorted(ok(api.get(url))["results"], key=lambda each: each["distance_m"])
        depths = np.array([ok(api.get(f"{url}{each['feature']}/"))["curves"]["depth_mean_pct"] for each in flaws])
        return depths[:, 2] - depths[:, 0]

    inspect(api, pipeline)
    before = growth_pct()
    sensor = add_sensor(api, pipeline, "ER", "wall_loss", "mm")
    send_losses(api, "ER")
    assert growth_pct() == pytest.approx(before * [1, 3, 3], rel=0.12)
    ok(api.patch(f"/api/v1/probes/{sensor['id']}/", {"settings": {"enabled": False}}))
    assert growth_pct() == pytest.approx(before)


def test_readings_are_read_once_until_late_ones_come_or_a_setting_changes(api, pipeline):
    sensor = add_sensor(api, pipeline, "ER", "wall_loss", "um")
    send_losses(api, "ER", range(1, 20), scale=1000)
    (effect,) = probe_paces(pipeline, timezone.now())
    assert effect.pace is None
    assert "too few to show a rate" in effect.warnings[0]
    assert len(ok(api.get(f"/api/v1/probes/{sensor['id']}/track/"))["days"]) == 19

    send_losses(api, "ER", range(20, 800), scale=1000)
    first = probe_paces(pipeline, timezone.now())[0].tracked.track
    send_losses(api, "ER", [0], scale=1000)
    assert probe_paces(pipeline, timezone.now())[0].tracked.track is first

    since = str(timezone.now().date() - dt.timedelta(days=100))
    ok(api.patch(f"/api/v1/probes/{sensor['id']}/", {"settings": {"readings_from": since}}))
    assert str(probe_paces(pipeline, timezone.now())[0].finding.first_date) == since


def test_a_silent_probe_keeps_its_raised_rate_until_a_much_later_run(api, pipeline):
    inspect(api, pipeline)
    add_sensor(api, pipeline, "ER", "wall_loss", "mm")
    send_losses(api, "ER", range(40, 800))
    (effect,) = probe_paces(pipeline, timezone.now())
    assert effect.finding.factor == pytest.approx(3, rel=0.1)
    assert "no usable reading since" in effect.warnings[-1]

    add_sensor(api, pipeline, "OLD", "wall_loss", "mm", 9000)
    send_losses(api, "OLD", range(600, 800))
    working, dead = probe_paces(pipeline, timezone.now())
    assert dead.pace is None
    assert "changes nothing" in dead.warnings[0]
    assert working.end_m == pipeline.length_m


def test_working_probes_share_the_line_and_one_switched_off_gives_its_share_back(api, pipeline):
    ids = [add_sensor(api, pipeline, f"P{at}", "wall_loss", "mm", at)["id"] for at in (1000, 5000, 9000)]
    for tag in ("P1000", "P5000"):
        send_losses(api, tag, range(100))
    first, second, _ = probe_paces(pipeline, timezone.now())
    assert (first.start_m, first.end_m, second.start_m, second.end_m) == (0, 3000, 3000, pipeline.length_m)
    ok(api.patch(f"/api/v1/probes/{ids[1]}/", {"settings": {"enabled": False}}))
    first, third = probe_paces(pipeline, timezone.now())
    assert (first.end_m, third.tag) == (pipeline.length_m, "P9000")


def new_probe(pipeline, **changes):
    return {"pipeline": pipeline.pk, "tag": "ER", "quantity": "wall_loss", "unit": "mm", "distance_m": 500, **changes}


def test_a_probe_is_added_with_its_settings_and_changes_are_audited(api, pipeline):
    settings = {"surface": "external", "start_m": 400, "end_m": 1200}
    made = ok(api.post("/api/v1/probes/", new_probe(pipeline, settings=settings)), 201)
    changed = ok(api.patch(f"/api/v1/probes/{made['id']}/", {"name": "Creek", "settings": {"end_m": 1500}}))
    assert (changed["name"], changed["settings"]["surface"]) == ("Creek", "external")
    assert AuditEvent.objects.get(target_type="probe", action="changed").changes == {"end_m": [1200, 1500]}
    inspect(api, pipeline)
    assert [each["depth_pct"] for each in ok(api.get(f"/api/v1/probes/{made['id']}/track/"))["flaws"]] == [30]
    Pipeline.objects.filter(pk=pipeline.pk).delete()
    assert ok(api.get("/api/v1/probes/"))["results"] == []


def test_a_probe_that_makes_no_sense_is_refused_whole(api, pipeline):
    for changes, reason in [
        ({"quantity": "pressure", "unit": "bar"}, "wall_loss or wall_thickness"),
        ({"unit": "bar"}, "does not convert"),
        ({"settings": {"surface": "external"}}, "outside probe's stretch"),
        ({"settings": {"start_m": 5}}, "both ends"),
        ({"settings": {"start_m": 5, "end_m": 5}}, "end after"),
        ({"settings": {"start_m": 5, "end_m": 20_000}}, "beyond the end"),
        ({"settings": {"noise_mm": -1}}, "noise_mm"),
        ({"settings": {"noise": 1}}, "no such field"),
    ]:
        assert reason in refused(api.post("/api/v1/probes/", new_probe(pipeline, **changes)))
    assert not Sensor.objects.exists()


def test_the_list_takes_as_many_queries_for_many_probes_as_for_one(api, pipeline):
    counts = []
    for tags in (["A"], ["B", "C", "D"]):
        for tag in tags:
            add_sensor(api, pipeline, tag, "wall_loss", "mm")
        ok(api.get("/api/v1/probes/"))
        with CaptureQueriesContext(connection) as queries:
            ok(api.get(f"/api/v1/probes/?pipeline={pipeline.pk}"))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_demos_probe_shows_its_true_rates_and_is_fed_only_on_a_simulated_line(api, pipeline):
    inspect(api, pipeline, days_ago=219)
    load_probe(pipeline)
    found = probe_paces(pipeline, timezone.now())[0].finding
    assert (found.baseline_mm_per_year, found.rate_mm_per_year) == pytest.approx(RATES_MM_PER_YEAR, rel=0.2)

    readings = Sensor.objects.get().readings.order_by("time")
    readings.last().delete()
    count, last = readings.count(), readings.last()
    feed_probe()
    assert readings.count() == count
    Pipeline.objects.update(simulated=True)
    feed_probe()
    assert readings.count() == count + 1
    assert readings.last().value == pytest.approx(last.value, abs=0.015)
