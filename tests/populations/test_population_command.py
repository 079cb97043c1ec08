import csv
import json

import numpy as np
import pytest

from psim.cli import main
from psim_demo.engine.pit_population import PitRecipe, simulate_pits
from tests.populations.support import pitting
from tests.support.runs import flaw, tally_csv


@pytest.fixture
def psim(capsys):
    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as ended:
            main(["population", *map(str, arguments)])
        printed = capsys.readouterr()
        assert (ended.value.code, bool(printed.out)) == (status, status == 0), printed.err
        return printed

    return run


@pytest.fixture
def run(tmp_path):
    (tmp_path / "run.csv").write_bytes(tally_csv(*pitting(60, 0, 1000), *pitting(40, 2000, 3000)))
    return tmp_path / "run.csv", "--date", "2024-07-01"


def test_the_papers_study_from_files_with_no_welds(psim, tmp_path):
    truth, arguments = simulate_pits(PitRecipe(), (30, 37, 42), np.random.default_rng(0)), []
    for year, calls in zip((2000, 2007, 2012), truth.calls_pct, strict=True):
        rows = (flaw(round(n * 500 / len(calls), 3), depth) for n, depth in enumerate(calls))
        (tmp_path / f"{year}.csv").write_bytes(tally_csv(*rows))
        arguments += [tmp_path / f"{year}.csv", "--date", f"{year}-07-01"]
    tool = ("--scatter", 5.97, "--detection-depth", 10, "--credible-depth", 20, "--offset", 2.04, "--gain", 0.97)
    outside, _ = json.loads(psim(*arguments, *tool, "--installed", 1970, "--years", 8, "--json").out)["stretches"]
    assert [each["median"] for each in outside["starts_per_year_by_run"]] == pytest.approx([80] * 3, abs=12)
    assert outside["counts"]["all"]["mean"][8][1] == pytest.approx((truth.started[2].sum() + 8 * 80) * 0.8, rel=0.1)


def test_one_stretch_is_summarised_and_written_and_the_default_age_is_not_silent(psim, run, tmp_path):
    printed = psim(*run, "--from", "1.5km", "--years", 2, "--out", tmp_path / "out.csv")
    assert "40 calls" in printed.out
    assert "30 years old" in printed.err
    first = next(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert (first["surface"], first["group"], float(first["pits"])) == ("external", "reported", pytest.approx(40))
    assert psim(*run, "--from", "1.5km", "--years", 2).out == printed.out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--from", "2km", "--to", "1km"), "not beyond"),
        (("--from", "9km"), "doesn't reach"),
        (("--from", "2"), "unit"),
        (("--installed", 2025), "after the run"),
        (("--scatter", "nan"), "scatter"),
        (("--threshold", 60), "--threshold"),
    ],
)
def test_bad_flags_are_refused(psim, run, flags, message):
    assert message in psim(*run, *flags, status=2).err


def test_real_tools_that_disagree_are_said_to_fit_badly_and_hide_no_deep_pit(psim, reference_data):
    folder = reference_data / "data/inspections"
    four = [part for n in (1, 3, 5, 7) for part in (folder / f"four-runs/year{n}.csv", "--date", f"201{n}-06-01")]
    for arguments, calls in (([folder / "three-runs.xlsx"], 2624), (four, 8229)):
        stretches = json.loads(psim(*arguments, "--json").out)["stretches"]
        assert sum(each["calls"] + each["repaired_calls"] for each in stretches) == pytest.approx(calls, rel=0.02)
        assert {each["verdict"] for each in stretches if each["calls"]} == {"poor"}
        assert sum(each["counts"]["undetected"]["mean"][0][4] for each in stretches) < 0.01
