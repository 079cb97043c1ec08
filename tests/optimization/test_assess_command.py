import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

from psim.cli import main
from tests.support.growth import YEARS, matched_line
from tests.support.matching import pit, with_welds
from tests.support.runs import event, flaw, tally_csv

EXAMPLES = Path(__file__).parents[2] / "examples"
METRIC = ["--date", "2026-05-27", "--diameter", "406.4mm", "--grade", "X52", "--maop", "6.894757 MPa"]
US = ["--date", "2026-05-27", "--diameter", "16in", "--grade", "x-52", "--maop", "1000psi"]


@pytest.fixture
def psim(capsys):
    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as ended:
            main(["assess", *map(str, arguments)])
        out, err = capsys.readouterr()
        assert ended.value.code == status, err
        assert status == 0 or out == ""
        return out if status == 0 else err

    return run


def test_the_real_2022_run(psim, reference_data):
    path = reference_data / "data/inspections/three-runs.xlsx"
    document = json.loads(psim(f"{path}#2022", "--date", "2022-02-23", "--maop", "1025psi", "--json"))
    rows = {each["row"]: each for each in document["anomalies"]}
    header, *sheet = CalamineWorkbook.from_path(path).get_sheet_by_name("2022").to_python()
    vendor_psi = [sheet[row - 2][header.index("Mod B31G Pburst [PSI]")] for row in rows]

    assert (document["as_of"], document["years"], len(rows)) == ("2022-02-23", list(range(31)), 2624)
    assert [each["burst_mpa"]["modified_b31g"] * 145.0377 for each in rows.values()] == pytest.approx(
        vendor_psi, rel=0.01
    )
    assert [(rows[row]["action"], rows[row]["repaired"]) for row in (3233, 3846)] == [("repair", False)] * 2
    assert (rows[3322]["repaired"], rows[3322]["action"], rows[2096]["repaired"]) == (True, "none", False)
    assert sum(each["action"] == "repair" for each in rows.values()) <= 262
    small = [each["action"] for each in rows.values() if each["depth_pct"] <= 20 and each["length_mm"] <= 50.8]
    assert small.count("none") / len(small) >= 0.95


def test_the_same_line_in_inches_and_in_millimetres_has_the_same_risk(psim):
    metric = json.loads(psim(EXAMPLES / "tally.csv", *METRIC, "--json"))["anomalies"]
    us = json.loads(psim(EXAMPLES / "tally-us-units.xlsx", *US, "--json"))["anomalies"]
    assert [each["action"] for each in us] == [each["action"] for each in metric]
    assert np.array([each["pof"] for each in us]) == pytest.approx(np.array([each["pof"] for each in metric]), rel=0.01)


def test_a_repair_is_due_within_the_year_and_nothing_else_is(psim):
    anomalies = json.loads(psim(EXAMPLES / "tally.csv", *METRIC, "--years", 12, "--json"))["anomalies"]
    assert {each["action"] for each in anomalies} == {"repair", "inspect", "none"}
    for each in anomalies:
        assert (each["action"] == "repair") == ((each["due"] or "9999") < "2027-05-27")
        assert len(each["pof"]) == len(each["depth_mean_pct"]) == len(each["depth_sd_pct"]) == 13


def test_a_run_that_cannot_be_aligned_is_left_out_and_owned_up_to(psim, tmp_path):
    (old := tmp_path / "old.csv").write_bytes(tally_csv(flaw(1, 20)))
    document = json.loads(psim(EXAMPLES / "tally.csv", old, *METRIC, "--date", "2019-01-01", "--json"))
    assert (document["run"], document["as_of"], document["growth"]["learned"]) == ("tally", "2026-05-27", False)
    assert any("can't be aligned" in warning for warning in document["warnings"])


def files(tmp_path, contents, years):
    for year, content in zip(years, contents, strict=True):
        (tmp_path / f"{year}.csv").write_bytes(content)
    return [*(tmp_path / f"{year}.csv" for year in years), *(f"--date={year}-01-01" for year in years), *METRIC[2:]]


def test_three_runs_forecast_better_than_the_last_alone(psim, tmp_path):
    known = matched_line("linear", flaws=800, median_depth_mm=2.2)
    newest = np.flatnonzero(known.histories.called[:, -1])
    truth = known.depth_pct(2029)[newest[np.argsort(known.histories.feature[newest, -1])]]

    def error(*arguments):
        anomalies = json.loads(psim(*arguments, "--years", 7, "--json"))["anomalies"]
        return np.sqrt(np.mean((np.array([each["depth_mean_pct"][7] for each in anomalies]) - truth) ** 2))

    three = files(tmp_path, known.files, YEARS)
    assert error(*three) < 0.85 * error(*files(tmp_path, known.files[-1:], YEARS[-1:]))
    assert error(*three) < 0.65 * error(*three, "--growth", "two_point")


def test_a_deep_flaw_that_the_newest_run_missed_is_listed_apart_and_still_needs_repair(psim, tmp_path):
    runs = [with_welds(pit(20, 21), pit(40, 75), pit(60, 25)), with_welds(pit(20, 25))]
    arguments = [*files(tmp_path, runs, (2015, 2022)), "--wall", "9.5mm"]
    document = json.loads(psim(*arguments, "--json"))
    assert [each["depth_pct"] for each in document["anomalies"]] == [25]
    assert [(e["run"], e["depth_pct"], e["action"]) for e in document["not_seen"]] == [("2015", 75, "repair")]
    assert document["not_seen"][0]["depth_mean_pct"][0] > 75
    assert 'last seen by the run "2015"' in psim(*arguments)


def test_a_run_with_no_metal_loss(psim, tmp_path):
    (clean := tmp_path / "clean.csv").write_bytes(tally_csv(event(0, "Girth weld"), event(12, "Girth weld")))
    assert "0 anomalies" in psim(clean, *METRIC)


def test_out_writes_a_row_for_each_anomaly(psim, tmp_path):
    summary = psim(EXAMPLES / "tally.csv", *METRIC, "--out", tmp_path / "out.xlsx")
    header, *rows = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0).to_python()
    assert len(rows) == (EXAMPLES / "tally.csv").read_text().count("Metal loss")
    assert f"{[row[header.index('action')] for row in rows].count('repair')} to repair" in summary


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (METRIC[2:], "Give it with --date"),
        (METRIC[:-2], "MAOP is not given. Give it with --maop"),
        ([*METRIC, "--maop", "1025"], "needs a unit"),
        ([*METRIC, "--maop", "1025MPa"], "Check its unit"),
        ([*METRIC, "--diameter", "24psi"], "does not convert"),
        ([*METRIC, "--diameter", "26mm"], "quarter of the diameter"),
        ([*METRIC, "--grade", "X99"], "not an API 5L grade"),
        ([*METRIC, "--date", "2020-01-01"], "one --date for each run"),
        (["--date", "01/02/2026", *METRIC[2:]], "is not a date"),
        ([*METRIC, "--installed", "2030"], "after the run"),
        ([*METRIC, "--growth", "none"], "no growth model named"),
        ([*METRIC, "--rules", "other"], "no rules named"),
        ([*METRIC, "--out", EXAMPLES / "tally.csv"], "would overwrite"),
    ],
)
def test_bad_input_exits_2_with_its_cause(psim, arguments, message):
    assert message in psim(EXAMPLES / "tally.csv", *arguments, status=2)


def test_it_loads_no_server_code():
    arguments = ["assess", str(EXAMPLES / "tally.csv"), *METRIC]
    script = f"import sys; sys.modules.update(django=None, celery=None); from psim.cli import main; main({arguments})"
    assert "to repair" in subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
