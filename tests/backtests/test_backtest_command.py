import csv
import json

import numpy as np
import pytest

from psim.cli import main
from tests.support.growth import YEARS, matched_line


@pytest.fixture
def psim(capsys):
    def run(*arguments, dates=(), status=0):
        with pytest.raises(SystemExit) as ended:
            main(["backtest", *map(str, arguments), *(f"--date={date}" for date in dates)])
        printed = capsys.readouterr()
        assert ended.value.code == status, printed.err
        return printed.err if status else printed.out

    return run


@pytest.fixture
def files(tmp_path):
    for year, content in zip(YEARS, matched_line(flaws=300).files, strict=True):
        (tmp_path / f"{year}.csv").write_bytes(content)
    return [tmp_path / f"{year}.csv" for year in YEARS]


DATES = [f"{year}-01-01" for year in YEARS]


def test_the_table_of_forecasts_bears_out_the_scores(psim, files, tmp_path):
    out = tmp_path / "out.csv"
    document = json.loads(psim(*files[::-1], "--json", "--installed", 1975, "--out", out, dates=DATES[::-1]))
    rows = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
    assert (document["hidden_run"]["date"], document["anomalies"], document["warnings"]) == (DATES[2], len(rows), [])
    for method in document["methods"]:
        errors = [float(row[f"{method['name']}_mean_pct"]) - float(row["hidden_call_pct"]) for row in rows]
        assert np.sqrt(np.mean(np.square(errors))) == pytest.approx(method["rmse_pct"]["value"], abs=0.001)
    tally = list(csv.DictReader(files[2].read_text().splitlines()))
    assert all(float(tally[int(row["row"]) - 2]["Depth [%]"]) == float(row["hidden_call_pct"]) for row in rows)


def test_the_summary_names_the_winner(psim, files):
    lines = psim(*files, "--scatter", 6, dates=DATES).splitlines()
    assert "scatter by 6.0%" in lines[2]
    winner = next(line for line in lines if " best " in line)[:30].strip()
    assert any(line.startswith(f"{winner} has the least error") for line in lines)


def test_bad_arguments_are_refused(psim, files):
    assert "Give 3 runs or more" in psim(*files[:2], dates=DATES[:2], status=2)
    assert "Give it with --date" in psim(*files, status=2)
    assert "2010 is after the first run" in psim(*files, "--installed", 2010, dates=DATES, status=2)
    assert "outside 0.5 to 50" in psim(*files, "--scatter", "nan", dates=DATES, status=2)
    assert "would overwrite" in psim(*files, "--out", files[0], dates=DATES, status=2)


def test_on_the_three_run_workbook_the_default_is_no_worse_than_two_point_rates(psim, reference_data):
    workbook = reference_data / "data/inspections/three-runs.xlsx"
    document = json.loads(psim(workbook, "--json", dates=("2007-06-19", "2015-05-06", "2022-02-23")))
    rmse = {each["name"]: each["rmse_pct"]["value"] for each in document["methods"]}
    assert rmse["hierarchical"] <= min(rmse["two_point"], 11.6)
    # As measured independently, with another matcher.
    assert document["anomalies"] == pytest.approx(643, rel=0.05)
    assert [rmse["none"], rmse["two_point"], rmse["flat"]] == pytest.approx([9.8, 11.6, 25], rel=0.1)
    assert document["constant_rmse_pct"] == pytest.approx(9.3, abs=0.1)
