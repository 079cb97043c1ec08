"""`psim backtest`: how well each growth method would have foretold the last run."""

import math
from pathlib import Path
from typing import Annotated, Any

import typer

from corrosion.engine.backtest import LEAST_RUNS, Backtest, run_backtest, summarise
from corrosion.engine.evidence import line_up
from corrosion.engine.histories import DEFAULT_AGE_YEARS, build_histories
from corrosion.runs import DateOption, InstalledOption, read_dated_runs
from psim import terminal, words
from psim.errors import InputError
from psim.tables import write_table


def backtest(
    runs: Annotated[list[str], typer.Argument(metavar="RUN...", help="Three runs or more: FILE or FILE#SHEET.")],
    date: DateOption = None,
    installed: InstalledOption = None,
    wall: Annotated[str | None, typer.Option(metavar="Q", help="The wall thickness, where no file gives it.")] = None,
    diameter: Annotated[
        str | None, typer.Option(metavar="Q", help="Turns widths into angles, if no file gives it.")
    ] = None,
    scatter: Annotated[
        float | None,
        typer.Option(metavar="PCT", help="The hidden tool's standard deviation. By default, that of the run before."),
    ] = None,
    column: terminal.ColumnOption = None,
    profile: terminal.ProfileOption = None,
    as_json: terminal.JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write each anomaly's forecasts as .csv or .xlsx.")
    ] = None,
) -> None:
    """Hide the last run, forecast its calls by every growth method, and score them alike."""
    terminal.refuse_to_overwrite(out, runs)
    wall_mm = terminal.size(wall, "--wall", "mm", 1, 100)
    if scatter is not None and not 0.5 <= scatter <= 50:
        raise InputError(f"--scatter: {scatter:g} is outside 0.5 to 50% of the wall.")
    dated = read_dated_runs(runs, date, column, profile)
    if len(dated) < LEAST_RUNS:
        names = ", ".join(tally.name for _, tally in dated)
        raise InputError(f"Give {LEAST_RUNS} runs or more: two to learn from and one to hide. You gave: {names}.")
    if installed and installed > dated[0][0].year:
        raise InputError(f"--installed: {installed} is after the first run, of {dated[0][0]}.")
    evidence = line_up(dated, terminal.diameter_mm(diameter) if diameter else None)
    histories = build_histories(evidence, year_installed=installed or math.nan, wall_mm=wall_mm)
    found = run_backtest(histories, scatter_pct=scatter)

    warnings = [*evidence.warnings, *found.warnings]
    if not installed:
        warnings.append(
            f"The line is taken to be at least {DEFAULT_AGE_YEARS:g} years old at the last run. Give --installed."
        )
    *known, hidden = ({"name": run.name, "date": run.date} for run in evidence.inspections)
    document = {"known_runs": known, "hidden_run": hidden} | summarise(found) | {"warnings": warnings}
    if out:
        rows = evidence.inspections[-1].features.row[histories.feature[found.flaws, -1]]
        write_table(out, {"row": rows.tolist()} | _table(found))
    for _, tally in dated:
        terminal.warn(tally.place, tally.warnings)
    terminal.warn("backtest", warnings)
    if as_json:
        terminal.show_json(document)
    else:
        terminal.show(_summary(document))


def _table(found: Backtest) -> dict[str, list[float]]:
    table = {name: getattr(found, name) for name in ("distance_m", "last_call_pct", "hidden_call_pct")}
    for method, forecast in found.forecasts.items():
        table |= {f"{method}_{name}": getattr(forecast, name) for name in ("mean_pct", "low_pct", "high_pct")}
    return {name: values.round(3).tolist() for name, values in table.items()}


def _summary(document: dict[str, Any]) -> str:
    hidden, known = document["hidden_run"], ", ".join(run["name"] for run in document["known_runs"])
    anomalies = words.count(document["anomalies"], "unrepaired, matched anomaly", "unrepaired, matched anomalies")
    lines = [
        f"{hidden['name']} ({hidden['date']}), forecast {document['ahead_years']:.1f} years ahead from {known}",
        f"  {anomalies}, of which {document['deep_anomalies']:,} last called {document['deep_pct']:g}% or deeper",
        f"  Calls are taken to scatter by {document['scatter_pct']:.1f}%, and to be reported from "
        f"{document['threshold_pct']:.2g}%. Errors are in % of the wall, ± one standard error.",
        "",
        f"  {'Method':<28}{'RMSE':>6}{'Behind by':>16}{'':7}{'Bias':>7}{'CRPS':>7}{'In band':>9}{'Deep, above':>13}",
    ]
    for each in document["methods"]:
        gap, above = each["rmse_gap_pct"], each["deep_above_band"]
        behind = "" if each["standing"] == "best" else f"{gap['value']:.2f} ± {gap['standard_error']:.2f}"
        lines.append(
            f"  {each['label']:<28}{each['rmse_pct']['value']:>6.2f}{behind:>16} {each['standing']:<6}"
            f"{each['bias_pct']['value']:>+7.2f}{each['crps_pct']['value']:>7.2f}{each['coverage']['value']:>9.0%}"
            f"{'–' if above is None else format(above, '.0%'):>13}"
        )
    return "\n".join([*lines, "", *document["verdict"]])
