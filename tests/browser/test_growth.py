"""The Anomaly screen, the hot spots and the Model tab, on a line whose tallies are written here."""

import datetime as dt
import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.screens import EXAMPLES
from tests.support.stack import wait_for

THIS_YEAR = dt.datetime.now(dt.UTC).year
YEARS = (THIS_YEAR - 15, THIS_YEAR - 8, THIS_YEAR - 1)
HOT_M = np.arange(1001.0, 1060, 4)
HOT_CALLS_PCT = (20, 38, 56)
DROPPED_M, DROPPED_CALLS_PCT = 303.0, (48, 55, None)


def tally(run):
    """Slow flaws all along, one fast stretch, and a deep flaw that the last run leaves out."""
    line, noise = np.random.default_rng(0), np.random.default_rng(run + 1)
    welds_m = np.append(0, line.uniform(9, 13, 200).cumsum())
    slow = [(at, line.uniform(14, 24) + 2 * run + noise.normal(0, 2)) for at in np.arange(10.0, 2100, 20)]
    flaws = [each for each in slow if not HOT_M[0] < each[0] < HOT_M[-1]]
    flaws += [(at, HOT_CALLS_PCT[run]) for at in HOT_M] + [(DROPPED_M, DROPPED_CALLS_PCT[run])]
    hours = line.integers(1, 13, len(flaws))
    rows = [(at, f"Girth weld,{10 * (n + 1)},7.1,,,,,,,") for n, at in enumerate(welds_m)]
    rows += [
        (at, f"Metal loss,,7.1,{depth:.0f},10,150,30,{hour}:00,External,")
        for (at, depth), hour in zip(flaws, hours, strict=True)
        if depth
    ]
    header = (EXAMPLES / "tally.csv").read_text().partition("\n")[0]
    return "\n".join([header, *(f"{at:.3f},{rest}" for at, rest in sorted(rows))])


def assessment(rest, line):
    (status,) = rest.get("status/", params={"id": line}).json()["results"]
    return status["assessment"] and f"assessments/{status['assessment']['id']}"


@pytest.fixture(scope="module")
def line(rest):
    route = rest.post("uploads/", files={"file": ("route.geojson", (EXAMPLES / "route.geojson").read_bytes())}).json()
    pipe = {"diameter_mm": 406.4, "wall_mm": 7.1, "grade": "X52", "maop_mpa": 6.9, "year_installed": THIS_YEAR - 30}
    body = {"name": "Growing", "route_upload": route["id"], "length_m": 2250, "segments": [pipe]}
    line = rest.post("pipelines/", json=body).json()["id"]
    for run, year in enumerate(YEARS):
        files = {"file": (f"{year}.csv", tally(run))}
        job = rest.post(f"pipelines/{line}/runs/", files=files, data={"date": f"{year}-06-01"}).json()["id"]
        wait_for(lambda job=job: rest.get(f"jobs/{job}/").json()["status"] == "succeeded", "the import")

    def learned():
        fits = rest.get(f"{at}/growth/").json()["fits"] if (at := assessment(rest, line)) else []
        return [len(fit["tools"]) for fit in fits] == [len(YEARS)]

    wait_for(learned, "an assessment of every run")
    return line


def rows_of(page, table):
    return page.get_by_role("table", name=table).locator("tbody").get_by_role("row")


def faults(page):
    return [each["id"] for each in Axe().run(page).response["violations"] if each["impact"] in ("serious", "critical")]


