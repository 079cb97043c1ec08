"""The three ways of laying out readings: a row for each, a column for each date, or a column for each point."""

import datetime as dt
import re
from dataclasses import dataclass, replace

import numpy as np

from corrosion.engine.walls.sheets import WALL_UNITS, YEAR, Answers, date_in, with_default_unit
from psim.digs.engine import Logbook
from psim.inspections.engine.columns import NO_COLUMN, Source
from psim.inspections.engine.vocabulary import stated_unit, words
from psim.tables import Cell, Column, cell_text

_NOT_A_WALL = re.compile(
    r"\b(temp\w*|pressure|velocity|rate|loss|comments?|notes?|remarks?|inspector|technician|operator|gauge|instrument"
    r"|max|maximum|total|row|index|unnamed|mpy)\b|^(no)?$"
)
_SUMMARY = re.compile(r"\b(average|avg|mean)\b")
_UNIT_AT_END = re.compile(r"\s*[\[(][^\[\]()]*[\])]$|[ _,](mm|in|mils?)$", re.IGNORECASE)


@dataclass(frozen=True)
class Strip:
    """One column of thicknesses, with the point and the date of each of its cells."""

    source: Source
    points: list[str]
    dates: list[dt.date]


def find_strips(book: Logbook, answers: Answers, today: dt.date) -> list[Strip]:
    book.settle()
    used = {each.column for source in book.sources.values() for each in (source, *source.twins)}
    spare = [column for column in book.table.columns if column not in used and not column.empty]
    dated = [column for column in spare if date_in(column.title) and _could_be_wall(column.title)]
    if dated and not {"date", "thickness"} <= book.sources.keys():
        strips = _column_a_date(book, dated, answers, today)
    elif book.sources.keys() & {"point", "thickness"}:
        strips = [_row_a_reading(book, spare, answers, today)]
    else:
        strips = _column_a_point(book, spare, answers, today)
    read = {strip.source.column for strip in strips}
    if unread := [f'"{column.header}"' for column in spare if column not in read]:
        book.warnings.append(f"Columns that were not read: {', '.join(unread[:20])}.")
    return strips


def _row_a_reading(book: Logbook, spare: list[Column], answers: Answers, today: dt.date) -> Strip:
    book.require("thickness", what="the thickness that was measured")
    # With any other column, the rows could be of many points, which must not be read as one.
    if (spare or len(book.sources) > 2) and answers.columns.get("point", "").casefold() != NO_COLUMN:
        book.require("point", what="the name of the monitoring point")
    points = book.texts("point") if "point" in book.sources else [book.table.sheet.name] * len(book)
    return Strip(book.sources["thickness"], points, _dates(book, today))


def _column_a_date(book: Logbook, columns: list[Column], answers: Answers, today: dt.date) -> list[Strip]:
    book.require("point", what="the name of the monitoring point")
    for name in sorted(book.sources.keys() & {"date", "thickness"}):
        book.warnings.append(f'"{book.sources[name].column.header}" was not read, since the headers give the dates.')
    headers = Column("Header", "", [date_in(column.title) for column in columns])
    table = replace(book.table, columns=(headers,), rows=np.full(len(columns), book.table.header_row))
    dates = _dates(replace(book, table=table, sources={"date": Source(headers, answers.date_order)}), today)
    points = book.texts("point")
    return [
        Strip(_source(each, answers), points, [date] * len(book)) for each, date in zip(columns, dates, strict=True)
    ]


def _column_a_point(book: Logbook, spare: list[Column], answers: Answers, today: dt.date) -> list[Strip]:
    dates = _dates(book, today)
    columns = [each for each in spare if _holds_walls(book, each) and not _SUMMARY.search(words(each.title))]
    if not columns or len(set(dates)) < len(dates) or len(book.sources) > 1:
        book.require("point", what="the name of the monitoring point")
    return [Strip(_source(each, answers), [_point_in(each.title)] * len(book), dates) for each in columns]


def _could_be_wall(title: str) -> bool:
    return not _NOT_A_WALL.search(words(title)) and stated_unit(title) in ("", *WALL_UNITS)


def _holds_walls(book: Logbook, column: Column) -> bool:
    return _could_be_wall(column.title) and bool(np.isfinite(book.table.numbers(column.cells).values).any())


def _point_in(title: str) -> str:
    """Without its unit, which a row of units may have given a second time."""
    name = _UNIT_AT_END.sub("", title)
    return _point_in(name) if stated_unit(title) and name not in ("", title) else title


def _source(column: Column, answers: Answers) -> Source:
    unit = stated_unit(column.title)
    return with_default_unit("thickness", Source(column, unit if unit in WALL_UNITS else ""), answers)


def _dates(book: Logbook, today: dt.date) -> list[dt.date]:
    book.require("date", what="the date")
    source = book.sources["date"]

    def dated(cell: Cell) -> Cell:
        if not YEAR.fullmatch(text := cell_text(cell)):
            return cell
        middle = dt.date(int(text), 7, 1)
        return min(middle, today) if middle.year == today.year else middle

    cells = list(map(dated, source.column.cells))
    if cells != list(source.column.cells):
        book.warnings.append("A year with no day was taken as 1 July, or as today if that is still to come.")
    return replace(book, sources={"date": replace(source, column=replace(source.column, cells=cells))}).dates(today)
