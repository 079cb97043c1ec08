import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from corrosion.growth.models import SamplingAttempt, StoredFit
from psim.jobs import runner, services
from psim.jobs.models import Job
from tests.support.growth import matched_line
from tests.support.platform import ok, refused, run_jobs


@pytest.fixture
def path(api, pipeline, settings, tmp_path):
    """Of a line with one run, which leaves few parameters to sample."""
    settings.DATA_DIR = tmp_path
    (content,) = matched_line(flaws=60, years=(2022,)).files
    form = {"file": SimpleUploadedFile("2022.csv", content), "date": "2022-01-01"}
    ok(api.post(f"/api/v1/pipelines/{pipeline.pk}/runs/", form, format="multipart"), 202)
    run_jobs()
    return f"/api/v1/pipelines/{pipeline.pk}/sampling-attempts/"


def sample(api, path, **order):
    job = ok(api.post(path, order), 202)
    run_jobs()
    assert Job.objects.get(pk=job["id"]).status == "succeeded"
    return ok(api.get(path))["results"][0]


def fit_in_use(api, pipeline):
    assessment = pipeline.assessments.get(is_current=True)
    return ok(api.get(f"/api/v1/assessments/{assessment.pk}/growth/"))["fits"][0]


def test_only_a_converged_fit_is_published_and_only_until_the_data_changes(api, pipeline, path):
    short = sample(api, path, most_draws=20)
    assert (short["converged"], short["draws"], short["outdated"]) == (False, 20, False)
    assert "too few effective draws" in " ".join(short["reasons"])
    assert not StoredFit.objects.filter(sampled=True).exists()
    assert not fit_in_use(api, pipeline)["sampled"]

    full = sample(api, path)
    assert (full["converged"], full["reasons"], full["outdated"]) == (True, [], False)
    assert fit_in_use(api, pipeline)["sampled"]
    parameters = ok(api.get(f"/api/v1/sampling-attempts/{full['id']}/diagnostics/"))["parameters"]
    assert "external.depth" in [each["key"] for each in parameters]
    for each in parameters:
        assert each["r_hat"] <= 1.01
        assert min(each["bulk_ess"], each["tail_ess"]) >= 400
        assert abs(each["gap_sds"]) < 0.5
        assert len(each["traces"]) == 4

    segment = pipeline.segments.get()
    segment.year_installed -= 10
    segment.save()
    run_jobs()
    assert [each["outdated"] for each in ok(api.get(path))["results"]] == [True, True]
    assert not fit_in_use(api, pipeline)["sampled"]


def test_sampling_stops_when_cancelled_and_stores_nothing(api, path):
    job = Job.objects.get(pk=ok(api.post(path), 202)["id"])

    def cancel_in_the_warm_up(execute, sql, parameters, many, context):
        result = execute(sql, parameters, many, context)
        if sql.startswith("UPDATE") and any(str(each).startswith("Warming up") for each in parameters):
            services.cancel(job)
        return result

    with connection.execute_wrapper(cancel_in_the_warm_up):
        runner.run(job.pk)
    job.refresh_from_db()
    assert (job.status, SamplingAttempt.objects.count()) == ("cancelled", 0)


def test_a_line_with_nothing_to_sample_says_so(api, pipeline):
    path = f"/api/v1/pipelines/{pipeline.pk}/sampling-attempts/"
    assert "North has no run that sizes metal loss" in refused(api.post(path))
    assert "greater than or equal to 10" in refused(api.post(path, {"most_draws": 3}))
    assert ok(api.get(path))["results"] == []
    refused(api.get("/api/v1/pipelines/0/sampling-attempts/"), 404)
