"""A pipeline's monitoring points, assessed from the readings as they stand."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from django.utils import timezone

from corrosion.engine import walls
from corrosion.engine.walls.points import LEAST_SHARE_OF_NOMINAL, MOST_OVER_NOMINAL
from corrosion.walls.models import WallPoint, WallReading
from psim import words
from psim.network.models import Pipeline, Product, Segment
from psim.provenance import Source


@dataclass(frozen=True)
class Limits:
    """A point's nominal and minimum walls, each as entered or by default."""

    nominal_mm: float
    nominal_source: Source
    minimum_mm: float
    minimum_source: Source
    minimum_note: str
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class AssessedPoint:
    point: WallPoint
    limits: Limits
    outlook: walls.PointOutlook


def assess_pipeline(pipeline: Pipeline) -> tuple[walls.WallAssessment, list[AssessedPoint]]:
    readings: dict[int, dict[dt.date, float]] = {}
    counted = WallReading.objects.filter(point__pipeline=pipeline, excluded=False)
    for point_id, date, thickness_mm in counted.values_list("point", "date", "thickness_mm"):
        readings.setdefault(point_id, {})[date] = thickness_mm
    segments = list(pipeline.segments.all())
    points = list(WallPoint.objects.filter(pipeline=pipeline))
    limits, histories = [], []
    for point in points:
        read = readings.get(point.pk, {})
        limits.append(_limits(point, segments, pipeline.product == Product.LIQUID, max(read.values(), default=0)))
        histories.append(walls.WallHistory(point.name, tuple(read), tuple(read.values()), limits[-1].minimum_mm))
    assessment = _assess(tuple(histories), timezone.now().date())
    return assessment, list(map(AssessedPoint, points, limits, assessment.points))


def wall_warnings(pipeline: Pipeline) -> list[str]:
    """For the line's assessment, which these lives don't otherwise enter."""
    if not pipeline.wall_points.exists():
        return []
    soon = timezone.now().date() + dt.timedelta(days=365)
    due = [
        each.point.name
        for each in assess_pipeline(pipeline)[1]
        if each.outlook.at_minimum or ((life := each.outlook.life) and life.early_date and life.early_date <= soon)
    ]
    if not due:
        return []
    counted, named = words.count(len(due), "monitoring point"), words.first_few(due)
    return [
        f"At the minimum wall, or may be within a year: {counted} ({named}). That is not in the line's probability."
    ]


@lru_cache(maxsize=8)
def _assess(histories: tuple[walls.WallHistory, ...], today: dt.date) -> walls.WallAssessment:
    """Keyed by every input, so it can't go stale."""
    return walls.assess_walls(histories, today, np.random.default_rng(0))


def _limits(point: WallPoint, segments: Sequence[Segment], liquid: bool, thickest_mm: float) -> Limits:
    def factor(segment: Segment) -> float:
        return walls.DESIGN_FACTORS[1 if liquid else segment.location_class]

    def needed_mm(segment: Segment) -> float:
        nominal_mm = point.nominal_mm or segment.wall_mm
        return walls.design_minimum_mm(
            segment.maop_mpa, segment.diameter_mm, segment.smys_mpa, factor(segment), nominal_mm
        )

    at_m = point.distance_m
    within = [each for each in segments if at_m is not None and each.start_m <= at_m <= each.end_m]
    segment = max(within or segments, key=needed_mm)
    nominal_mm, minimum_mm = point.nominal_mm or segment.wall_mm, point.minimum_mm or needed_mm(segment)
    rule = (
        f"A hoop stress at MAOP of {factor(segment)} SMYS, and at least {LEAST_SHARE_OF_NOMINAL:.0%} of nominal, "
        f'in the segment "{segment}"{"" if within else ", the most demanding, since the point has no place"}.'
    )
    warnings = []
    if thickest_mm > MOST_OVER_NOMINAL * nominal_mm:
        warnings.append("It reads far over its nominal wall. Check the readings, or give it a nominal and a minimum.")
    if minimum_mm >= nominal_mm:
        warnings.append("Its minimum is no less than its nominal wall, which leaves nothing to corrode.")
    note = "" if point.minimum_mm else rule
    return Limits(nominal_mm, _source(point.nominal_mm), minimum_mm, _source(point.minimum_mm), note, tuple(warnings))


def _source(entered_mm: float | None) -> Source:
    return Source.ENTERED if entered_mm else Source.DEFAULT
