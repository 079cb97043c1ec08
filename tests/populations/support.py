import datetime as dt

import numpy as np

from corrosion.engine.evidence import Evidence, Inspection
from psim.inspections.engine import read_tallies
from tests.support.runs import RUN_DATE, event, flaw, tally_csv


def pitting(count, start_m=0, end_m=10_000, mean_pct=4.0, seed=0, **fields):
    """Rows for calls whose depths fall off exponentially from a threshold of 10%."""
    rng = np.random.default_rng(seed)
    depths = np.minimum(9.5 + rng.exponential(mean_pct, count), 95).round()
    places = np.sort(rng.uniform(start_m, end_m, count)).round(3)
    return [flaw(at, depth, **fields) for at, depth in zip(places, depths, strict=True)]


def inspection(*rows, year=RUN_DATE.year, span_m=(0, 10_000)):
    content = tally_csv(event(span_m[0], "Girth weld"), *rows, event(span_m[1], "Girth weld"))
    (tally,) = read_tallies(content, "run.csv")
    return Inspection.alone(str(year), dt.date(year, 7, 1), tally.features, tally.repairs)


def evidence(*inspections, recorded=()):
    return Evidence(inspections, recorded)
