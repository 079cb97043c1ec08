"""Changed conditions, seen by a probe or a reference pit and carried to other flaws (Heidary, 2019, chapter 4)."""

from corrosion.engine.probes.settings import ProbeSettings
from corrosion.engine.probes.similarity import Baseline, ProbePace
from corrosion.engine.probes.tracking import NoRate, Track, track_probe

__all__ = ["Baseline", "NoRate", "ProbePace", "ProbeSettings", "Track", "track_probe"]