def test_from_a_hot_spot_to_the_dates_at_which_its_fastest_anomaly_crosses_each_limit(page, rest, line):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(f"/pipelines/{line}")
    expect(page.get_by_role("img", name="Growth rate")).to_be_visible()
    expect(page.get_by_role("group", name="Map legend")).to_contain_text("Hot spot")
    expect(rows_of(page, "Anomalies").first).to_be_visible()
    assert page.get_by_role("table", name="Anomalies").evaluate("t => t.offsetWidth <= t.parentElement.clientWidth")
    assert faults(page) == []

    page.get_by_role("region", name="Hot spots").get_by_role("button", name=re.compile(r"1\.0\d\d to 1\.0")).click()
    expect(page.get_by_text("In the zoomed stretch")).to_be_visible()
    start_m, end_m = map(int, re.search(r"from=(\d+)&to=(\d+)", page.url).groups())
    assert 900 < start_m < HOT_M[0] < HOT_M[-1] < end_m < 1160

    page.get_by_role("button", name="Growth now").click()
    expect(rows_of(page, "Anomalies").first.get_by_role("cell").nth(5)).not_to_have_text(str(HOT_CALLS_PCT[-1]))
    page.get_by_role("button", name="Growth now").click()
    expect(rows_of(page, "Anomalies").first.get_by_role("cell").nth(5)).to_have_text(str(HOT_CALLS_PCT[-1]))
    rows_of(page, "Anomalies").first.click()
    page.get_by_role("link", name="Why this number?").click()

    expect(rows_of(page, "History").locator("td:nth-child(4)")).to_have_text([str(each) for each in HOT_CALLS_PCT])
    detail = rest.get(f"{assessment(rest, line)}/anomalies/{page.url.rpartition('/')[2]}/").json()
    limits = rows_of(page, "Limits")
    for name, key in (("Depth limit", "depth_limit"), ("1.1 × MAOP", "pressure_limit"), ("Burst at", "burst_limit")):
        dates = limits.filter(has_text=name).locator("time")
        expect(dates.nth(0)).to_have_attribute("datetime", detail["growth"][key]["earliest"])
        expect(dates.nth(1)).to_have_attribute("datetime", detail["growth"][key]["expected"])
    expect(limits.last.locator("time")).to_have_attribute("datetime", detail["repair_due"])

    page.get_by_role("button", name="Compare other models").click()
    two_point = rows_of(page, "Other models").filter(has_text="Two-point")
    # 18% of the wall in each 7 years takes 56% to 80% in 9.3 years from June of the last run's year.
    expect(two_point.get_by_role("cell").last).to_have_text(re.compile(f"{YEARS[-1] + 9}|{YEARS[-1] + 10}"))
    two_point.get_by_role("button").click()
    page.reload()
    expect(page.get_by_role("region", name="Measurements and forecast")).to_contain_text("Two-point")
    assert faults(page) == []


def test_an_anomaly_that_the_newest_run_missed_is_labelled_wherever_it_is_listed(page, line):
    page.goto(f"/actions?pipeline={line}&sort=-depth_pct")
    expect(rows_of(page, "Actions").filter(has_text="Not seen")).to_have_count(1)
    rows_of(page, "Actions").filter(has_text="Not seen").get_by_role("link", name="0.303").click()
    expect(page.get_by_role("list", name="Not seen")).to_contain_text(f"from the run of 1 Jun {YEARS[1]}")
    page.get_by_label("Show anomalies").select_option("Not seen")
    expect(rows_of(page, "Anomalies")).to_contain_text(["Not seen"])
    expect(rows_of(page, "Anomalies")).to_have_count(1)
    page.get_by_role("link", name="Why this number?").click()
    expect(rows_of(page, "History").locator("td:nth-child(4)")).to_contain_text(["48", "55", "No call"])

    page.goto(f"/pipelines/{line}/anomalies/none")
    expect(page.get_by_text("Not in this assessment")).to_be_visible()


def test_with_one_run_the_model_tab_gives_assumptions_and_not_findings(page, rest):
    (kern,) = (each["id"] for each in rest.get("pipelines/").json()["results"] if each["name"] == "Kern River")
    page.goto(f"/growth/{kern}")
    fit = page.get_by_role("region", name="What the fit rests on")
    expect(fit).to_contain_text("Growth not measured")
    expect(fit.get_by_role("definition").first).to_contain_text("Assumed")
    expect(rows_of(page, "Tools").get_by_role("cell").last).to_have_text("Not measured")


def test_an_engineer_changes_the_model_and_every_screen_says_so(page, rest, line):
    page.goto(f"/growth/{line}")
    expect(page.get_by_role("region", name="What the fit rests on")).to_contain_text("learned from 3 runs")
    expect(rows_of(page, "Tools")).to_have_count(len(YEARS))
    page.get_by_role("combobox", name="Model").select_option("two_point")
    assert rest.get(f"pipelines/{line}/growth-model/").json()["model"] == "hierarchical"
    page.get_by_role("button", name="Assess with this model").click()
    expect(page.get_by_text("This line is assessed by Two-point")).to_be_visible()
    expect(page.get_by_role("list", name="Warnings")).to_contain_text("not by the default")

    page.get_by_role("link", name="Hot spot 1").click()
    expect(page.get_by_text("In the zoomed stretch")).to_be_visible()
    rows_of(page, "Anomalies").first.click()
    page.get_by_role("link", name="Why this number?").click()
    expect(page.get_by_role("region", name="What it rests on")).to_contain_text("This forecast doesn't use them")

    rest.put(f"pipelines/{line}/growth-model/", json={"model": "hierarchical"})
    expect(page.get_by_role("region", name="Measurements and forecast")).to_contain_text("Hierarchical")
