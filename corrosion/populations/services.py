"""Fitting a pipeline's pit populations, and keeping the fits until their inputs change."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from django.db import transaction

from corrosion.engine.populations import PitStretch, Population, Section, split_line, study_populations
from corrosion.engine.populations.line import fingerprint
from corrosion.engine.populations.tallies import Span
from corrosion.growth.evidence import Lineage
from corrosion.populations.models import PitPopulation
from psim.arrays import Floats
from psim.inspections.models import Run
from psim.network.models import Pipeline, Segment

SEED = 0


@dataclass(frozen=True)
class FittedStretch:
    run: Run
    fingerprint: str
    stretch: PitStretch
    population: Population


def fit_line(
    run: Run, lineage: Lineage, segments: Sequence[Segment], without: Sequence[Span], years: int
) -> list[FittedStretch]:
    """The stretches that `run` inspected outside `without`, forecast for `years` after it. Nothing is written."""
    by_run = dict(zip(lineage.runs, lineage.evidence.inspections, strict=True))
    inspections = (*(each for other, each in by_run.items() if other.date < run.date), by_run[run])
    # An odometer may run a little past either end of the line.
    edges_m = [-np.inf, *(segment.start_m for segment in segments[1:]), np.inf]
    sections = [
        Section(str(segment), edges_m[n], edges_m[n + 1], segment.year_installed or np.nan)
        for n, segment in enumerate(segments)
    ]
    stretches = split_line(replace(lineage.evidence, inspections=inspections), sections, without=without)
    mark = fingerprint(stretches, years)
    populations = [Population(row.summary, row.from_run()) for row in run.pit_populations.filter(fingerprint=mark)]
    if len(populations) != len(stretches):
        populations = study_populations(stretches, years, np.random.default_rng(SEED))
    return [FittedStretch(run, mark, *pair) for pair in zip(stretches, populations, strict=True)]


@transaction.atomic
def store_populations(
    pipeline: Pipeline, as_of: dt.date, fitted: Sequence[FittedStretch], curves: Sequence[tuple[Floats, Floats]]
) -> None:
    """Make these the pipeline's populations. `curves` are each one's cumulative and annual probability of failure."""
    rows = [
        PitPopulation(
            run=each.run,
            fingerprint=each.fingerprint,
            number=number,
            summary=each.population.summary,
            pits=each.population.forecast.pits.tobytes(),
            band=each.population.forecast.band.tobytes(),
            as_of=as_of,
            pof=pof.tolist(),
            annual_pof=annual_pof.tolist(),
        )
        for number, (each, (pof, annual_pof)) in enumerate(zip(fitted, curves, strict=True))
    ]
    stored = PitPopulation.objects.filter(run__pipeline=pipeline)
    kept = list(stored.values_list("id", "run_id", "fingerprint"))
    if [each[1:] for each in kept] == [(row.run_id, row.fingerprint) for row in rows]:
        for row, (pk, *_) in zip(rows, kept, strict=True):
            row.pk = pk
        PitPopulation.objects.bulk_update(rows, ["as_of", "pof", "annual_pof"])
    else:
        stored.delete()
        PitPopulation.objects.bulk_create(rows)
