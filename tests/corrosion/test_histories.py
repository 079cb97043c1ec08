import datetime as dt
from dataclasses import replace

import numpy as np
import pytest

from corrosion.engine import build_histories, epoch_years, line_up
from corrosion.engine.histories import reporting_threshold_pct
from psim.digs.engine import DatedRepair, Measurement
from psim.inspections.engine import RepairKind, read_tallies
from tests.support.matching import WELDS_M, pit, with_welds

NONE = np.nan


def day(year):
    return dt.date(year, 1, 1)


def evidence(**runs):
    """Each keyword is a year after an underscore, with that run's file."""
    return line_up([(day(int(name[1:])), read_tallies(content, "run.csv")[0]) for name, content in runs.items()])


def calls(histories):
    return np.nan_to_num(histories.depth_pct[np.argsort(histories.distance_m, kind="stable")]).tolist()


def repair(kind, start_m, end_m):
    return f"{start_m},Start {kind},,,,,,\n{end_m},End {kind},,,,,,"


def test_a_flaw_is_followed_through_a_run_that_missed_it_and_one_that_stopped_short():
    first = with_welds(pit(20, 21), pit(110, 45))
    histories = build_histories(
        evidence(_2008=first, _2015=with_welds(welds_m=WELDS_M[:9]), _2022=with_welds(pit(20, 33), pit(110, 50)))
    )
    assert calls(histories) == [[21, 0, 33], [45, 0, 50]]
    assert histories.inspected[np.argsort(histories.distance_m), 1].tolist() == [True, False]


def test_after_a_split_the_deepest_part_has_the_history_and_every_row_has_a_flaw():
    old, new = with_welds(pit(20, 40, 300, 100)), with_welds(pit(20.01, 25), pit(20.12, 48), pit(20.24, 18))
    histories = build_histories(evidence(_2015=old, _2022=new))
    assert calls(histories) == [[0, 25], [40, 48], [0, 18]]
    assert histories.depth_pct[histories.flaw_of(-1, np.arange(3)), -1].tolist() == [25, 48, 18]
    assert (histories.inspected[:, 0].sum(), histories.one_to_one.any()) == (1, False)


def test_a_recoat_counts_from_the_first_tally_that_lists_it_and_only_outside():
    rows = (pit(20, 30), pit(20.5, 30, surface="internal"))
    coated = with_welds(*rows, repair("recoat", 19, 22))
    histories = build_histories(evidence(_2008=with_welds(*rows), _2015=coated, _2022=coated))
    outside = histories.external
    assert histories.pause_ends_years[outside] == pytest.approx([epoch_years(day(2015)) + 10])
    assert np.isinf(histories.repaired_years[~outside]).all()


def test_a_flaw_in_replaced_pipe_is_as_young_as_that_pipe_whatever_it_matches():
    found = evidence(_2008=with_welds(pit(20, 15), pit(60, 15)), _2022=with_welds(pit(20, 50), pit(60, 50)))
    histories = build_histories(replace(found, recorded=[DatedRepair(RepairKind.CUT_OUT, day(2019), 18, 23)]))
    assert calls(histories) == [[0, 50], [15, 50]]
    assert histories.laid_years.max() == pytest.approx(epoch_years(day(2019)))


def test_hiding_a_run_hides_its_flaws_and_later_digs():
    found = evidence(_2008=with_welds(pit(20, 21)), _2022=with_welds(pit(20, 33), pit(60, 15)))
    dug = replace(found.inspections[1], measured=[Measurement(2, day(2023), 20.0, 36.0)])
    histories = build_histories(replace(found, inspections=(found.inspections[0], dug)))
    known, _ = histories.until(1)
    assert (np.nanmax(histories.dig_depth_pct), calls(known), np.isnan(known.dig_depth_pct).all()) == (36, [[21]], True)


def test_the_threshold_ignores_a_stray_shallow_call_and_is_not_read_from_a_handful():
    assert reporting_threshold_pct(np.append(4.0, np.tile(np.arange(20.0, 30), 30))) == 19.5
    assert reporting_threshold_pct(np.array([40.0, 55])) == 9.5
