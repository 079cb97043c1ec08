"""`psim assess`: forecast, failure probability and actions for tallies, with no server."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from corrosion.engine.methods import DEFAULT_METHOD
from corrosion.runs import DateOption, InstalledOption, parse_day, read_dated_runs
from optimization import report
from optimization.engine import ActionLimits, assess_tallies
from psim import terminal
from psim.errors import InputError
from psim.network.engine import find_grade
from psim.tables import write_table
from reliability.engine import GROWTH_MODELS, AssessmentSettings, PipeData
from reliability.engine.anomalies import MissingPipeData

RULES = {"default": ActionLimits()}
_FLAG_FOR = {"diameter_mm": "--diameter", "wall_mm": "--wall", "smys_mpa": "--grade", "maop_mpa": "--maop"}


def assess(
    runs: Annotated[
        list[str],
        typer.Argument(
            metavar="RUN...", help="FILE or FILE#SHEET. The newest is assessed, with growth learned from all."
        ),
    ],
    date: DateOption = None,
    diameter: Annotated[str | None, typer.Option(metavar="Q", help="Outside diameter, such as 24in.")] = None,
    wall: Annotated[str | None, typer.Option(metavar="Q", help="Wall thickness, such as 8.7mm.")] = None,
    grade: Annotated[str | None, typer.Option(metavar="G", help="API 5L grade, such as X65.")] = None,
    maop: Annotated[str | None, typer.Option(metavar="Q", help="Gauge, such as 1025psi.")] = None,
    installed: InstalledOption = None,
    growth: Annotated[str, typer.Option(metavar="NAME", help=f"One of: {', '.join(GROWTH_MODELS)}.")] = DEFAULT_METHOD,
    location_class: Annotated[
        int, typer.Option("--class", min=1, max=4, help="Recorded. The default rules are the same in every class.")
    ] = 1,
    rules: Annotated[str, typer.Option(metavar="NAME", help=f"Repair criteria: {', '.join(RULES)}.")] = "default",
    years: Annotated[int, typer.Option(min=1, max=100, help="How far to forecast.")] = 30,
    as_of: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="Year 0. By default the run's date.")] = None,
    seed: Annotated[int, typer.Option(help="For the pits that no run has seen. Nothing else is sampled.")] = 0,
    column: terminal.ColumnOption = None,
    profile: terminal.ProfileOption = None,
    as_json: terminal.JsonOption = False,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the anomalies as .csv or .xlsx.")] = None,
) -> None:
    """Forecast each anomaly, give its probability of failure, and say what to do. A flag overrides the file."""
    if rules not in RULES:
        raise InputError(f'--rules: there are no rules named "{rules}". Choose from: {", ".join(RULES)}.')
    terminal.refuse_to_overwrite(out, runs)
    pipe = PipeData(
        diameter_mm=terminal.diameter_mm(diameter),
        wall_mm=terminal.size(wall, "--wall", "mm", 1, 100),
        smys_mpa=find_grade(grade).smys_mpa if grade else np.nan,
        maop_mpa=terminal.size(maop, "--maop", "MPa", 0.01, 70),
        year_installed=installed or np.nan,
    )
    dated = read_dated_runs(runs, date, column, profile)
    settings = AssessmentSettings(years=years, growth_model=growth)
    try:
        assessed = assess_tallies(
            dated, pipe, parse_day(as_of, "--as-of") if as_of else None, settings, RULES[rules], seed
        )
    except MissingPipeData as error:
        raise InputError(f"{error} Give it with {_FLAG_FOR[error.field]}.") from None
    if location_class > 1:
        assessed.warnings.append(
            f"The default rules are not stricter for class {location_class}, as pipeline codes are."
        )
    if out:
        write_table(out, report.table(assessed))
    terminal.warn(assessed.tally.place, assessed.warnings)
    if as_json:
        choices = {"class": location_class, "rules": rules, "limits": asdict(RULES[rules])}
        terminal.show_json(choices | report.document(assessed))
    else:
        terminal.show(report.summary(assessed))
