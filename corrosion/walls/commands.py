"""`psim wall`: the remaining life of ultrasonic monitoring points, with no server."""

import datetime as dt
import math
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from corrosion.engine import walls
from corrosion.engine.walls.points import LEAST_SHARE_OF_NOMINAL, THICKEST_MM
from corrosion.walls import report
from psim import terminal
from psim.digs.engine import Question
from psim.errors import InputError
from psim.network.engine import find_grade
from psim.provenance import Source
from psim.tables import parse_date, read_file, write_table

_DATE_HINT = 'Say which with --date-order "day first" or "month first".'


@dataclass(frozen=True)
class _Design:
    """NaN is a value that was not given."""

    maop_mpa: float
    diameter_mm: float
    smys_mpa: float
    design_factor: float

    def minimum_mm(self, point: walls.ReadPoint) -> float:
        if any(map(math.isnan, asdict(self).values())):
            raise InputError(
                f"{point.name} has no minimum wall. Give a column for it, or --minimum, or else all of "
                "--diameter, --grade and --maop."
            )
        nominal_mm = point.nominal_mm or max(each.thickness_mm for each in point.readings)
        return walls.design_minimum_mm(**asdict(self), nominal_mm=nominal_mm)


def wall(
    file: Annotated[str, typer.Argument(metavar="FILE", help="The readings: FILE or FILE#SHEET.")],
    minimum: Annotated[str | None, typer.Option(metavar="Q", help="The least allowable wall, such as 5.4mm.")] = None,
    diameter: Annotated[str | None, typer.Option(metavar="Q", help="Outside. For the default minimum.")] = None,
    grade: Annotated[str | None, typer.Option(metavar="G", help="API 5L grade. For the default minimum.")] = None,
    maop: Annotated[str | None, typer.Option(metavar="Q", help="Gauge. For the default minimum.")] = None,
    location_class: Annotated[int, typer.Option("--class", min=1, max=4, help="Sets the design factor.")] = 1,
    years: Annotated[int, typer.Option(min=1, max=100, help="How far to give probabilities.")] = 30,
    as_of: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="Year 0, or else the newest reading.")] = None,
    unit: Annotated[str, typer.Option(metavar="mm|in|mils", help="Of the walls that state none.")] = "",
    date_order: Annotated[str, typer.Option(metavar="ORDER", help='"day first" or "month first".')] = "",
    seed: Annotated[int, typer.Option(min=0, help="Affects only the refitted KS test.")] = 0,
    column: terminal.ColumnOption = None,
    as_json: terminal.JsonOption = False,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the points as .csv or .xlsx.")] = None,
) -> None:
    """Fit wall-thickness histories, and say when each point reaches its minimum. --minimum overrides the file."""
    terminal.refuse_to_overwrite(out, [file])
    flag_mm = terminal.size(minimum, "--minimum", "mm", 0.1, THICKEST_MM) if minimum else None
    smys_mpa = find_grade(grade).smys_mpa if grade else math.nan
    maop_mpa, factor = terminal.size(maop, "--maop", "MPa", 0.01, 70), walls.DESIGN_FACTORS[location_class]
    design = _Design(maop_mpa, terminal.diameter_mm(diameter), smys_mpa, factor)
    path, _, sheet = (file, "", "") if Path(file).exists() or "#" not in file else file.rpartition("#")
    place, points, warnings = _read(Path(path), walls.Answers(sheet, _columns(column or []), unit, date_order))

    histories = [
        walls.WallHistory(
            point.name,
            tuple(each.date for each in point.readings),
            tuple(each.thickness_mm for each in point.readings),
            flag_mm or point.minimum_mm or design.minimum_mm(point),
        )
        for point in points
    ]
    start = _year_zero(as_of, max(each.dates[-1] for each in histories))
    assessment = walls.assess_walls(histories, start, np.random.default_rng(seed), years)
    sources = [Source.ENTERED if flag_mm or point.minimum_mm else Source.DEFAULT for point in points]
    documents = [
        report.point_document(outlook) | {"minimum_source": source.value, "distance_m": point.distance_m}
        for outlook, point, source in zip(assessment.points, points, sources, strict=True)
    ]
    if out:
        write_table(out, report.table(assessment, documents))
    warnings += assessment.warnings
    terminal.warn(place, warnings)
    for outlook in assessment.points:
        terminal.warn(outlook.history.name, outlook.warnings)
    if as_json:
        fit = asdict(assessment.fit) if assessment.fit else None
        terminal.show_json(
            {"as_of": start, "years": assessment.years, "points": documents, "fit": fit, "warnings": warnings}
        )
    else:
        default = (
            f"Default minimum, where none is given: a hoop stress at MAOP of {factor} SMYS (class {location_class}), "
            f"and at least {LEAST_SHARE_OF_NOMINAL:.0%} of the wall"
        )
        terminal.show(report.summary(place, assessment, [default] * (Source.DEFAULT in sources)))


def _columns(options: list[str]) -> dict[str, str]:
    pairs = [[part.strip() for part in option.partition("=")[::2]] for option in options]
    if not all(map(all, pairs)) or len(dict(pairs)) < len(pairs):
        raise InputError('--column: give each field once, as FIELD=HEADER[:UNIT], such as "thickness=UT:mm".')
    return dict(pairs)


def _read(path: Path, answers: walls.Answers) -> tuple[str, list[walls.ReadPoint], list[str]]:
    book = walls.open_walls(read_file(path), path.name, answers)
    try:
        return book.table.sheet.place, walls.read_points(book, answers, dt.datetime.now(dt.UTC).date()), book.warnings
    except Question as question:
        hint = f'Say so with --column "{question.field}=HEADER[:UNIT]".'
        if "day or the month" in str(question):
            hint = _DATE_HINT
        elif "states no unit" in str(question) and question.field != "distance":
            hint = "Say which with --unit."
        raise InputError(f"{question} {hint}") from None


def _year_zero(text: str | None, newest: dt.date) -> dt.date:
    try:
        date = parse_date(text or "") or newest
    except InputError as error:
        raise InputError(f"--as-of: {error}") from None
    if date < newest:
        raise InputError(f"--as-of: {date} is before the newest reading, of {newest}.")
    return date
