"""Splitting an inspected line into stretches that each hold one population of pits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from corrosion.engine import epoch_years
from corrosion.engine.evidence import Evidence
from corrosion.engine.histories import DEFAULT_AGE_YEARS
from corrosion.engine.populations.calls import RunCalls
from corrosion.engine.populations.tallies import PlacedCalls, Span, inside, place_calls
from psim.arrays import Floats
from psim.errors import InputError
from psim.provenance import Input, Source

CELL_M = 10.0
DENSE_CALLS_IN_CELL = 20
"""On one surface, in the newest run. Neighbours then lie about as close as two runs' odometers agree."""
_JOINED_WITHIN_M = 50.0
_LEAST_DENSE_CALLS = 100
_MOST_DENSE = 5  # in a section, on each surface
_LEAST_COVERED_SHARE = 0.9


@dataclass(frozen=True)
class Section:
    """Pipe of one kind and age, on the runs' shared distance. An end may be infinite."""

    label: str = "The whole run"
    start_m: float = -np.inf
    end_m: float = np.inf
    year_installed: float = np.nan


@dataclass(frozen=True)
class PitStretch:
    section: int
    label: str
    external: bool
    """A call whose surface is not reported is taken as internal."""
    dense: bool
    """Too dense to match. If not, this is what is left of its section."""
    spans: tuple[Span, ...]
    """Each holds its start but not its end."""
    extent_m: Span
    length_m: float
    laid_years: float
    runs: tuple[RunCalls, ...]
    reported_pct: Floats
    """The newest run's calls that are under no repair."""
    inputs: tuple[Input, ...]

    @property
    def name(self) -> str:
        place = f"{self.extent_m[0] / 1000:.2f} to {self.extent_m[1] / 1000:.2f} km" if self.dense else self.label
        return f"{place}, {'external' if self.external else 'internal'}"


def split_line(
    evidence: Evidence,
    sections: Sequence[Section] = (Section(),),
    *,
    without: Sequence[Span] = (),
    stated: Mapping[str, float] | None = None,
    split_dense: bool = True,
) -> list[PitStretch]:
    """What the newest run inspected, less `without`, by section and surface. It needs no matches and no welds.

    `stated` gives fields of `PitTool` for every run, in place of the tallies' and the defaults.
    """
    runs = place_calls(evidence, stated or {})
    newest, stretches = runs[-1], []
    for number, section in enumerate(sections):
        if section.year_installed > newest.date.year:
            raise InputError(f"{section.label}: the year of installation is after the run of {newest.date}.")
        own = _less([(section.start_m, section.end_m)], without)
        for external in (True, False):
            at_m = newest.along_m[(newest.external == external) & inside(newest.along_m, own)]
            dense = _dense_spans(at_m) if split_dense else []
            parts = [(_less(own, [(-np.inf, start), (end, np.inf)]), True) for start, end in dense]
            for spans, is_dense in [(_less(own, dense), False), *parts]:
                if _covered(spans, newest.span_m) or inside(at_m, spans).any():
                    stretches.append(_stretch(runs, number, section, external, is_dense, spans))
    return stretches


def _less(spans: Sequence[Span], holes: Sequence[Span]) -> list[Span]:
    for low, high in holes:
        pieces = (piece for start, end in spans for piece in ((start, min(end, low)), (max(start, high), end)))
        spans = [(start, end) for start, end in pieces if end > start]
    return list(spans)


def _covered(spans: Sequence[Span], run_m: Span) -> list[Span]:
    return _less(spans, [(-np.inf, run_m[0]), (run_m[1], np.inf)])


def _length_m(spans: Sequence[Span]) -> float:
    return sum(end - start for start, end in spans)


def _dense_spans(at_m: Floats) -> list[Span]:
    cells, counts = np.unique(at_m // CELL_M, return_counts=True)
    starts_m = cells[counts >= DENSE_CALLS_IN_CELL] * CELL_M
    groups = np.split(starts_m, np.flatnonzero(np.diff(starts_m) > _JOINED_WITHIN_M + CELL_M) + 1)
    spans = [(float(group[0]), float(group[-1] + CELL_M)) for group in groups if len(group)]
    calls = {span: int(inside(at_m, [span]).sum()) for span in spans}
    most_first = sorted(spans, key=lambda span: -calls[span])[:_MOST_DENSE]
    return sorted(span for span in most_first if calls[span] >= _LEAST_DENSE_CALLS)


def _stretch(
    runs: list[PlacedCalls], number: int, section: Section, external: bool, dense: bool, spans: list[Span]
) -> PitStretch:
    newest = runs[-1]
    covered = _covered(spans, newest.span_m) or [newest.span_m]
    length_m = _length_m(covered)
    # An earlier run that saw only part of the stretch would look like a time of fewer pits.
    runs = [
        run
        for run in runs
        if _length_m(_covered(covered, run.span_m)) >= _LEAST_COVERED_SHARE * length_m
        and not section.year_installed > run.date.year
    ]
    first_years, newest_years = epoch_years(runs[0].date), epoch_years(newest.date)
    unknown_years = min(newest_years - DEFAULT_AGE_YEARS, first_years - DEFAULT_AGE_YEARS / 3)
    # Laid in the middle of its year, and at least a year before the first run.
    laid_years = min(float(np.nan_to_num(section.year_installed + 0.5 - 1970, nan=unknown_years)), first_years - 1)
    age_source = Source.DEFAULT if np.isnan(section.year_installed) else Source.ENTERED
    here = [(run.external == external) & inside(run.along_m, spans) for run in runs]
    return PitStretch(
        section=number,
        label=section.label,
        external=external,
        dense=dense,
        spans=tuple(spans),
        extent_m=(covered[0][0], covered[-1][1]),
        length_m=length_m,
        laid_years=laid_years,
        runs=tuple(RunCalls(r.name, r.date, r.depth_pct[at], r.tool) for r, at in zip(runs, here, strict=True)),
        reported_pct=newest.depth_pct[here[-1] & ~newest.repaired],
        inputs=(Input.of("Age at the run", age_source, newest_years - laid_years, "years"), *newest.inputs),
    )
