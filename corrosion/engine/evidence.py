"""All that inspections and digs say of one line, on one measure of distance."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from psim.arrays import Bools, Floats, Ints
from psim.digs.engine import DatedRepair, Measurement
from psim.errors import InputError
from psim.inspections.engine import Features, RepairSpan, Ruler, Tally
from psim.matching.engine import Label, NotSameLine, chain_runs, compare_runs
from psim.matching.engine.comparison import HIDING_REPAIRS
from psim.matching.engine.frames import common_frames


@dataclass(frozen=True)
class Inspection:
    """One run. Each array has an element for each of its features."""

    name: str
    date: dt.date
    features: Features
    ruler: Ruler
    """From its odometer to the distance that all the runs share."""
    chain: Ints
    """A number that all the calls of one flaw share."""
    confidence: Floats
    """Of its link to an earlier call. NaN where it has none."""
    removed: Bools
    """A later run found its pipe replaced, or under new steel."""
    repairs: Sequence[RepairSpan] = ()
    """As its tally lists them, on its odometer."""
    measured: Sequence[Measurement] = ()
    """Dig measurements that were placed on this run, on its odometer."""

    @classmethod
    def alone(cls, name: str, date: dt.date, features: Features, repairs: Sequence[RepairSpan] = ()) -> "Inspection":
        count = len(features)
        unlinked = (np.arange(count), np.full(count, np.nan), np.zeros(count, bool))
        return cls(name, date, features, Ruler.shift(0.0), *unlinked, repairs)

    @property
    def along_m(self) -> Floats:
        return self.ruler(self.features.distance_m)


@dataclass(frozen=True)
class Evidence:
    inspections: tuple[Inspection, ...]
    """Oldest first. All are aligned with each other."""
    recorded: Sequence[DatedRepair] = ()
    """Repairs on record, on the shared distance."""
    warnings: tuple[str, ...] = field(default=())


def line_up(runs: Sequence[tuple[dt.date, Tally]], diameter_mm: float | None = None) -> Evidence:
    """Match tallies with each other. The shared distance is the newest one's odometer.

    A run that is certainly of another line is refused. One with too little to align is left out, with a warning.
    """
    runs = sorted(runs, key=lambda each: each[0])
    tallies, newest = [tally for _, tally in runs], len(runs) - 1
    comparisons, refusals = {}, {}
    for old, new in combinations(range(len(runs)), 2):
        repaired = [(span.start_m, span.end_m) for span in tallies[new].repairs if span.kind in HIDING_REPAIRS]
        try:
            comparisons[old, new] = compare_runs(
                tallies[old].features, tallies[new].features, repaired=repaired, diameter_mm=diameter_mm
            )
        except NotSameLine as refusal:
            refusals[old, new] = refusal
    frames = common_frames(range(newest, -1, -1), comparisons)
    chains = chain_runs([len(tally.features) for tally in tallies], comparisons)
    inspections = [
        replace(Inspection.alone(tally.name, date, tally.features, tally.repairs), ruler=frames[n].ruler, chain=chain)
        for n, ((date, tally), chain) in enumerate(zip(runs, chains.chain, strict=True))
    ]
    for (old, new), matches in chains.matches.items():
        for match in matches:
            if match.old and match.new:
                inspections[new].confidence[list(match.new)] = match.confidence
            elif match.label is Label.REMOVED:
                inspections[old].removed[list(match.old)] = True

    warnings = []
    for n in (n for n in range(newest) if frames[n].root != newest):
        if refusals[n, newest].certain:
            raise InputError(f"{tallies[n].place} and {tallies[newest].place}: {refusals[n, newest]}")
        warnings.append(f"{tallies[n].place} can't be aligned with this run, so growth learns nothing from it.")
    return Evidence(tuple(each for n, each in enumerate(inspections) if frames[n].root == newest), (), tuple(warnings))
