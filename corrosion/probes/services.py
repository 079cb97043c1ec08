"""From a pipeline's probes to the pace of the flaws that each speaks for."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from django.db import transaction

from corrosion.engine.clock import epoch_years
from corrosion.engine.probes import NoRate, ProbePace, Track
from corrosion.probes.findings import Finding, cautions, find
from corrosion.probes.models import LOSS_SIGNS, Probe
from corrosion.probes.tracks import SEED, load_track
from psim.arrays import Bools, Floats
from psim.inspections.engine import Surface
from psim.inspections.models import Run
from psim.network.models import SAME_PLACE_M, Pipeline
from psim.provenance import Input, Source
from psim.telemetry.models import Sensor


@dataclass(frozen=True)
class ProbeEffect:
    probe: Probe
    start_m: float
    end_m: float
    run: Run | None
    """The newest in its stretch, which the finding and the notes refer to. The pace serves any run."""
    tracked: ProbePace | None
    """None if the readings show no rate."""
    finding: Finding | None
    notes: tuple[str, ...]

    @property
    def pace(self) -> ProbePace | None:
        """None if it says nothing of the time since the run. It then changes nothing, and its notes say why."""
        return self.tracked if self.finding and self.finding.baseline_mm_per_year is not None else None

    @property
    def tag(self) -> str:
        return self.probe.sensor.tag

    @property
    def external(self) -> bool:
        return self.probe.external

    @property
    def reach_m(self) -> tuple[float, float]:
        """An odometer may overshoot an end of the line, so a stretch that goes to one takes in what lies beyond."""
        to_end = self.end_m >= self.probe.sensor.pipeline.length_m - SAME_PLACE_M
        return -np.inf if self.start_m <= 0 else self.start_m, np.inf if to_end else self.end_m

    def reaches(self, distance_m: Floats, external: Bools) -> Bools:
        start_m, end_m = self.reach_m
        return np.asarray((distance_m >= start_m) & (distance_m <= end_m) & (external == self.external))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(f"Probe {self.tag}: {note[0].lower()}{note[1:]}" for note in self.notes)

    @property
    def inputs(self) -> tuple[Input, ...]:
        if not (self.pace and self.finding):
            return ()
        found, probe = self.finding, self.probe
        surface = "Outside flaws" if self.external else "Inside flaws"
        surface += ", by default." if probe.surface == Surface.UNKNOWN else "."
        stretch = Source.DEFAULT if probe.start_m is None else Source.ENTERED
        noise = Source.ENTERED if found.noise_mm == probe.noise_mm else Source.MEASURED
        baseline = "Before the run." if found.baseline_before_run else "Of its first months."
        rows = [
            ("stretch", stretch, [self.start_m / 1000, self.end_m / 1000], "km", surface),
            ("noise", noise, found.noise_mm, "mm", "Of a day's value."),
            ("baseline rate", Source.MEASURED, found.baseline_mm_per_year, "mm/yr", baseline),
            ("latest rate", Source.MEASURED, found.rate_mm_per_year, "mm/yr", f"On {found.last_date}."),
        ]
        return tuple(
            Input.of(f"Probe {self.tag}, {label}", source, np.array(value), unit, note)
            for label, source, value, unit, note in rows
        )

    @property
    def basis(self) -> dict[str, Any]:
        """For the assessment's record: with the probe's loss by time, it holds what the pace was computed from."""
        basis = {"tag": self.tag, "external": self.external, "start_m": self.start_m, "end_m": self.end_m}
        if not (self.pace and self.finding):
            return basis
        track = self.pace.track
        return {
            **basis,
            **{name: str(v) if isinstance(v, dt.date) else v for name, v in asdict(self.finding).items()},
            "seed": SEED,
            "settings": asdict(self.pace.settings),
            "time_years": track.time_years.round(4).tolist(),
            "loss_mm": (track.loss_mm - track.loss_mm[0]).round(5).tolist(),
        }


def probe_paces(pipeline: Pipeline, now: dt.datetime) -> list[ProbeEffect]:
    """One for each probe that is switched on. Stretches may overlap."""
    tracks = _tracks(pipeline, now)
    sharing = _sharing(tracks, now)
    return [_effect(probe, track, sharing, now) for probe, track in tracks.items()]


def probe_effect(sensor: Sensor, now: dt.datetime) -> ProbeEffect:
    """What one probe does, or would do if it were switched on."""
    probe = Probe.of(sensor)
    return _effect(probe, load_track(probe, now), _sharing(_tracks(sensor.pipeline, now), now), now)


@transaction.atomic
def save_probe(sensor: Sensor, settings: dict[str, Any]) -> Sensor:
    """Store a sensor and these of its settings, or neither."""
    sensor.save()
    probe = Probe.of(sensor)
    for name, value in settings.items():
        setattr(probe, name, value)
    probe.clean()
    probe.save()
    return sensor


def _tracks(pipeline: Pipeline, now: dt.datetime) -> dict[Probe, Track | NoRate]:
    sensors = pipeline.sensors.filter(quantity__in=LOSS_SIGNS).select_related("probe")
    return {probe: load_track(probe, now) for probe in map(Probe.of, sensors) if probe.enabled}


def _stretch(probe: Probe, sharing: Sequence[Probe]) -> tuple[float, float]:
    """As entered, or else half way to the next probes that share the line."""
    if probe.start_m is not None and probe.end_m is not None:
        return probe.start_m, probe.end_m
    here_m = probe.sensor.distance_m
    edges_m = [(here_m + other.sensor.distance_m) / 2 for other in sharing]
    return (
        max((edge for edge in edges_m if edge < here_m), default=0.0),
        min((edge for edge in edges_m if edge > here_m), default=probe.sensor.pipeline.length_m),
    )


def _sharing(tracks: Mapping[Probe, Track | NoRate], now: dt.datetime) -> list[Probe]:
    """Those with no stretch entered. One that is new or long dead takes no pipe from one that works."""
    return [
        probe
        for probe, track in tracks.items()
        if probe.start_m is None and isinstance(track, Track) and ProbePace(track).baseline(epoch_years(now.date()))
    ]


def _effect(probe: Probe, track: Track | NoRate, sharing: Sequence[Probe], now: dt.datetime) -> ProbeEffect:
    start_m, end_m = _stretch(probe, sharing)
    runs = probe.sensor.pipeline.runs.filter(withdrawn=False, sizes_metal_loss=True)
    run = runs.filter(start_m__lt=end_m, end_m__gt=start_m).order_by("date", "id").last()
    if isinstance(track, NoRate):
        return ProbeEffect(probe, start_m, end_m, run, None, None, (f"{track.reason} It changes nothing.",))
    pace, run_date = ProbePace(track), run.date if run else None
    finding = find(pace, run_date)
    return ProbeEffect(probe, start_m, end_m, run, pace, finding, tuple(cautions(pace, finding, run_date, now.date())))
