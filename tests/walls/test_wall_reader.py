import csv
import datetime as dt
import json
from pathlib import Path

import pytest
import xlsxwriter

from corrosion.engine.walls import Answers, open_walls, read_points
from psim.cli import main
from psim.errors import InputError
from psim_demo.engine.walls import example_csv

EXAMPLE = Path(__file__).parents[2] / "examples/wall-readings.csv"
PIPE = ("--diameter", "16in", "--grade", "X52", "--maop", "1000psi")
FIRST, SECOND = dt.date(2020, 3, 14), dt.date(2024, 5, 2)
EXPECTED = {"A": [(FIRST, 7.62), (SECOND, 7.366)], "B": [(FIRST, 10.16), (SECOND, 9.906)]}
LONG = "Point,Date,Thickness [mm]\n"


def read(content, **answers):
    book = open_walls(content.encode() if isinstance(content, str) else content, "ut.csv", Answers(**answers))
    points = read_points(book, Answers(**answers), dt.date(2026, 1, 1))
    return {point.name: [(each.date, each.thickness_mm) for each in point.readings] for point in points}, book.warnings


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(["wall", *map(str, arguments)])
    return stop.value.code, *capsys.readouterr()


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (f"{LONG}A,2024-05-02,7.366\nB,2020-03-14,10.16\na,2020-03-14,7.62\nB,2024-05-02,9.906\n", {}),
        (
            "UT survey\n\nCML No;Date;WT\n;;in\n"
            "A;14/03/2020;0,3\nA;02/05/2024;0,29\nB;14/03/2020;0,4\nB;02/05/2024;0,39\n",
            {},
        ),
        ("TML,3/14/2020 (mils),5/2/2024 (mils),Rate to 5/2/2024 (mpy)\nA,300,290,2.4\nB,400,390,2.4\n", {}),
        ("Date,A [in],B [in]\n,in,in\n2020-03-14,0.3,0.4\n2024-05-02,0.29,0.39\n", {}),
        ("Location,14 Mar 2020,2 May 2024\nA,0.3,0.29\nB,0.4,0.39\n", {"unit": "in"}),
        ("Date,A [mm],B_in,Temperature,Average [mm]\n2020-03-14,7.62,0.4,21,8.9\n2024-05-02,7.366,0.39,18,8.6\n", {}),
        ("Date,A,B\n2020-03-14,7.62 mm,400 mils\n02/05/2024,0.29 in,9.906 mm\n", {"date_order": "day first"}),
        (
            "Spot,When,Value\nA,2020-03-14,300\nA,2024-05-02,290\nB,2020-03-14,400\nB,2024-05-02,390\n",
            {"columns": {"point": "Spot", "date": "When", "thickness": "Value:mils"}},
        ),
    ],
)
def test_every_layout_and_unit_gives_the_same_readings(text, answers):
    assert read(text, **answers)[0] == EXPECTED


def test_a_workbook_may_have_real_dates_for_headers_under_a_title(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "ut.xlsx", {"default_date_format": "dd/mm/yy"}) as book:
        sheet = book.add_worksheet()
        rows = [["Location", "North yard"], [], ["CML", FIRST, SECOND], ["A", 7.62, 7.366], ["B", 10.16, 9.906]]
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    assert read((tmp_path / "ut.xlsx").read_bytes(), unit="mm")[0] == EXPECTED


def test_years_gaps_and_repeats_are_settled_aloud():
    points, warnings = read("Units,2016,2017\n1,12.93,12.83\n2,,9.03\n3,,\n", unit="mm")
    assert points["2"] == [(dt.date(2017, 7, 1), 9.03)]
    assert "1 July" in warnings[0]
    assert "no thickness are left out (2 rows: 3, 4)" in warnings[1]
    assert "no reading are left out: 3" in warnings[2]
    points, warnings = read(f"{LONG}A,2020-03-14,7.7\nA,2020-03-14,7.62\nA,2024-05-02,\n")
    assert points == {"A": [(FIRST, 7.62)]}
    assert "no thickness are left out (row 4)" in warnings[0]
    assert "thinnest reading is kept (row 2 left out)" in warnings[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Point,Date,Thickness\nA,2020-03-14,7.6\n", "states no unit"),
        (f"{LONG}A,01/02/2020,7.6\n", "row 2.*reads two ways"),
        (f"{LONG}A,2031-01-01,7.6\n", "row 2.*future"),
        (f"{LONG}A,2020-03-14,0\n", "row 2.*not above zero"),
        (f"{LONG}A,2020-03-14,300\n", "row 2.*over 100 mm"),
        (f"{LONG}A,2020-03-14,0.3\n", "row 2.*unit right"),
        (f"{LONG}A,2020-03-14,<2.5\n", "row 2.*not a number"),
        (f"{LONG}A,2020-03-14,7.6\n,2021-03-14,7.5\n", "row 3.*name of its point"),
        ("Spot,Date,Thickness [mm]\nA,2020-03-14,7.6\nB,2021-03-14,9.5\n", "name of the monitoring point"),
        ("Date,Spot [mm],Value [mm]\n2020-03-14,1,7.6\n2020-03-14,2,9.5\n", "name of the monitoring point"),
        ("Point,Date,WT [mm],Nominal [mm]\nA,2020-03-14,71,7.1\n", "row 2.*far over its nominal"),
        ("Point,Date,WT [mm],Tmin [mm]\nA,2020-03-14,7,5\nA,2021-03-14,7,4\n", "row 3.*differs from that in row 2"),
    ],
)
def test_what_is_wrong_or_in_doubt_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=f"ut.csv.*{message}"):
        read(text)


def test_the_command_states_its_default_minimum_and_writes_what_it_prints(capsys, tmp_path):
    assert EXAMPLE.read_bytes() == example_csv()
    code, text, error = run(capsys, EXAMPLE, *PIPE, "--out", tmp_path / "lives.csv")
    assert code == 0
    assert "8 points, 56 readings" in text
    assert "Default minimum" in text
    assert "seems to stay the same or to grow" in error
    points = json.loads(run(capsys, EXAMPLE, *PIPE, "--json")[1])["points"]
    assert (points[0]["minimum_mm"], points[0]["minimum_source"]) == (pytest.approx(5.4274, abs=1e-3), "default")
    rows = list(csv.DictReader((tmp_path / "lives.csv").read_text("utf-8-sig").splitlines()))
    assert [row["early_date"] for row in rows] == [point["life"]["early_date"] for point in points]
    assert all(row["early_date"] in text for row in rows)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--grade", "X52"), "CML-01 has no minimum wall"),
        (("--minimum", "5"), "needs a unit"),
        (("--minimum", "5mm", "--as-of", "2020-01-01"), "before the newest reading"),
        (("--column", "thickness"), "FIELD=HEADER"),
        (("--column", "point=none", "--unit", "cm"), "not a unit for a wall"),
        (("--out", EXAMPLE), "overwrite"),
    ],
)
def test_the_command_exits_2_on_bad_input(capsys, options, message):
    code, text, error = run(capsys, EXAMPLE, *options)
    assert (code, text) == (2, "")
    assert message in error
