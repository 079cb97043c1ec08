"""`psim population`: the number and depths of a stretch's pits, from unmatched runs, with no server."""

import math
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from corrosion.engine.evidence import Evidence, Inspection
from corrosion.engine.populations import Section, split_line, study_populations
from corrosion.engine.populations.line import rates_before
from corrosion.populations.report import Report
from corrosion.runs import DateOption, InstalledOption, read_dated_runs
from psim import terminal
from psim.errors import InputError
from psim.inspections.engine import Kind
from psim.tables import write_table

_FARTHEST_M = 1e7


def _percent(text: str, low: float, high: float) -> Any:
    return typer.Option(metavar="PCT", min=low, max=high, help=text, rich_help_panel="The tool, in % of the wall")


def population(
    runs: Annotated[list[str], typer.Argument(metavar="RUN...", help="FILE or FILE#SHEET. One run or many.")],
    date: DateOption = None,
    installed: InstalledOption = None,
    years: Annotated[int, typer.Option(min=1, max=100, help="How far to forecast.")] = 30,
    start: Annotated[str | None, typer.Option("--from", metavar="Q", help="Of one stretch, such as 2.5km.")] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="Q", help="Both are on each run's own odometer.")] = None,
    scatter: Annotated[float | None, _percent("The standard deviation of a call.", 0, 50)] = None,
    threshold: Annotated[float | None, _percent("The least call that is reported.", 0, 80)] = None,
    detection_depth: Annotated[float | None, _percent("A pit d deep is missed with exp(−d / this).", 0.1, 50)] = None,
    credible_depth: Annotated[float | None, _percent("A call y is false with exp(−y / this).", 0, 50)] = None,
    offset: Annotated[float | None, _percent("The mean call is this plus gain × depth.", -30, 30)] = None,
    gain: Annotated[float | None, typer.Option(min=0.3, max=3, help="See --offset.")] = None,
    seed: Annotated[int, typer.Option(min=0, help="Of the draws from the posterior.")] = 0,
    column: terminal.ColumnOption = None,
    profile: terminal.ProfileOption = None,
    as_json: terminal.JsonOption = False,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the counts as .csv or .xlsx.")] = None,
) -> None:
    """Forecast the number and depths of pits, with those that no run has seen. It needs no welds and no matching."""
    terminal.refuse_to_overwrite(out, runs)
    start_m = -math.inf if start is None else terminal.size(start, "--from", "m", -_FARTHEST_M, _FARTHEST_M)
    end_m = math.inf if end is None else terminal.size(end, "--to", "m", -_FARTHEST_M, _FARTHEST_M)
    if end_m <= start_m:
        raise InputError(f"--to: {end} is not beyond --from, {start}.")
    dated = read_dated_runs(runs, date, column, profile)
    first_day, first = dated[0]
    if installed and installed > first_day.year:
        raise InputError(f"--installed: {installed} is after the run of {first_day} ({first.place}).")
    depths_pct = dated[-1][1].features.depth_pct[dated[-1][1].features.kind == Kind.METAL_LOSS]
    if threshold and (under := int((depths_pct < threshold).sum())) > len(depths_pct) / 2:
        raise InputError(
            f"--threshold: {under:,} of the newest run's {len(depths_pct):,} calls are under {threshold:g}%."
        )
    flags = {
        "scatter_pct": scatter,
        "threshold_pct": threshold,
        "detection_depth_pct": detection_depth,
        "credible_depth_pct": credible_depth,
        "offset_pct": offset,
        "gain": gain,
    }
    whole = start is None and end is None
    stretches = split_line(
        Evidence(tuple(Inspection.alone(tally.name, day, tally.features, tally.repairs) for day, tally in dated)),
        [Section("The whole run" if whole else "The stretch", start_m, end_m, installed or math.nan)],
        stated={name: value for name, value in flags.items() if value is not None},
        # The runs are not aligned, so a short stretch of one may be other pipe in the next.
        split_dense=False,
    )
    as_of, newest = dated[-1]
    if not stretches:
        raise InputError(f"{newest.place} doesn't reach this stretch, or has too few rows to show what it inspected.")
    rng = np.random.default_rng(seed)
    report = Report(
        as_of, stretches, study_populations(stretches, years, rng), [rates_before(s, rng) for s in stretches]
    )
    if out:
        write_table(out, report.table())
    for _, tally in dated:
        terminal.warn(tally.place, tally.warnings)
    terminal.warn(newest.place, report.warnings([day for day, _ in dated]))
    if as_json:
        terminal.show_json(report.document())
    else:
        terminal.show(report.summary())
