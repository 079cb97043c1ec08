"""What `psim population` prints and writes."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from corrosion.engine.populations import PIT_GROUPS, PitStretch, Population
from corrosion.engine.populations.forecast import COUNTED_FROM_PCT
from psim import words
from psim.provenance import Source

_SHOWN_YEARS = (0, 5, 10, 20)
_VERDICTS = {"good": "The model fits.", "poor": "THE MODEL FITS BADLY: see the warnings.", "few_calls": "Few calls."}


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}" if value >= 0.01 else "<0.01" if value else "0"


def _range(middle: float, low: float, high: float) -> str:
    return f"{_number(middle)} ({_number(low)} to {_number(high)})"


@dataclass(frozen=True)
class Report:
    as_of: dt.date
    stretches: Sequence[PitStretch]
    populations: Sequence[Population]
    earlier_rates: Sequence[list[dict[str, float]]]

    @property
    def years(self) -> range:
        return range(self.populations[0].forecast.pits.shape[1])

    def warnings(self, days: Sequence[dt.date]) -> Iterator[str]:
        first = self.stretches[0]
        if (age := first.inputs[0]).source == Source.DEFAULT:
            yield f"With no --installed, the line is taken to be {age.value:.0f} years old."
        for day in sorted(set(days) - {run.date for run in first.runs}):
            yield f"The run of {day} covers too little of this stretch, and is left out."
        for stretch, each in zip(self.stretches, self.populations, strict=True):
            yield from (f"{stretch.name}: {doubt}" for doubt in each.summary["doubts"])

    def document(self) -> dict[str, Any]:
        stretches = [
            each.summary
            | {"starts_per_year_by_run": [*rates, each.summary["starts_per_year"]]}
            | each.forecast.document()
            for each, rates in zip(self.populations, self.earlier_rates, strict=True)
        ]
        return {"as_of": self.as_of, "years": list(self.years), "stretches": stretches}

    def table(self) -> dict[str, list[object]]:
        rows = [
            (each.summary["surface"], year, group, depth_pct, counts[n, year, at], *each.forecast.band[:, n, year, at])
            for each in self.populations
            for counts in [each.forecast.counts()]
            for year in self.years
            for n, group in enumerate((*PIT_GROUPS, "all"))
            for at, depth_pct in enumerate(COUNTED_FROM_PCT)
        ]
        headers = ("surface", "year", "group", "at_least_pct", "pits", "pits_low", "pits_high")
        return {header: list(column) for header, column in zip(headers, zip(*rows, strict=True), strict=True)}

    def summary(self) -> str:
        parts = ["\n".join(self._stretch(n)) for n in range(len(self.stretches))]
        inputs = "\n".join(f"  {each}" for each in self.stretches[0].inputs)
        return "\n\n".join([*parts, f"Ranges hold 90%. Inputs, for the newest run:\n{inputs}"])

    def _stretch(self, n: int) -> Iterator[str]:
        stretch, found, forecast = self.stretches[n], self.populations[n].summary, self.populations[n].forecast
        repaired = f", and {found['repaired_calls']:,} under repairs" if found["repaired_calls"] else ""
        calls = words.count(found["calls"], "call")
        yield f"{stretch.name}: {stretch.length_m / 1000:.2f} km, {calls}{repaired}. {_VERDICTS[found['verdict']]}"
        for run, rate in zip(stretch.runs, [*self.earlier_rates[n], found["starts_per_year"]], strict=True):
            starts = _range(rate["median"], rate["low"], rate["high"])
            yield f"  After {run.date} ({words.count(len(run.depth_pct), 'call')}): {starts} pits start a year"
        yield f"  {'Pits':<22}{'Reported':>10}{'Undetected':>12}{'Not started':>13}   All"
        counts, last = forecast.counts(), self.years[-1]
        for depth_pct in (10, 40, 80):
            at = COUNTED_FROM_PCT.index(depth_pct)
            for year in sorted({last, *(each for each in _SHOWN_YEARS if each < last)}):
                reported, undetected, new, total = counts[:, year, at]
                label = f"{depth_pct}% or deeper," if year == 0 else ""
                yield (
                    f"  {label:<15}{self.as_of.year + year:<7}{_number(reported):>10}{_number(undetected):>12}"
                    f"{_number(new):>13}   {_range(total, *forecast.band[:, -1, year, at])}"
                )
