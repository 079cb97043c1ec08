"""One anomaly's forecast by every family."""

import datetime as dt
from typing import Any

import numpy as np

from corrosion.engine.families import FAMILIES
from corrosion.engine.growth.timelines import paused_within
from corrosion.growth.evidence import Lineage, counted_runs, load_lineage
from psim.digs.services import aligned
from psim.errors import InputError
from psim.inspections.engine import Kind
from psim.inspections.models import Feature
from psim.units import DAYS_PER_YEAR


def forecasts_by_family(feature: Feature, years: int) -> dict[str, Any]:
    """Of the flaw that this is a call of, yearly from the newest run that is aligned with its own."""
    runs = [run for run in counted_runs(feature.run.pipeline) if aligned(run, feature.run)]
    if feature.kind != Kind.METAL_LOSS or feature.run not in runs:
        raise InputError("Only metal loss has a forecast, in a run that sizes it and has not been withdrawn.")
    lineage = load_lineage(runs[-1])
    histories, flaw = lineage.histories, np.array([_flaw_of(lineage, feature)])
    ahead_years = np.arange(years + 1.0)
    now_years, pause = histories.run_years[-1], (histories.repaired_years[flaw], histories.pause_ends_years[flaw])
    growing_years = ahead_years - paused_within(now_years, now_years + ahead_years, *pause)
    dates = [runs[-1].date + dt.timedelta(days=round(each * DAYS_PER_YEAR)) for each in ahead_years]

    methods, warnings = [], []
    for family in FAMILIES.values():
        try:
            (forecast,) = family.forecast(histories, flaw, np.maximum(growing_years, 0)[None])
        except InputError as refusal:
            warnings.append(f"{family.label} is left out. {refusal}")
            continue
        mean, low, high = (each[0].round(2).tolist() for each in (forecast.mean(), *forecast.quantiles(0.05, 0.95)))
        names = {name: getattr(family, name) for name in ("name", "label", "source", "description")}
        methods.append(names | {"dates": dates, "mean_pct": mean, "low_pct": low, "high_pct": high})
    return {"methods": methods, "warnings": warnings}


def _flaw_of(lineage: Lineage, feature: Feature) -> int:
    """Where it is not a flaw's own call, it is a shallower part of one."""
    run = lineage.runs.index(feature.run)
    at, calls = np.searchsorted(lineage.feature_ids[run], feature.pk), lineage.histories.feature[:, run]
    chain = lineage.evidence.inspections[run].chain
    own = np.flatnonzero(calls == at)
    return int(own[0] if len(own) else np.argmax(lineage.histories.called[:, run] & (chain[calls] == chain[at])))
