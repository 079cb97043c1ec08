"""The similarity index, which carries a change in a probe's rate to other flaws (Heidary, 2019, section 4.5.2)."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.probes.settings import DEFAULTS, ProbeSettings
from corrosion.engine.probes.tracking import Track
from psim.arrays import Floats
from psim.units import DAYS_PER_YEAR


@dataclass(frozen=True)
class Baseline:
    """The probe's rate under the conditions in which the flaws of a run grew."""

    rate_mm_per_year: float
    before_run: bool
    """If not, the probe's first months stand in for those conditions."""
    earns_credit: bool
    """Whether a slower probe may slow the flaws."""


@dataclass(frozen=True)
class ProbePace:
    """A `Pace`. A flaw goes on at its own rate, plus its index times what the probe has lost beyond its baseline.

    The index is the flaw's rate over the baseline. Within the limits set here, that comes to the paper's rule: the flaw
    grows by its index times the probe's loss.
    """

    track: Track
    settings: ProbeSettings = DEFAULTS

    def baseline(self, run_years: float) -> Baseline | None:
        """None if the probe fell silent so long before the run that it says nothing of the time since."""
        track, settings = self.track, self.settings
        if (run_years - track.time_years[-1]) * DAYS_PER_YEAR > settings.silent_days:
            return None
        days = (track.time_years - track.daily.time_years[0]) * DAYS_PER_YEAR
        at_run = int(np.searchsorted(track.time_years, run_years, side="right")) - 1
        sound = np.flatnonzero(track.shown & (days >= settings.baseline_days) & (np.arange(len(days)) >= at_run))
        step = int(sound[0]) if len(sound) else len(days) - 1
        before_run = bool(len(sound)) and step == at_run
        # A probe that reads metal gained is drifting or fouled, and proves no improvement.
        since_mm = track.filtered.loss_mm[step:]
        drifts = since_mm.max() - since_mm[-1] > 4 * track.filtered.loss_sd_mm[step:].max()
        earns_credit = before_run and bool(days[step] >= settings.credit_days) and not drifts
        return Baseline(track.steady_rate(step, run_years), before_run, earns_credit)

    def index(self, own_mm_per_year: Floats, baseline: Baseline) -> Floats:
        """A dormant flaw is like a dormant probe, and no flaw magnifies one without limit."""
        dormant = self.settings.dormant_mm_per_year
        ratio = np.maximum(own_mm_per_year, dormant) / max(baseline.rate_mm_per_year, dormant)
        return np.asarray(np.minimum(ratio, self.settings.most_index))

    def growth_mm(self, own_mm_per_year: Floats, run_years: float, elapsed_years: Floats) -> Floats:
        """Mean growth since the run, by each of `elapsed_years` and each of the rates that flaws had at the run."""
        track, own = self.track, np.asarray(own_mm_per_year)
        elapsed_years = np.maximum(elapsed_years, 0)
        baseline = self.baseline(run_years)
        if baseline is None:
            return np.outer(elapsed_years, own)
        # Between these times growth is convex, so a running maximum over them is exact.
        knots = np.unique(np.concatenate([[0.0], np.maximum(track.time_years - run_years, 0), elapsed_years]))
        first, last = np.maximum(track.time_years[[0, -1]] - run_years, 0)
        watched, beyond = np.clip(knots, first, last) - first, np.maximum(knots - last, 0)
        lost_mm = track.loss_at(run_years + first + watched) - track.loss_at(run_years + first)
        # Past the readings a raised rate holds. A lowered one doesn't: nothing shows that the improvement lasts.
        raised = max(track.rate_mm_per_year - baseline.rate_mm_per_year, 0)
        excess_mm = lost_mm - baseline.rate_mm_per_year * watched + raised * beyond

        least_share = self.settings.least_share if baseline.earns_credit else 1.0
        growth_mm = np.maximum(
            np.outer(knots, own) + np.outer(excess_mm, self.index(own, baseline)),
            np.outer(knots - (1 - least_share) * watched, own),
        )
        if not baseline.before_run:
            # Conditions may have worsened before the probe came, so no flaw is taken as slower than it.
            probe_mm = lost_mm + track.rate_mm_per_year * beyond
            growth_mm = np.maximum(growth_mm, np.outer(np.minimum(knots, first), own) + probe_mm[:, None])
        return np.asarray(np.maximum.accumulate(growth_mm)[np.searchsorted(knots, elapsed_years)])

    def future_rates(self, own_mm_per_year: Floats, run_years: float) -> Floats:
        """The rates at which flaws go on in the long run."""
        return np.asarray(np.diff(self.growth_mm(own_mm_per_year, run_years, np.array([999.0, 1000.0])), axis=0)[0])
