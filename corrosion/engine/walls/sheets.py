"""Finding the table of wall readings in a file, and which way it runs."""

import datetime as dt
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from psim.digs.engine import Logbook
from psim.digs.engine.columns import DAY_FIRST, MONTH_FIRST, Field, find_sources
from psim.errors import InputError
from psim.inspections.engine.columns import Source
from psim.tables import Cell, Sheet, cell_text, find_table, read_sheets

WALL_UNITS = ("mm", "in", "mils")
DATE_ORDERS = (DAY_FIRST, MONTH_FIRST)
_THICKNESS = "(wall|(wall)?thickness|thk|thick|wt|t)"
_ID = "(id|no|number|name|tag|ref)?"
FIELDS = {
    each.name: each
    for each in (
        Field(
            "point",
            "Point",
            (
                f"(cml|tml|(monitoring|measurement|test|ut)?point){_ID}",
                f"(location|probe|sensor|unit)s?{_ID}|id|name|tag",
            ),
        ),
        Field(
            "date",
            "Date",
            (
                "(reading|inspection|survey|measurement|test|ut)?date(time|measured|taken)?|dateof.*",
                "timestamp|time|measuredon|(inspection|survey)?year",
            ),
        ),
        Field(
            "thickness",
            "Thickness",
            (
                f"(measured|actual|remaining|current|ut){_THICKNESS}|{_THICKNESS}(measured|actual|reading)",
                f"{_THICKNESS}|(ut)?reading|measurement",
            ),
            "wall",
        ),
        Field("distance", "Distance", reads_as="distance", inherits=True),
        Field("nominal", "Nominal wall", (f"(nominal|nom|original){_THICKNESS}?|{_THICKNESS}nom(inal)?|nwt",), "wall"),
        Field(
            "minimum",
            "Minimum wall",
            (
                f"(min(imum)?)?(allowable|allowed|required|req|retirement|retire){_THICKNESS}?|mawt|{_THICKNESS}req(uired)?",
                f"min(imum)?{_THICKNESS}?|{_THICKNESS}min(imum)?",
            ),
            "wall",
        ),
    )
}
YEAR = re.compile(r"(19|20)\d\d")
_DATE = re.compile(
    r"(?<![\d.])(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[-/. ][a-z]{3,9}[-/., ]+\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4}"
    r"|(19|20)\d{6})(?!\d)",
    re.IGNORECASE,
)
_YEAR_TITLE = re.compile(
    rf"(year|reading|ut|wall thickness|{_THICKNESS})?[ _]?(?P<year>{YEAR.pattern})\W*(mm|in|mils?)?\W*", re.I
)


@dataclass(frozen=True)
class Answers:
    """What a user says of a file that leaves it open."""

    sheet: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Field to `HEADER`, `HEADER:UNIT` or `none`."""
    unit: str = ""
    """Of every wall that states none."""
    date_order: str = ""

    def __post_init__(self) -> None:
        if self.unit not in ("", *WALL_UNITS):
            raise InputError(f'"{self.unit}" is not a unit for a wall. Choose from {", ".join(WALL_UNITS)}.')
        if self.date_order not in ("", *DATE_ORDERS):
            raise InputError(f'The order of dates is "{DAY_FIRST}" or "{MONTH_FIRST}", not "{self.date_order}".')


def date_in(title: str) -> str:
    """The date or the year that a header names, or ""."""
    if found := _DATE.search(title):
        return found[0]
    return found["year"] if (found := _YEAR_TITLE.fullmatch(title)) else ""


def open_walls(content: bytes, filename: str, answers: Answers) -> Logbook:
    """The named sheet, or else the one with most headers that are known."""
    sheets = [each for each in read_sheets(content, filename) if not each.hidden or each.name == answers.sheet]
    found = (find_table(_with_worded_header(each), _known) for each in sheets)
    tables = {table.sheet.name: table for table in found if len(table.rows)}
    if not tables:
        raise InputError(f"{filename} has no readings under its header.")
    if answers.sheet not in ("", *tables):
        raise InputError(f'{filename} has no table on a sheet "{answers.sheet}". Choose from {", ".join(tables)}.')
    table = tables.get(answers.sheet) or max(tables.values(), key=lambda each: sum(map(_known, each.headers)))
    warnings = list(table.warnings)
    if not answers.sheet and (others := [name for name in tables if name != table.sheet.name]):
        warnings.append(f'Only the sheet "{table.sheet.name}" was read, and not {", ".join(others)}.')
    sources, questions = find_sources(table, FIELDS, answers.columns)
    sources = {name: with_default_unit(name, source, answers) for name, source in sources.items()}
    return Logbook(table, tuple(tables), FIELDS, sources, questions, warnings)


def with_default_unit(name: str, source: Source, answers: Answers) -> Source:
    default = answers.date_order if name == "date" else answers.unit if FIELDS[name].reads_as == "wall" else ""
    return source if source.unit else replace(source, unit=default)


def _known(title: str) -> bool:
    return bool(date_in(title)) or any(each.match(title) for each in FIELDS.values())


def _with_worded_header(sheet: Sheet) -> Sheet:
    """A header of years or of a workbook's dates would pass for a row of numbers."""
    for at, row in enumerate(sheet.cells[:100]):
        titles = [cell_text(_worded(cell)) for cell in row]
        if any(map(FIELDS["point"].match, titles)) and sum(map(_known, titles)) > 1:
            return replace(sheet, cells=[*sheet.cells[:at], list(map(_worded, row)), *sheet.cells[at + 1 :]])
    return sheet


def _worded(cell: Cell) -> Cell:
    if isinstance(cell, dt.date):
        return f"{cell:%Y-%m-%d}"
    return f"Year {cell_text(cell)}" if YEAR.fullmatch(cell_text(cell)) else cell
