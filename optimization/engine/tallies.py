"""The whole chain for a set of tallies, with no server."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from corrosion.engine import Evidence, Flaws, Inspection, build_histories, fit_growth, infer_flaws, line_up
from corrosion.engine.growth.account import fit_warnings
from corrosion.engine.growth.hot_spots import HotSpot, hot_spots
from optimization.engine.actions import ActionLimits, Recommendation, recommend
from psim import words
from psim.arrays import Bools, Floats
from psim.inspections.engine import Kind, RepairSpan, Tally
from reliability.engine import (
    Anomalies,
    AssessmentSettings,
    Growth,
    PipeData,
    Results,
    assess_anomalies,
    prepare_anomalies,
)
from reliability.engine.growth import check_growth_model, model_warnings
from reliability.engine.not_seen import not_seen, unassessed_calls
from reliability.engine.surprises import surprises
from reliability.engine.unseen import UnseenPits, assess_unseen


@dataclass(frozen=True)
class AssessedRun:
    name: str
    distance_m: Floats
    """On the newest run's odometer."""
    anomalies: Anomalies
    results: Results
    recommended: list[Recommendation]


@dataclass(frozen=True)
class AssessedTallies:
    tally: Tally
    """The newest."""
    settings: AssessmentSettings
    newest: AssessedRun
    not_seen: list[AssessedRun]
    """Flaws that the newest run missed or didn't reach, each from the last run that called it."""
    flaws: Flaws
    hot_spots: list[HotSpot]
    unseen: UnseenPits
    warnings: list[str]


def assess_tallies(
    runs: Sequence[tuple[dt.date, Tally]],
    pipe: PipeData = PipeData(),
    as_of: dt.date | None = None,
    settings: AssessmentSettings = AssessmentSettings(),
    limits: ActionLimits = ActionLimits(),
    seed: int = 0,
) -> AssessedTallies:
    """The newest run, with growth learned from all of them. Each field of `pipe` is one number."""
    check_growth_model(settings.growth_model)
    day, tally = max(runs, key=lambda each: each[0])
    anomalies = prepare_anomalies(tally.features, tally.repairs, day, pipe, place=tally.place)
    evidence = line_up(runs, float(np.median(anomalies.diameter_mm)) if len(anomalies) else None)
    installed = float(pipe.year_installed)
    histories = build_histories(
        evidence,
        year_installed=installed,
        wall_mm=float(pipe.wall_mm),
        tolerance_confidence=settings.tolerance_confidence,
    )
    flaws = infer_flaws(histories, fit_growth(histories))

    def assess(number: int, own: Anomalies) -> AssessedRun:
        run = evidence.inspections[number]
        results = assess_anomalies(own, as_of or day, settings, growth=Growth.of(own, flaws, number))
        found = (own, results, recommend(own, results, limits))
        return AssessedRun(run.name, run.along_m[own.feature], *found)

    newest = assess(-1, anomalies)
    carried, left_out = [], []
    for number, run in enumerate(evidence.inspections[:-1]):
        prepare = partial(_prepare_earlier, run, pipe, anomalies)
        own, said = not_seen(evidence, histories, number, np.ones(len(histories), bool), prepare)
        carried += [assess(number, own)] if own else []
        left_out += said
    unseen = assess_unseen(evidence, anomalies, newest.results.as_of, settings, year_installed=installed, seed=seed)
    warnings = [*tally.warnings, *evidence.warnings, *anomalies.warnings, *fit_warnings(flaws, anomalies.age_known)]
    warnings += [
        *surprises(anomalies, Growth.of(anomalies, flaws)),
        *_warnings_of_earlier(runs, evidence, carried),
        *left_out,
    ]
    warnings += [*model_warnings(settings.growth_model), *unseen.warnings]
    spots = hot_spots(flaws, histories.flaw_of(-1, anomalies.feature), newest.results.rate_mm_per_year)
    return AssessedTallies(tally, settings, newest, carried, flaws, spots, unseen, warnings)


def _prepare_earlier(
    run: Inspection, pipe: PipeData, newest: Anomalies, only: Bools, repairs: Sequence[RepairSpan]
) -> Anomalies:
    """Its pipe is as at the newest run's nearest anomaly, but for a wall or a grade that its own tally gives."""
    if len(newest):
        order = np.argsort(newest.distance_m)
        places_m = newest.distance_m[order]
        nearest = order[np.searchsorted((places_m[1:] + places_m[:-1]) / 2, run.along_m)]
        near = {name: getattr(newest, name)[nearest] for name in ("diameter_mm", "wall_mm", "smys_mpa", "maop_mpa")}
        own = frozenset(name for name in ("wall_mm", "smys_mpa") if np.isnan(getattr(pipe, name)))
        pipe = replace(pipe, **near, yields_to_tally=own)
    return prepare_anomalies(run.features, repairs, run.date, pipe, place=f'The run "{run.name}"', only=only)


def _warnings_of_earlier(
    runs: Sequence[tuple[dt.date, Tally]], evidence: Evidence, carried: list[AssessedRun]
) -> Iterator[str]:
    for _, tally in runs:
        if not any(each.features is tally.features for each in evidence.inspections):
            calls_pct = tally.features.depth_pct[tally.features.kind == Kind.METAL_LOSS]
            yield from unassessed_calls(calls_pct, tally.name, "which is not aligned with this one")
    if count := sum(len(each.anomalies) for each in carried):
        yield (
            f"{words.count(count, 'anomaly', 'anomalies')} of an earlier run, which this one missed or didn't reach, "
            "assessed from the last call and listed apart."
        )
