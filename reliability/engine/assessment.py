"""Depth, strength and probability of failure for every anomaly of a run."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from corrosion.engine import epoch_years
from corrosion.engine.growth.fit import MODEL_VERSION
from corrosion.engine.growth.lengths import grown_length_mm
from corrosion.engine.methods import DEFAULT_METHOD
from psim.arrays import Floats, Numbers
from psim.errors import InputError
from psim.progress import Progress, silent
from psim.provenance import Input, Source
from reliability.engine.anomalies import Anomalies
from reliability.engine.burst import b31g, modified_b31g
from reliability.engine.failure import failure_curves
from reliability.engine.growth import Growth
from reliability.engine.probability import FailureSettings, annual_pof

MODEL_VERSIONS = {
    "internal_rate": "de-waard-1991/1",
    "growth": MODEL_VERSION,
    "populations": "poisson-gamma/1",
    "burst": "modified-b31g/1",
    "probability": "depth-grid/1",
    "system": "incident-rates/1",
}


@dataclass(frozen=True)
class AssessmentSettings:
    years: int = 30
    tolerance_confidence: float = 0.8
    """The share of calls that fall within the tool's tolerance."""
    growth_model: str = DEFAULT_METHOD
    failure: FailureSettings = FailureSettings()

    def inputs(self) -> list[Input]:
        """The settings that matter most to a reader. The rest are in docs/models.md."""
        usual = AssessmentSettings()._headlines()
        return [
            Input.of(label, Source.DEFAULT if value == usual[label] else Source.ENTERED, value, "%")
            for label, value in self._headlines().items()
        ]

    def _headlines(self) -> dict[str, float]:
        return {
            "Confidence of the tolerances": self.tolerance_confidence * 100,
            "Depth that counts as a leak": self.failure.leak_at_pct,
        }


@dataclass(frozen=True)
class Results:
    """An element, or a row over years 0, 1, … from `as_of`, for each anomaly."""

    as_of: dt.date
    b31g_mpa: Floats
    modified_b31g_mpa: Floats
    with_tolerance_mpa: Floats
    """Modified B31G, at the governing depth and the reported length plus its tolerance."""
    depth_mean_pct: Floats
    depth_sd_pct: Floats
    depth_low_pct: Floats
    """The 5% point of the true depth, as `depth_high_pct` is the 95% point."""
    depth_high_pct: Floats
    length_mm: Floats
    """If its depth follows the 95% point."""
    rate_mm_per_year: Floats
    """The mean growth in depth over the coming year: an element for each anomaly."""
    pof: Floats
    """Cumulative, of a leak or a burst."""
    annual_pof: Floats
    """In the year that starts then, given survival until then, and never less than in an earlier year.

    A flaw can pass the leak limit unseen, so a year without an incident doesn't show that it is sound.
    """


def assess_anomalies(
    anomalies: Anomalies,
    as_of: dt.date | None = None,
    settings: AssessmentSettings = AssessmentSettings(),
    *,
    growth: Growth | None = None,
    peak_pressure_mpa: Numbers = 0.0,
    progress: Progress = silent,
) -> Results:
    """From `as_of`, by default the day of the run. Without `growth`, it is fitted to these anomalies alone.

    The load is MAOP, or `peak_pressure_mpa` if that is higher.
    """
    as_of = as_of or anomalies.date
    if as_of < anomalies.date:
        raise InputError(f"An assessment as of {as_of} can't use a run made later, on {anomalies.date}.")
    sds_in_tolerance = ndtri((1 + settings.tolerance_confidence) / 2)
    growth = growth or Growth.from_one_run(anomalies, anomalies.depth_tolerance_pct / sds_in_tolerance)
    # The run, where length starts from. Then one year past the horizon, to give the last its annual probability.
    times_years = np.append(growth.run_years, epoch_years(as_of) + np.arange(settings.years + 2.0))
    load_mpa = np.maximum(anomalies.maop_mpa, peak_pressure_mpa)
    length_sd_mm = anomalies.length_tolerance_mm / sds_in_tolerance
    # Where a later dig is the forecast's start, the length is still the run's.
    dug_later = growth.flaws.starts_years[growth.flaw] > growth.run_years
    deepest_at_run_pct = np.where(dug_later, anomalies.depth_pct + anomalies.depth_tolerance_pct, np.inf)

    curves = np.empty((6, len(anomalies), len(times_years)))
    mean, sd, low, high, length_mm, pof = curves
    done = 0
    for forecast in growth.forecast(anomalies, times_years, settings.growth_model):
        at = forecast.anomalies
        mean[at], sd[at] = forecast.mean(), forecast.sd()
        low[at], high[at] = forecast.quantiles(0.05, 0.95)
        # The flaws that fail are the fast ones, so length follows the top of the band.
        elasticity = growth.flaws.fit.length_elasticity
        at_run_pct = np.minimum(high[at, 0], deepest_at_run_pct[at])[:, None]
        length_mm[at] = grown_length_mm(anomalies.length_mm[at, None], at_run_pct, high[at], elasticity)
        pof[at] = failure_curves(anomalies, forecast, length_mm[at], length_sd_mm, load_mpa, settings.failure)
        done += len(at)
        progress(done / len(anomalies), f"Assessed {done:,} of {len(anomalies):,} anomalies")
    mean, sd, low, high, length_mm, pof = curves[..., 1:]
    pof = np.maximum.accumulate(np.clip(pof, 0, 1), axis=1)  # against rounding only

    pipe, depth_mm = anomalies.pipe(), anomalies.depth_pct / 100 * anomalies.wall_mm
    return Results(
        as_of,
        b31g(pipe, depth_mm, anomalies.length_mm),
        modified_b31g(pipe, depth_mm, anomalies.length_mm),
        anomalies.with_tolerance_mpa(),
        depth_mean_pct=mean[:, :-1],
        depth_sd_pct=sd[:, :-1],
        depth_low_pct=low[:, :-1],
        depth_high_pct=high[:, :-1],
        length_mm=length_mm[:, :-1],
        rate_mm_per_year=np.maximum(mean[:, 1] - mean[:, 0], 0) / 100 * anomalies.wall_mm,
        pof=pof[:, :-1],
        annual_pof=np.maximum.accumulate(annual_pof(pof), axis=1),
    )
