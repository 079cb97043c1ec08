"""From a run's anomalies to the forecast of their depths, by the chosen growth model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from corrosion.engine import (
    DepthForecast,
    Flaws,
    Histories,
    Pace,
    epoch_years,
    fit_growth,
    forecast_depths,
    infer_flaws,
)
from corrosion.engine.growth.timelines import paused_within
from corrosion.engine.histories import reporting_threshold_pct
from corrosion.engine.methods import DEFAULT_METHOD, GROWTH_MODELS, METHODS
from corrosion.engine.pace import NO_PACE
from psim.arrays import Floats, Ints
from psim.errors import InputError
from psim.inspections.engine import Surface
from reliability.engine.anomalies import Anomalies


def check_growth_model(name: str) -> None:
    if name not in GROWTH_MODELS:
        raise InputError(f'There is no growth model named "{name}". Choose from: {", ".join(GROWTH_MODELS)}.')


def model_warnings(name: str) -> list[str]:
    if name == DEFAULT_METHOD:
        return []
    return [
        f"Growth is by {METHODS[name].label}, not by the default. It follows neither the operating conditions nor the "
        "probes, and takes the tools as unbiased. A backtest shows how it compares on this line."
    ]


@dataclass(frozen=True)
class Growth:
    """What is known of how some anomalies grow. Arrays have an element for each."""

    flaws: Flaws
    flaw: Ints
    paces: Sequence[Pace] = ()
    pace_of: Ints | int = NO_PACE

    @classmethod
    def of(
        cls,
        anomalies: Anomalies,
        flaws: Flaws,
        run: int = -1,
        paces: Sequence[Pace] = (),
        pace_of: Ints | int = NO_PACE,
    ) -> "Growth":
        """`run` is the anomalies' own, among those of the histories."""
        return cls(flaws, flaws.histories.flaw_of(run, anomalies.feature), paces, pace_of)

    @classmethod
    def from_one_run(cls, anomalies: Anomalies, sizing_sd_pct: Floats) -> "Growth":
        count, run_years = len(anomalies), epoch_years(anomalies.date)
        never, unknown = np.full(count, np.inf), np.full(count, np.nan)
        histories = Histories(
            run_years=np.array([run_years]),
            run_names=(str(anomalies.date),),
            threshold_pct=np.array([reporting_threshold_pct(anomalies.depth_pct)]),
            distance_m=anomalies.distance_m,
            external=anomalies.surface == Surface.EXTERNAL,
            wall_mm=anomalies.wall_mm,
            laid_years=run_years - anomalies.age_years,
            one_to_one=np.ones(count, bool),
            repaired_years=never,
            pause_ends_years=never,
            dig_years=unknown,
            dig_depth_pct=unknown,
            feature=anomalies.feature[:, None],
            depth_pct=anomalies.depth_pct[:, None],
            sizing_sd_pct=sizing_sd_pct[:, None],
            length_mm=anomalies.length_mm[:, None],
            confidence=np.ones((count, 1)),
            inspected=np.ones((count, 1), bool),
        )
        return cls.of(anomalies, infer_flaws(histories, fit_growth(histories)))

    @property
    def run_years(self) -> float:
        """Of the newest run, where every forecast starts."""
        return float(self.flaws.histories.run_years[-1])

    def pauses(self, anomalies: Anomalies) -> tuple[Floats, Floats]:
        """When a repair stops each anomaly, and when it lets it go on, in years since 1970."""
        credit, histories = anomalies.credit, self.flaws.histories
        starts = epoch_years(anomalies.date) + credit.paused_from_years
        ends = starts + credit.paused_years
        # A recoat's life runs from the first tally that listed it. Any pause ends once a later run shows growth.
        known_ends = histories.pause_ends_years[self.flaw]
        recoated = np.isfinite(ends) & (known_ends > histories.repaired_years[self.flaw])
        ends = np.where(recoated, np.minimum(ends, known_ends), ends)
        failed = self.flaws.grew_under_repair[self.flaw] & (starts <= self.run_years)
        return starts, np.where(failed, starts, ends)

    def forecast(self, anomalies: Anomalies, times_years: Floats, model: str) -> Iterator[DepthForecast]:
        check_growth_model(model)
        starts, ends = self.pauses(anomalies)
        if model == DEFAULT_METHOD:
            return forecast_depths(
                self.flaws,
                times_years,
                self.flaw,
                paces=self.paces,
                pace_of=self.pace_of,
                wall_mm=anomalies.wall_mm,
                paused_from_years=starts,
                paused_until_years=ends,
            )
        times_years = np.maximum(times_years, self.run_years)
        paused_years = paused_within(self.run_years, times_years, starts[:, None], ends[:, None])
        return METHODS[model].forecast(self.flaws.histories, self.flaw, times_years - self.run_years - paused_years)
