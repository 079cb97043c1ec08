"""What the fit and its own calls say of each flaw."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.depths import DEPTHS_PCT, nearness
from corrosion.engine.growth.fit import GrowthFit
from corrosion.engine.growth.neighbourhoods import kinds
from corrosion.engine.growth.process import COARSE_PCT, RATES_PCT, Wild, rates_given_state, state_prior
from corrosion.engine.growth.scoring import AGE_STEP, Scorer
from corrosion.engine.growth.sensing import DIG_SD_PCT, to_true_depths
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints

_ODDS_TO_DOUBT_A_REPAIR = 3.0
HOT_MULTIPLE = 1.25


@dataclass(frozen=True)
class Flaws:
    """Arrays have an element for each flaw of the histories."""

    histories: Histories
    fit: GrowthFit
    age_years: Floats
    starts_years: Floats
    """When its state holds: at the newest run, or at a dig that came well after it, to the quarter before."""
    grew_under_repair: Bools
    """Its calls since it was recoated or wrapped are three times likelier if it went on growing."""
    local_multiple: Floats
    """How much faster its neighbourhood grows than its surface of the line."""
    chance_hot: Floats
    """That the multiple is over `HOT_MULTIPLE`."""
    _scorer: Scorer
    _kinds: Floats
    _to_true: Floats
    _priors: dict[bool, Floats]
    _rates: dict[bool, Floats]

    def states(self, flaws: Ints) -> Floats:
        """The posterior, by flaw, each of `RATES_PCT` and each of `DEPTHS_PCT`."""
        found = np.empty((len(flaws), len(RATES_PCT), len(DEPTHS_PCT)))
        for at, external, likelihood in self._scorer.blocks(flaws):
            weights = self._kinds[flaws[at]] @ self._priors[external]
            weights *= likelihood
            weights /= weights.sum(axis=(0, 2))[:, None]
            found[at] = (np.ascontiguousarray(weights.T) @ self._rates[external]).transpose(1, 2, 0)
        found = (found.reshape(-1, len(DEPTHS_PCT)) @ self._to_true).reshape(found.shape)
        late = self.starts_years[flaws] > self.histories.run_years[-1]
        found[late] = self._from_digs(flaws[late], found[late].sum(axis=2))
        return found

    def _from_digs(self, flaws: Ints, rates: Floats) -> Floats:
        """Where a dig is clearly deeper than the calls led us to expect, even odds go to the rate that it implies."""
        histories = self.histories
        last, dug_pct = histories.last_called[flaws], histories.dig_depth_pct[flaws]
        gained_pct = dug_pct - histories.depth_pct[flaws, last] - histories.sizing_sd_pct[flaws, last]
        implied = gained_pct / (histories.dig_years[flaws] - histories.run_years[last]) * self.age_years[flaws]
        faster = (implied > rates @ RATES_PCT)[:, None]
        rates = np.where(faster, (rates + nearness(implied, RATES_PCT)) / 2, rates)
        measured = np.exp(-0.5 * ((DEPTHS_PCT - dug_pct[:, None]) / DIG_SD_PCT) ** 2)
        return np.asarray(rates[..., None] * (measured / measured.sum(axis=1, keepdims=True))[:, None])

    def rates_pct_per_year(self, age_years: float) -> Floats:
        """`RATES_PCT` as true rates, in pipe of this age."""
        shared = self.fit.shared
        return np.asarray(RATES_PCT / age_years / (1 + shared.vector[shared.digs_at][1]))


def infer_flaws(histories: Histories, fit: GrowthFit, exposure_years: Floats | None = None) -> Flaws:
    shared, wild = fit.shared, Wild.of(histories)

    def scorer(pausing: Bools | bool, depths_pct: Floats) -> Scorer:
        return Scorer(histories, shared, Timelines.of(histories, exposure_years, pausing, AGE_STEP), depths_pct)

    grew = np.zeros(len(histories), bool)
    called_years = histories.run_years[histories.last_called]
    paused = (histories.pause_ends_years > histories.repaired_years) & (histories.repaired_years < called_years)
    if len(tested := np.flatnonzero(paused)):
        priors = {external: state_prior(shared, external, COARSE_PCT, wild) for external in (False, True)}
        free, stopped = (scorer(pausing, COARSE_PCT).evidence(tested, priors)[:, 0] for pausing in (False, True))
        grew[tested] = free > _ODDS_TO_DOUBT_A_REPAIR * stopped

    coarse, fine = scorer(~grew, COARSE_PCT), scorer(~grew, DEPTHS_PCT)
    from_others, chances = kinds(coarse, fit.pooling)
    typical = fit.pooling.typical_rates(coarse)
    multiples = np.where(histories.external[:, None], typical[True], typical[False])
    now = histories.run_years[-1]
    quarters = np.floor((histories.dig_years - now) * 4)
    return Flaws(
        histories,
        fit,
        age_years=fine.timelines.age_years,
        starts_years=now + np.where(quarters >= 2, quarters / 4, 0),
        grew_under_repair=grew,
        local_multiple=np.exp((chances * np.log(multiples)).sum(axis=1)),
        chance_hot=(chances * (multiples > HOT_MULTIPLE)).sum(axis=1),
        _scorer=fine,
        _kinds=from_others,
        _to_true=to_true_depths(shared, fit.depth_doubt_pct, np.nanmax(histories.dig_depth_pct, initial=0)),
        _priors={external: each.transpose(1, 0, 2).copy() for external, each in fit.pooling.priors(fine).items()},
        _rates={external: rates_given_state(shared, external, wild, fit.rate_log_sd) for external in (False, True)},
    )
