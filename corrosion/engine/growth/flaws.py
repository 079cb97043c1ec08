"""What the fit and its own calls say of each flaw at the newest run."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.depths import DEPTHS_PCT
from corrosion.engine.growth.fit import GrowthFit
from corrosion.engine.growth.neighbourhoods import kinds
from corrosion.engine.growth.process import COARSE_PCT, RATES_PCT, Wild, rates_given_state, state_prior
from corrosion.engine.growth.scoring import AGE_STEP, Scorer
from corrosion.engine.growth.sensing import to_true_depths
from corrosion.engine.growth.timelines import Timelines
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints

_ODDS_TO_DOUBT_A_RECOAT = 3.0
HOT_MULTIPLE = 1.25


@dataclass(frozen=True)
class Flaws:
    """Arrays have an element for each flaw of the histories."""

    histories: Histories
    fit: GrowthFit
    age_years: Floats
    grew_under_recoat: Bools
    """Its calls since it was recoated are three times likelier if it went on growing."""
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
        return (found.reshape(-1, len(DEPTHS_PCT)) @ self._to_true).reshape(found.shape)

    def rates_pct_per_year(self, age_years: float) -> Floats:
        """`RATES_PCT` as true rates, in pipe of this age."""
        shared = self.fit.shared
        return np.asarray(RATES_PCT / age_years / (1 + shared.vector[shared.digs_at][1]))


def infer_flaws(histories: Histories, fit: GrowthFit, exposure_years: Floats | None = None) -> Flaws:
    shared, wild = fit.shared, Wild.of(histories)

    def scorer(pausing: Bools | bool, depths_pct: Floats) -> Scorer:
        return Scorer(histories, shared, Timelines.of(histories, exposure_years, pausing, AGE_STEP), depths_pct)

    grew = np.zeros(len(histories), bool)
    recoated = np.isfinite(histories.pause_ends_years) & (histories.pause_ends_years > histories.repaired_years)
    if len(tested := np.flatnonzero(recoated & (histories.repaired_years < histories.run_years[-1]))):
        priors = {external: state_prior(shared, external, COARSE_PCT, wild) for external in (False, True)}
        free, paused = (scorer(pausing, COARSE_PCT).evidence(tested, priors)[:, 0] for pausing in (False, True))
        grew[tested] = free > _ODDS_TO_DOUBT_A_RECOAT * paused

    coarse, fine = scorer(~grew, COARSE_PCT), scorer(~grew, DEPTHS_PCT)
    from_others, chances = kinds(coarse, fit.pooling)
    typical = fit.pooling.typical_rates(coarse)
    multiples = np.where(histories.external[:, None], typical[True], typical[False])
    return Flaws(
        histories,
        fit,
        age_years=fine.timelines.age_years,
        grew_under_recoat=grew,
        local_multiple=np.exp((chances * np.log(multiples)).sum(axis=1)),
        chance_hot=(chances * (multiples > HOT_MULTIPLE)).sum(axis=1),
        _scorer=fine,
        _kinds=from_others,
        _to_true=to_true_depths(shared, fit.depth_doubt_pct, np.nanmax(histories.dig_depth_pct, initial=0)),
        _priors={external: each.transpose(1, 0, 2).copy() for external, each in fit.pooling.priors(fine).items()},
        _rates={external: rates_given_state(shared, external, wild, fit.rate_log_sd) for external in (False, True)},
    )
