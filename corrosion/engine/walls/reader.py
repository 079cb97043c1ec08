"""Reading a file of ultrasonic wall thicknesses."""

import datetime as dt
from dataclasses import dataclass, field, replace

import numpy as np

from corrosion.engine.walls.layouts import Strip, find_strips
from corrosion.engine.walls.points import MOST_OVER_NOMINAL, THICKEST_MM
from corrosion.engine.walls.sheets import Answers
from psim.arrays import Floats
from psim.digs.engine import Logbook
from psim.errors import InputError
from psim.inspections.engine.reading import rows_phrase

MOST_READINGS = 20_000
LONGEST_NAME = 200
FACTS = {"distance": "distance_m", "nominal": "nominal_mm", "minimum": "minimum_mm"}
"""The fields that describe a point, and their names on it."""
_THINNEST_PIPE_MM = 1.0


@dataclass(frozen=True)
class WallReading:
    row: int
    date: dt.date
    thickness_mm: float


@dataclass(frozen=True)
class ReadPoint:
    """None is a value that the file doesn't give."""

    name: str
    readings: list[WallReading] = field(repr=False)
    """Oldest first."""
    distance_m: float | None = None
    nominal_mm: float | None = None
    minimum_mm: float | None = None


def read_points(book: Logbook, answers: Answers, today: dt.date) -> list[ReadPoint]:
    """In the file's order. Warnings are added to the book's."""
    names: dict[str, str] = {}
    cells: dict[str, list[tuple[int, WallReading]]] = {}
    strips = find_strips(book, answers, today)
    gaps = np.zeros(len(book), bool)
    for strip in strips:
        thickness_mm = _thickness_mm(book, strip)
        gaps |= np.isnan(thickness_mm)
        for index in np.flatnonzero(~np.isnan(thickness_mm)).tolist():
            name = strip.points[index]
            if not 0 < len(name) <= LONGEST_NAME:
                raise book.fault(index, f"it needs the name of its point, of up to {LONGEST_NAME} letters.")
            reading = WallReading(int(book.table.rows[index]), strip.dates[index], float(thickness_mm[index]))
            cells.setdefault(names.setdefault(name.casefold(), name), []).append((index, reading))
    if not 0 < (count := sum(map(len, cells.values()))) <= MOST_READINGS:
        raise InputError(f"{book.table.sheet.place} has {count:,} readings. A file may hold 1 to {MOST_READINGS:,}.")
    book.warn(gaps, "Cells with no thickness are left out")
    if unread := sorted({name for name in strips[0].points if name and name.casefold() not in names}):
        book.warnings.append(f"Points with no reading are left out: {', '.join(unread[:20])}.")

    facts = {name: book.quantity(name).round(6) for name in FACTS}
    repeats: list[int] = []
    points = []
    for name, found in cells.items():
        rows = [index for index, _ in found]
        given = {FACTS[each]: _one_value(book, name, each, rows, values) for each, values in facts.items()}
        points.append(ReadPoint(name, _one_a_day([reading for _, reading in found], repeats), **given))
        check_point(points[-1], book.table.sheet.place)
    if repeats:
        what = "Where a point was read more than once on a day, only the thinnest reading is kept"
        book.warnings.append(f"{what} ({rows_phrase(sorted(repeats))} left out).")
    return points


def check_point(point: ReadPoint, place: str) -> None:
    """Refuse readings that can't be of this point's pipe."""
    thickest = max(point.readings, key=lambda each: each.thickness_mm)
    where = f"{place}, row {thickest.row}: {point.name}"
    if point.nominal_mm is None:
        if thickest.thickness_mm < _THINNEST_PIPE_MM:
            raise InputError(f"{where} is never thicker than {thickest.thickness_mm:g} mm. Is the unit right?")
    elif thickest.thickness_mm > MOST_OVER_NOMINAL * point.nominal_mm:
        raise InputError(
            f"{where} reads {thickest.thickness_mm:g} mm, far over its nominal wall of {point.nominal_mm:g} mm. "
            "Check the reading and its unit."
        )
    elif point.minimum_mm and point.minimum_mm > point.nominal_mm:
        raise InputError(f"{where} has a minimum wall over its nominal wall. Have the two changed places?")


def _thickness_mm(book: Logbook, strip: Strip) -> Floats:
    values = replace(book, sources={"thickness": strip.source}).quantity("thickness", signed=True).round(6)
    header = strip.source.column.header
    book.refuse(values <= 0, f'the thickness in "{header}" is not above zero. Leave it empty if none was read.')
    book.refuse(values > THICKEST_MM, f'the thickness in "{header}" is over {THICKEST_MM:g} mm. Is its unit right?')
    return values


def _one_value(book: Logbook, point: str, name: str, rows: list[int], values: Floats) -> float | None:
    given = [index for index in rows if not np.isnan(values[index])]
    for index in given:
        if values[index] != values[given[0]]:
            # "Min thickness" is also what some call the thinnest of a day's readings.
            hint = " If the column holds readings, choose it as the thickness." if name == "minimum" else ""
            what = f"the {book.fields[name].label.lower()} of {point}"
            raise book.fault(index, f"{what} differs from that in row {book.table.rows[given[0]]}.{hint}")
    return float(values[given[0]]) if given else None


def _one_a_day(readings: list[WallReading], repeats: list[int]) -> list[WallReading]:
    kept: dict[dt.date, WallReading] = {}
    for reading in sorted(readings, key=lambda each: (each.date, each.thickness_mm)):
        if kept.setdefault(reading.date, reading) is not reading:
            repeats.append(reading.row)
    return list(kept.values())
