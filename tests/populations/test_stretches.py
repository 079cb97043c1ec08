import datetime as dt

import numpy as np
import pytest

from corrosion.engine.populations import Section, split_line, study_populations
from corrosion.engine.populations.line import fingerprint
from psim.digs.engine import DatedRepair
from psim.inspections.engine import RepairKind
from tests.populations.support import evidence, inspection, pitting
from tests.support.runs import flaw, span


def outside(found, *sections, **options):
    return [each for each in split_line(found, sections or [Section()], **options) if each.external]


def test_every_call_and_every_metre_is_in_exactly_one_stretch():
    run = inspection(*pitting(300), *pitting(200, 2000, 2030), *pitting(50, surface="internal"), flaw(5000, 30))
    stretches = split_line(evidence(run), [Section("A", -np.inf, 5000), Section("B", 5000, np.inf)])
    assert [each.name for each in stretches] == [
        *("A, external", "2.00 to 2.03 km, external", "A, internal", "B, external", "B, internal")
    ]
    assert sum(len(each.reported_pct) for each in stretches) == 551
    assert sum(each.length_m for each in stretches) == 2 * 10_000


def test_what_a_newer_run_covers_is_left_to_it():
    (stretch,) = outside(evidence(inspection(flaw(100, 20), flaw(7000, 30))), without=[(0, 6000)])
    assert (stretch.extent_m, stretch.reported_pct.tolist()) == ((6000, 10_000), [30])


def test_an_earlier_run_counts_only_where_it_looked_and_on_pipe_that_was_there():
    runs = evidence(inspection(flaw(10, 20), year=2010, span_m=(0, 6000)), inspection(flaw(10, 25)))
    sections = Section("", 0, 2000), Section("", 2000, 5000, year_installed=2015), Section("", 5000, 10_000)
    assert [len(each.runs) for each in outside(runs, *sections)] == [2, 1, 1]


def test_repaired_pits_stay_in_the_fit_once_each_but_are_not_forecast():
    old = inspection(flaw(100, 60), flaw(200, 55), flaw(300, 50), flaw(400, 15), year=2010)
    repairs = span(99, 101, "sleeve"), span(199, 201, "composite wrap"), span(399, 401, "repair marker")
    later = (inspection(*repairs, flaw(200, 57), flaw(400, 18), year=year) for year in (2017, 2024))
    cut = DatedRepair(RepairKind.CUT_OUT, dt.date(2011, 1, 1), 299, 301)
    (stretch,) = outside(evidence(old, *later, recorded=[cut]))
    assert [sorted(run.depth_pct) for run in stretch.runs[1:]] == [[18, 50, 57, 60]] * 2
    assert stretch.reported_pct.tolist() == [18]


def test_cutting_a_line_into_segments_adds_no_pits():
    found = evidence(inspection(*pitting(400)))

    def unseen(pieces):
        edges_m = np.linspace(0, 10_000, pieces + 1)
        stretches = split_line(found, [Section("", *edges_m[n : n + 2]) for n in range(pieces)])
        counts = [p.forecast.unseen_from_10_pct()[5] for p in study_populations(stretches, 5, np.random.default_rng(0))]
        return sum(counts[::2]), sum(counts[1::2])

    (whole, clean), (cut, clean_cut) = unseen(1), unseen(6)
    assert cut == pytest.approx(whole, rel=0.3)
    assert clean_cut < 1.5 * clean < 1


def test_the_fingerprint_changes_with_the_inputs_and_only_with_them():
    def mark(depth=20, year=1990, years=30):
        return fingerprint(split_line(evidence(inspection(flaw(5, depth))), [Section(year_installed=year)]), years)

    assert len({mark(), mark(), mark(depth=21), mark(year=1991), mark(years=31)}) == 4
