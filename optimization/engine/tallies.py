"""The whole chain for a set of tallies, with no server."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from corrosion.engine import Evidence, Flaws, build_histories, fit_growth, infer_flaws, line_up
from corrosion.engine.growth.account import fit_warnings
from corrosion.engine.growth.hot_spots import HotSpot, hot_spots
from optimization.engine.actions import ActionLimits, Recommendation, recommend
from psim import words
from psim.arrays import Floats, Ints
from psim.inspections.engine import Tally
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
from reliability.engine.unseen import UnseenPits, assess_unseen


@dataclass(frozen=True)
class AssessedRun:
    name: str
    rows: Ints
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
    """Deep flaws that the newest run passed over without a call, each from the last run that called it."""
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
        return AssessedRun(run.name, run.features.row[own.feature], run.along_m[own.feature], *found)

    newest = assess(-1, anomalies)
    not_seen = [assess(number, own) for number, own in _not_seen(evidence, flaws, pipe, anomalies)]
    unseen = assess_unseen(evidence, anomalies, newest.results.as_of, settings, year_installed=installed, seed=seed)
    warnings = [*tally.warnings, *evidence.warnings, *anomalies.warnings, *fit_warnings(flaws, anomalies.age_known)]
    if missed := sum(len(each.anomalies) for each in not_seen):
        warnings.append(
            f"{words.count(missed, 'deep anomaly', 'deep anomalies')} of an earlier run, not seen by this one, "
            "assessed from the last call and listed apart."
        )
    warnings += [*model_warnings(settings.growth_model), *unseen.warnings]
    spots = hot_spots(flaws, histories.flaw_of(-1, anomalies.feature), newest.results.rate_mm_per_year)
    return AssessedTallies(tally, settings, newest, not_seen, flaws, spots, unseen, warnings)


def _not_seen(evidence: Evidence, flaws: Flaws, pipe: PipeData, newest: Anomalies) -> list[tuple[int, Anomalies]]:
    """Their pipe is as at the newest run's nearest anomaly, but for a wall that their own tally gives."""
    histories, found, order = flaws.histories, [], np.argsort(newest.distance_m)
    for number, run in enumerate(evidence.inspections):
        features = histories.feature[histories.not_seen() & (histories.last_called == number), number]
        if not len(features):
            continue
        own_pipe = pipe
        if len(newest):
            places_m = newest.distance_m[order]
            nearest = order[np.searchsorted((places_m[1:] + places_m[:-1]) / 2, run.along_m)]
            near = {name: getattr(newest, name)[nearest] for name in ("diameter_mm", "wall_mm", "smys_mpa", "maop_mpa")}
            own_pipe = replace(pipe, **near, yields_to_tally=frozenset({"wall_mm"} if np.isnan(pipe.wall_mm) else ()))
        only = np.isin(np.arange(len(run.features)), features)
        found.append(
            (number, prepare_anomalies(run.features, run.repairs, run.date, own_pipe, place=run.name, only=only))
        )
    return found
