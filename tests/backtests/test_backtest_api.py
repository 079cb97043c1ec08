import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from corrosion.engine.families import FAMILIES
from corrosion.engine.methods import METHODS
from psim.inspections.models import Feature, Run
from tests.support.growth import YEARS, matched_line
from tests.support.matching import pit, with_welds
from tests.support.platform import ok, refused, run_jobs


def upload(api, pipeline, years, files):
    for year, content in zip(years, files, strict=True):
        form = {"file": SimpleUploadedFile(f"{year}.csv", content), "date": f"{year}-01-01"}
        ok(api.post(f"/api/v1/pipelines/{pipeline.pk}/runs/", form, format="multipart"), 202)
    run_jobs()


def test_a_backtest_is_stored_and_holds_until_the_matches_or_the_runs_change(api, pipeline):
    path = f"/api/v1/pipelines/{pipeline.pk}/backtest/"
    upload(api, pipeline, YEARS, matched_line(flaws=150).files)

    def backtest():
        job = ok(api.post(path), 202)
        assert ok(api.get(path))["job"]["id"] == job["id"]
        run_jobs()
        state = ok(api.get(path))
        assert (state["job"], state["result"]["outdated"]) == (None, False)
        return state["result"]

    def outdated():
        run_jobs()
        return ok(api.get(path))["result"]["outdated"]

    result = backtest()
    scores = {each["name"]: each for each in result["methods"]}
    assert (scores.keys(), result["hidden_run"]["date"]) == (METHODS.keys(), "2022-01-01")
    calls = ok(api.get(f"{path}calls/", {"method": "two_point"}))
    errors = np.subtract(calls["mean_pct"], calls["hidden_call_pct"])
    assert errors.mean() == pytest.approx(scores["two_point"]["bias_pct"]["value"], abs=0.01)
    features = Feature.objects.in_bulk(calls["features"])
    assert [features[pk].depth_pct for pk in calls["features"]] == calls["hidden_call_pct"]
    assert "not a valid choice" in refused(api.get(f"{path}calls/", {"method": "guess"}))

    ok(api.post(f"/api/v1/pipelines/{pipeline.pk}/match/"), 202)
    assert not outdated()
    ok(api.post("/api/v1/decisions/", {"old_features": [], "new_features": calls["features"][:1], "same": True}), 201)
    assert outdated()
    assert backtest()["anomalies"] == result["anomalies"] - 1
    assert api.delete(f"/api/v1/runs/{Run.objects.last().pk}/").status_code == 204
    assert outdated()
    assert "North has 2" in refused(api.post(path))


def test_a_line_with_too_little_in_common_fails_with_the_reason_and_stores_nothing(api, pipeline):
    path = f"/api/v1/pipelines/{pipeline.pk}/backtest/"
    assert ok(api.get(path)) == {"runs": 0, "least_runs": 3, "job": None, "result": None}
    upload(api, pipeline, YEARS, [with_welds(pit(20, depth)) for depth in (20, 25, 30)])
    ok(api.post(path), 202)
    run_jobs()
    state = ok(api.get(path))
    assert (state["job"]["status"], state["result"]) == ("failed", None)
    assert "1 unrepaired anomaly in common" in state["job"]["message"]
    refused(api.get(f"{path}calls/"), 404)


def test_any_call_of_a_flaw_gives_its_forecast_by_every_family(api, pipeline):
    wrap = ("39,Start composite wrap,,,,,,", "41,End composite wrap,,,,,,")
    upload(
        api, pipeline, (2012, 2022), [with_welds(pit(20, 31), pit(40, 45)), with_welds(pit(20, 41), pit(40, 52), *wrap)]
    )

    def forecasts(depth_pct):
        feature = Feature.objects.get(depth_pct=depth_pct)
        return {each["name"]: each for each in ok(api.get(f"/api/v1/features/{feature.pk}/forecasts/"))["methods"]}

    found = forecasts(41)
    assert found.keys() == FAMILIES.keys()
    assert found == forecasts(31)
    two_point = found["two_point"]
    assert two_point["dates"][:21:20] == ["2022-01-01", "2042-01-01"]
    assert two_point["mean_pct"][:21:20] == pytest.approx([41, 61], abs=0.05)
    assert two_point["high_pct"][0] - two_point["low_pct"][0] == pytest.approx(2 * 1.645 * 7.8, abs=0.1)
    assert all(np.ptp(each["mean_pct"]) == 0 for each in forecasts(52).values())
    weld = Feature.objects.exclude(kind="metal_loss").first()
    assert "Only metal loss" in refused(api.get(f"/api/v1/features/{weld.pk}/forecasts/"))
