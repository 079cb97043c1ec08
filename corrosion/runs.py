"""The `RUN...` and `--date` arguments of the commands that take several runs."""

import datetime as dt
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from psim.errors import InputError
from psim.inspections.engine import Tally, parse_columns, read_run

DateOption = Annotated[list[str] | None, typer.Option(metavar="YYYY-MM-DD", help="One for each run, in order.")]
InstalledOption = Annotated[int | None, typer.Option(metavar="YEAR", min=1850, help="When the line was laid.")]


def parse_day(text: str, flag: str) -> dt.date:
    try:
        day = dt.date.fromisoformat(text)
    except ValueError:
        raise InputError(f'{flag}: "{text}" is not a date such as 2022-02-23.') from None
    if not 1900 <= day.year <= 2200:
        raise InputError(f"{flag}: {text} is not between 1900 and 2200.")
    return day


def read_dated_runs(
    runs: Sequence[str], dates: Sequence[str] | None, columns: Sequence[str] | None = None, profile: Path | None = None
) -> list[tuple[dt.date, Tally]]:
    """Oldest first."""
    days = [parse_day(text, "--date") for text in dates or ()]
    tallies = [tally for run in runs for tally in read_run(run, parse_columns(columns or ()), profile=profile)]
    if days and len(days) != len(tallies):
        names = ", ".join(tally.name for tally in tallies)
        raise InputError(f"Give one --date for each run, in order: {names}. You gave {len(days)}.")
    dated = []
    for index, tally in enumerate(tallies):
        day = days[index] if days else tally.date
        if day is None:
            raise InputError(f"{tally.place} doesn't say when the run was made. Give it with --date.")
        dated.append((day, tally))
    dated.sort(key=lambda each: each[0])
    for (day, tally), (next_day, next_tally) in pairwise(dated):
        if day == next_day:
            raise InputError(f"{tally.place} and {next_tally.place} have the same date. Give only one of them.")
    return dated
