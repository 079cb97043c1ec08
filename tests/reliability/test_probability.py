import datetime as dt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from psim.errors import InputError
from psim.inspections.engine import read_tallies
from reliability.engine import annual_pof, assess_anomalies, union
from tests.support.runs import RUN_DATE, anomalies_of, assessed, event, flaw, span
from tests.support.sampling import sampled_pof


@pytest.mark.parametrize(("depth_pct", "length_mm"), [(55, 30), (35, 400), (20, 1500)])
def test_the_grid_agrees_with_plain_sampling(depth_pct, length_mm):
    anomalies, results, _ = assessed(flaw(5, depth_pct, length_mm))
    years = [0, 1, 5, 15, 30]
    sampled = sampled_pof(anomalies, results, 0, years, 1_000_000, np.random.default_rng(1))
    assert results.pof[0, years] == pytest.approx(sampled, rel=0.05, abs=5e-5)


@given(st.integers(5, 90), st.integers(5, 2000), st.floats(2, 14))
def test_deeper_longer_older_or_higher_pressure_is_never_safer(depth_pct, length_mm, maop_mpa):
    rows = (flaw(1, depth_pct, length_mm), flaw(9, depth_pct + 5, length_mm), flaw(19, depth_pct, length_mm * 1.5))
    base, deeper, longer = assessed(*rows, maop_mpa=maop_mpa)[1].pof
    harder = assessed(*rows, maop_mpa=maop_mpa * 1.1)[1].pof[0]
    assert (np.diff(base) >= 0).all()
    for worse in (deeper, longer, harder):
        assert (worse >= base * (1 - 1e-3)).all()


def test_thousands_of_trivial_flaws_do_not_condemn_a_sound_line():
    _, results, _ = assessed(*(flaw(n, 10 + n % 6, 25) for n in range(3000)))
    assert union(results.annual_pof)[0] < 1e-5


def test_a_measured_peak_is_the_load_only_where_it_is_above_maop():
    anomalies = anomalies_of(flaw(5, 35, 400))
    at_maop, below, above = (assess_anomalies(anomalies, peak_pressure_mpa=peak).pof for peak in (0, 5, 8))
    assert (below == at_maop).all()
    assert above == pytest.approx(assessed(flaw(5, 35, 400), maop_mpa=8)[1].pof)


def test_a_later_date_continues_the_same_curve():
    anomalies, results, _ = assessed(flaw(5, 35, 100))
    later = assess_anomalies(anomalies, RUN_DATE + dt.timedelta(days=4 * 365.25))
    assert later.pof[0, :5] == pytest.approx(results.pof[0, 4:9])
    with pytest.raises(InputError, match="made later"):
        assess_anomalies(anomalies, RUN_DATE - dt.timedelta(days=1))


def test_the_first_year_holds_the_chance_of_failing_now_and_later_ones_are_given_survival():
    assert annual_pof(np.array([0.1, 0.2, 0.6, 1.0, 1.0])) == pytest.approx([0.2, 0.5, 1.0, 1.0])


def test_a_union_keeps_small_probabilities():
    assert union(np.array([[0.5, 1e-20, 1.0], [0.5, 2e-20, 0.0]])) == pytest.approx(
        [0.75, 3e-20, 1.0], rel=1e-12, abs=0
    )


def under(kind, depth_pct=60, surface="external"):
    anomalies, results, _ = assessed(span(4, 6, kind), flaw(5, depth_pct, 500, surface))
    return bool(anomalies.credit.repaired[0]), results.pof[0]


BARE = "repair marker"


@pytest.mark.parametrize("surface", ["internal", "external"])
def test_a_type_b_sleeve_removes_burst_and_leak(surface):
    repaired, pof = under("type B sleeve", 90, surface)
    assert repaired
    assert not pof.any()


@pytest.mark.parametrize("kind", ["composite wrap", "sleeve"])
def test_a_wrap_restores_strength_but_an_inside_flaw_can_still_leak(kind):
    assert under(kind)[0]
    assert not under(kind)[1].any()
    repaired, inside = under(kind, surface="internal")
    assert repaired
    assert 0 < inside[0] < under(BARE)[1][0] / 5
    assert inside[-1] > 0.9


def test_a_wrap_earns_nothing_on_a_flaw_over_80_percent_deep():
    repaired, pof = under("composite wrap", 85)
    assert not repaired
    assert pof == pytest.approx(under(BARE, 85)[1])


def test_a_recoat_restores_nothing_and_pauses_only_outside_growth():
    repaired, pof = under("recoat")
    assert not repaired
    assert pof[:11] == pytest.approx(under(BARE)[1][0])
    assert pof[12] > pof[10]
    assert under("recoat", surface="internal")[1] == pytest.approx(under(BARE)[1])


def test_a_deep_flaw_that_has_stopped_growing_does_not_turn_safe_after_a_year():
    _, results, _ = assessed(span(4, 6, "recoat"), flaw(5, 79))
    assert results.annual_pof[0].min() > 0.4


def test_a_bare_marker_and_a_partial_cover_earn_nothing_and_are_named():
    rows = (span(4, 6, BARE), flaw(5, 60, 500), span(14, 15.2, "sleeve"), flaw(15, 60, 500), flaw(25, 60, 500))
    anomalies, results, _ = assessed(*rows)
    assert results.pof[:2] == pytest.approx(results.pof[[2, 2]])
    assert "1 anomaly is under a bare repair marker" in anomalies.warnings[0]
    assert "1 anomaly is only partly under" in anomalies.warnings[1]


def test_what_is_not_assessed_or_is_assumed_is_said():
    anomalies = anomalies_of(event(1, "Dent"), "2,Zorp,40,20,", flaw(5, 85), year_installed=np.nan)
    said = " ".join(anomalies.warnings)
    assert anomalies.out_of_range.tolist() == [True]
    assert all(words in said for words in ("outside the range", "1 dent", "1 feature of unknown kind"))
    defaults = [each.label for each in anomalies.inputs if each.source == "default"]
    assert defaults == ["Depth tolerance", "Length tolerance", "Age at the run"]


@pytest.mark.parametrize(("kind", "comment"), [("cut-out", "Recommended"), ("sleeve", "heat shrink sleeve")])
def test_a_comment_can_take_a_repairs_credit_away(kind, comment):
    content = f"distance_m,kind,depth_pct,comment\n4,Start {kind},,{comment}\n5,Metal loss,78,\n6,End {kind},,\n"
    assert [each.kind for each in read_tallies(content.encode(), "run.csv")[0].repairs] == ["unknown"]
