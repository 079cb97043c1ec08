import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from corrosion.walls.models import WallPoint, WallReading
from psim.accounts.models import AuditEvent
from psim_demo.walls import load_walls
from tests.support.platform import SEGMENT, ok, refused, run_jobs

HEADER = "Point,Distance [m],Date,Thickness [mm]"
ROWS = ("A,100,2016-01-05,9.52", "A,100,2020-01-05,9.31", "A,100,2024-01-05,9.05", "B,9000,2024-01-05,9.4")


def asking(api, pipeline, *rows, header=HEADER):
    file = SimpleUploadedFile("ut.csv", "\n".join([header, *rows, ""]).encode())
    return {
        "pipeline": pipeline.pk,
        "upload": ok(api.post("/api/v1/uploads/", {"file": file}, format="multipart"), 201)["id"],
    }


def imported(api, asked):
    job = ok(api.post("/api/v1/wall-imports/", asked), 202)
    run_jobs()
    return ok(api.get(f"/api/v1/jobs/{job['id']}/"))


def points(api, pipeline):
    return {each["name"]: each for each in ok(api.get(f"/api/v1/pipelines/{pipeline.pk}/wall-assessment/"))["points"]}


def test_a_preview_asks_and_stores_nothing_and_one_bad_row_stops_the_import(api, pipeline):
    asked = asking(api, pipeline, *ROWS, header=HEADER.removesuffix(" [mm]"))
    assert ok(api.post("/api/v1/wall-previews/", asked))["problem"]["field"] == "thickness"
    preview = ok(api.post("/api/v1/wall-previews/", asked | {"unit": "mm"}))
    assert [len(each["readings"]) for each in preview["points"]] == [3, 1]
    assert "not a unit" in refused(api.post("/api/v1/wall-imports/", asked | {"unit": "cubits"}))
    job = imported(api, asking(api, pipeline, *ROWS, "C,50000,2024-01-05,9.4"))
    assert job["status"] == "failed"
    assert "row 6: C, at 50,000 m, is off the line" in job["message"]
    assert points(api, pipeline) == {}
    assert imported(api, asked | {"unit": "mm"})["status"] == "succeeded"
    assert WallReading.objects.count() == 4
    assert api.delete(f"/api/v1/wall-imports/{asked['upload']}/").status_code == 204
    assert [each["reading_count"] for each in points(api, pipeline).values()] == [0, 0]


def test_the_lines_assessment_warns_of_a_point_at_its_minimum(api, pipeline):
    def warned():
        run_jobs()
        return [each for each in pipeline.assessments.first().warnings if "minimum wall" in each]

    imported(api, asking(api, pipeline, *ROWS, "C,500,2024-01-05,6.1"))
    assert "1 monitoring point (C)" in warned()[0]
    WallReading.objects.get(thickness_mm=6.1).delete()
    assert not warned()


def test_a_correction_is_audited_moves_the_life_and_survives_the_log_being_sent_again(api, pipeline):
    imported(api, asking(api, pipeline, *ROWS))
    before = points(api, pipeline)["A"]
    last = ok(api.get("/api/v1/wall-readings/", {"point": before["id"]}))["results"][-1]
    ok(api.patch(f"/api/v1/wall-readings/{last['id']}/", {"thickness_mm": 8.8}))
    assert points(api, pipeline)["A"]["life"]["median_date"] < before["life"]["median_date"]
    event = AuditEvent.objects.get(action="changed", target_type="wall reading")
    assert event.changes == {"thickness_mm": [9.05, 8.8]}

    assert "Some differ" in imported(api, asking(api, pipeline, *ROWS))["message"]
    job = imported(api, asking(api, pipeline, *ROWS, "b,9000,2025-01-05,9.3"))
    assert job["result"]["imported"] == 1
    assert "which are kept (row 4)" in job["result"]["warnings"][1]
    assert {name: each["last_mm"] for name, each in points(api, pipeline).items()} == {"A": 8.8, "B": 9.3}
    ok(api.patch(f"/api/v1/wall-readings/{last['id']}/", {"excluded": True}))
    assert points(api, pipeline)["A"]["last_mm"] == 9.31


def test_the_default_minimum_follows_the_segment_and_says_that_it_is_a_default(api, pipeline):
    segments = [SEGMENT | {"end_m": 5000}, SEGMENT | {"location_class": 2, "wall_mm": 12}]
    ok(api.patch(f"/api/v1/pipelines/{pipeline.pk}/", {"segments": segments}))
    for name, facts in {"A": {"distance_m": 10}, "B": {"distance_m": 6000}, "C": {}, "D": {"minimum_mm": 4}}.items():
        ok(api.post("/api/v1/wall-points/", {"pipeline": pipeline.pk, "name": name, **facts}), 201)
    found = points(api, pipeline)
    at_yield_mm = 7 * 610 / (2 * 360)
    expected_mm = [at_yield_mm / 0.72, at_yield_mm / 0.6, at_yield_mm / 0.6, 4]
    assert [found[name]["minimum_mm"] for name in "ABCD"] == pytest.approx(expected_mm)
    assert [found[name]["minimum_source"] for name in "ABCD"] == ["default"] * 3 + ["entered"]
    assert "no place" in found["C"]["minimum_note"]
    assert ok(api.get(f"/api/v1/wall-points/{found['A']['id']}/forecast/"))["dates"] == []


def test_what_is_typed_in_is_checked(api, pipeline):
    point = {"pipeline": pipeline.pk, "name": "Elbow", "nominal_mm": 9.5}
    reading = {"point": ok(api.post("/api/v1/wall-points/", point), 201)["id"], "date": "2024-01-05", "thickness_mm": 9}
    ok(api.post("/api/v1/wall-readings/", reading), 201)
    for route, body, message in (
        ("points", point | {"name": "ELBOW"}, "already has a point"),
        ("points", point | {"name": "Tee", "distance_m": 20_000}, "line ends before"),
        ("points", point | {"name": "Tee", "minimum_mm": 10}, "more than the nominal"),
        ("readings", reading, "already has a reading"),
        ("readings", reading | {"date": "2999-01-01"}, "to today"),
        ("readings", reading | {"date": "2020-01-01", "thickness_mm": 95}, "far over"),
        ("readings", reading | {"date": "2020-01-01", "thickness_mm": "NaN"}, "valid number"),
    ):
        assert message in refused(api.post(f"/api/v1/wall-{route}/", body))


def test_the_demos_points_get_lives_in_as_few_queries_as_two_points_do(api, pipeline):
    def queries():
        with CaptureQueriesContext(connection) as seen:
            for route in (f"pipelines/{pipeline.pk}/wall-assessment", "wall-points", "wall-readings"):
                ok(api.get(f"/api/v1/{route}/", {"pipeline": pipeline.pk}))
        return len(seen)

    imported(api, asking(api, pipeline, *ROWS))
    few = queries()
    WallPoint.objects.all().delete()
    load_walls(pipeline)
    assert queries() <= few
    found = list(points(api, pipeline).values())
    assert len(found) == 12
    assert all(each["life"] for each in found)
    fan = ok(api.get(f"/api/v1/wall-points/{found[0]['id']}/forecast/"))
    assert fan["low_mm"][0] < found[0]["last_mm"] < fan["high_mm"][0] + 0.1
