import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from corrosion.populations.models import PitPopulation
from psim.progress import silent
from reliability.evaluation import evaluate
from tests.populations.support import pitting
from tests.support.platform import SEGMENT, import_tally, ok, refused, run_jobs


def listed(api, pipeline, number=""):
    found = ok(api.get(f"/api/v1/pipelines/{pipeline.pk}/pit-populations/{number}"))
    return found.get("results", found)


def reassess(api, pipeline):
    ok(api.post(f"/api/v1/pipelines/{pipeline.pk}/assess/"), 202)
    run_jobs()


def test_an_assessment_counts_the_unseen_pits_that_the_api_shows(api, pipeline):
    assert listed(api, pipeline) == []
    import_tally(api, pipeline, *pitting(120, mean_pct=9))
    outside, inside = listed(api, pipeline)
    assert [(each["stretch"]["surface"], each["stretch"]["calls"]) for each in (outside, inside)] == [
        *(("external", 120), ("internal", 0))
    ]
    nodes = {node["id"]: node for node in pipeline.assessments.get(is_current=True).fault_tree}
    assert nodes["segment-1/corrosion/external/unseen"]["annual_pof"] == pytest.approx(outside["annual_pof"])
    assert outside["annual_pof"][0] > 0

    counts = listed(api, pipeline, "0/")["forecast"]["counts"]
    assert [year[0] for year in counts["reported"]["mean"]] == pytest.approx([120] * 31)
    unseen = counts["undetected"]["mean"][0][1] + counts["not_started"]["mean"][0][1]
    assert unseen == pytest.approx(outside["unseen_from_10_pct"], rel=1e-4)
    refused(api.get(f"/api/v1/pipelines/{pipeline.pk}/pit-populations/2/"), 404)
    with CaptureQueriesContext(connection) as queries:
        listed(api, pipeline)
    assert sum("inspections_run" in each["sql"] for each in queries) <= 2


def test_a_fit_is_reused_until_its_inputs_change_and_computing_writes_nothing(api, pipeline):
    import_tally(api, pipeline, *pitting(30, mean_pct=9))
    before = listed(api, pipeline)[0]
    PitPopulation.objects.filter(number=0).update(summary=before["stretch"] | {"doubts": ["As stored"]})
    ok(api.patch(f"/api/v1/pipelines/{pipeline.pk}/", {"segments": [SEGMENT | {"maop_mpa": 10}]}))
    reassess(api, pipeline)
    loaded = listed(api, pipeline)[0]
    assert loaded["stretch"]["doubts"] == ["As stored"]
    assert loaded["pof"][-1] > before["pof"][-1]

    ok(api.patch(f"/api/v1/pipelines/{pipeline.pk}/", {"segments": [SEGMENT | {"year_installed": 2010}]}))
    found = evaluate(type(pipeline).objects.get(), timezone.now(), silent).populations
    assert listed(api, pipeline)[0] == loaded
    found.store()
    younger = listed(api, pipeline)[0]
    assert younger["fingerprint"] != before["fingerprint"]
    assert younger["stretch"]["starts_per_year"]["median"] > 1.5 * before["stretch"]["starts_per_year"]["median"]


def test_two_tools_of_one_day_do_not_count_the_pipe_twice(api, pipeline):
    import_tally(api, pipeline, *pitting(30))
    import_tally(api, pipeline, *pitting(30)[:10])
    assert [each["stretch"]["calls"] for each in listed(api, pipeline)] == [30, 0]
