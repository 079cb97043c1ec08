"""A wall assessment as a document, a table and a summary."""

import datetime as dt
from dataclasses import asdict
from typing import Any

from corrosion.engine.walls import PointOutlook, WallAssessment, WallFit
from psim import words

_SHOWN = 20


def point_document(point: PointOutlook) -> dict[str, Any]:
    history = point.history
    return {
        "name": history.name,
        "minimum_mm": history.minimum_mm,
        "reading_count": len(history.dates),
        "last_date": history.dates[-1] if history.dates else None,
        "last_mm": history.thickness_mm[-1] if history.dates else None,
        "at_minimum": point.at_minimum,
        "short_term_mm_per_year": point.short_term_mm_per_year,
        "long_term_mm_per_year": point.long_term_mm_per_year,
        "life": asdict(point.life) if point.life else None,
        "warnings": list(point.warnings),
    }


def table(assessment: WallAssessment, points: list[dict[str, Any]]) -> dict[str, list[Any]]:
    columns = {name: [each[name] for each in points] for name in points[0] if name not in ("life", "warnings")}
    lives = [each["life"] or {} for each in points]
    for name in ("rate_mm_per_year", "rate_low_mm_per_year", "rate_high_mm_per_year"):
        columns[name] = [life.get(name) for life in lives]
    for name in ("early_date", "median_date", "late_date"):
        columns[name] = [life[name] or "over a century" if life else None for life in lives]
    for year in assessment.years:
        columns[f"probability_year_{year}"] = [life["probability"][year] if life else None for life in lives]
    return columns | {"warnings": [" ".join(each["warnings"]) for each in points]}


def summary(place: str, assessment: WallAssessment, notes: list[str]) -> str:
    points = sorted(assessment.points, key=_urgency)
    readings = sum(len(each.history.dates) for each in points)
    width = max(5, *(len(each.history.name) for each in points[:_SHOWN]))
    year = min(10, assessment.years[-1])
    lines = [
        f"{place}: {words.count(len(points), 'point')}, {words.count(readings, 'reading')}, as of {assessment.as_of}",
        *(f"  {note}" for note in notes),
        "",
        f"  {'Point':<{width}}  Last mm  Min mm  {'mm a year (90%)':<24}{'5% date':<12}{'Median':<12}P in {year} y",
        *(f"  {each.history.name:<{width}}{_figures(each, year)}" for each in points[:_SHOWN]),
    ]
    if len(points) > _SHOWN:
        lines.append(f"  And {len(points) - _SHOWN:,} more, which --out and --json give.")
    return "\n".join([*lines, *(_fits(assessment.fit) if assessment.fit else ())])


def _urgency(point: PointOutlook) -> tuple[bool, dt.date]:
    """Those at the minimum, then those with no life, which could be anything, then by date."""
    return not point.at_minimum, (point.life.early_date or dt.date.max) if point.life else dt.date.min


def _figures(point: PointOutlook, year: int) -> str:
    figures = f"{point.history.thickness_mm[-1]:>9.2f}{point.history.minimum_mm:>8.2f}  "
    if life := point.life:
        rate = f"{life.rate_mm_per_year:.3f} ({life.rate_low_mm_per_year:.3f} to {life.rate_high_mm_per_year:.3f})"
        early, median = (str(date or "> 100 y") for date in (life.early_date, life.median_date))
        chance = life.probability[year]
        figures += f"{rate:<24}{early:<12}{median:<12}{f'{chance:.3f}' if chance >= 0.001 else '< 0.001'}"
    else:
        figures += "Life unknown: see its warning"
    return figures + ("  AT THE MINIMUM" if point.at_minimum else "")


def _fits(fit: WallFit) -> list[str]:
    lines = ["", f"  Reading error, estimated: {fit.scatter_mm:.2g} mm (standard deviation)"]
    too_few = "not fitted, since the losses are too few or too even"
    if steady := fit.stationary:
        lines += [
            f"  Stationary gamma process: shape {steady.shape_per_year:.4g} a year, rate {steady.rate_per_mm:.4g} "
            f"per mm, mean {steady.mean_mm_per_year:.3g} mm a year",
            f"    KS test: D {steady.ks_statistic:.3f}, p {steady.ks_p:.3f}, or {steady.ks_p_refitted:.3f} allowing "
            "for the fitted parameters",
        ]
    else:
        lines.append(f"  Stationary gamma process: {too_few}")
    if varied := fit.random_effects:
        shapes = ", ".join(f"{each:.4g}" for each in varied.shapes_per_year[:_SHOWN])
        spread = (
            f"k {varied.k:.4g}, lambda {varied.lambda_mm:.4g} mm" if varied.k else "k infinite (the points are alike)"
        )
        return [*lines, f"  Random effects: shape {shapes} a year, {spread}"]
    return [*lines, f"  Random effects: {too_few}"]
