"""Importing a file of wall readings, whole or not at all."""

import math
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from corrosion.engine import walls
from corrosion.engine.walls.reader import FACTS, check_point
from corrosion.walls.models import WallPoint, WallReading
from psim.digs.engine import Logbook
from psim.errors import InputError
from psim.inspections.engine.reading import rows_phrase
from psim.network.models import SAME_PLACE_M, Pipeline
from psim.uploads.models import Upload


def open_upload(upload: Upload, answers: walls.Answers) -> Logbook:
    return walls.open_walls(upload.read(), upload.name, answers)


def read_new(pipeline: Pipeline, book: Logbook, answers: walls.Answers) -> list[walls.ReadPoint]:
    """The readings that are not yet on record. What is on record stands, since someone may have corrected it.

    Warnings are added to the book's.
    """
    place, stored = book.table.sheet.place, _by_name(pipeline)
    on_record = WallReading.objects.filter(point__pipeline=pipeline).values_list("point", "date", "thickness_mm")
    known_mm = {(point, date): thickness_mm for point, date, thickness_mm in on_record}
    points: list[walls.ReadPoint] = []
    repeats: dict[bool, list[int]] = {True: [], False: []}
    for point in walls.read_points(book, answers, timezone.now().date()):
        if old := stored.get(point.name.casefold()):
            for reading in point.readings:
                if kept_mm := known_mm.get((old.pk, reading.date)):
                    repeats[math.isclose(kept_mm, reading.thickness_mm, abs_tol=1e-3)].append(reading.row)
            new = [each for each in point.readings if (old.pk, each.date) not in known_mm]
            point = replace(point, name=old.name, readings=new, **_kept_facts(old, point, book.warnings))
        if point.readings:
            check_point(point, place)
            if not 0 <= (point.distance_m or 0) <= pipeline.length_m + SAME_PLACE_M:
                raise InputError(
                    f"{place}, row {point.readings[0].row}: {point.name}, at {point.distance_m:,.0f} m, is off the "
                    f"line, which is {pipeline.length_m:,.0f} m long."
                )
            points.append(point)
    if repeats[True]:
        book.warnings.append(f"Readings already on record are left out ({rows_phrase(sorted(set(repeats[True])))}).")
    if repeats[False]:
        rows = rows_phrase(sorted(set(repeats[False])))
        book.warnings.append(f"Readings differ from those on record for the same day, which are kept ({rows}).")
    if not points:
        differ = " Some differ: correct those by hand." if repeats[False] else ""
        raise InputError(f"{place}: every point already has a reading on each of these dates.{differ}")
    return points


@transaction.atomic
def store_points(pipeline: Pipeline, upload: Upload, points: list[walls.ReadPoint]) -> None:
    """One at a time, so that each is audited."""
    stored = _by_name(pipeline)
    for point in points:
        row = stored.get(point.name.casefold()) or WallPoint(pipeline=pipeline, name=point.name)
        for name in FACTS.values():
            if getattr(row, name) is None:
                setattr(row, name, getattr(point, name))
        row.save()
        for each in point.readings:
            row.readings.create(date=each.date, thickness_mm=each.thickness_mm, upload=upload, row=each.row)


def _by_name(pipeline: Pipeline) -> dict[str, WallPoint]:
    return {point.name.casefold(): point for point in WallPoint.objects.filter(pipeline=pipeline)}


def _kept_facts(old: WallPoint, point: walls.ReadPoint, warnings: list[str]) -> dict[str, Any]:
    kept = {name: value for name in FACTS.values() if (value := getattr(old, name)) is not None}
    for label, name in FACTS.items():
        given = getattr(point, name)
        if name in kept and given is not None and not math.isclose(given, kept[name], abs_tol=1e-3):
            warnings.append(f"The file gives {old.name} another {label} than is on record. That on record is kept.")
    return kept
