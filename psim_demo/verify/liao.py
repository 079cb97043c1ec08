"""Gamma processes for wall loss, on the six Montana pipeline segments of Liao, Xiang, Beruvides and Heinze."""

from collections.abc import Iterator

import numpy as np

from corrosion.engine.walls import Steps, fit_random_effects, fit_stationary
from corrosion.engine.walls.random_effects import log_likelihood
from psim_demo.verify.check import Check

LOST_MILS = np.array(
    [
        [0, 3.80219850, 4.889317],
        [0, 1.60028372, 1.994581],
        [0, 0.01165216, 1.247451],
        [0, 1.32793311, 1.676317],
        [0, 1.07666410, 1.553869],
        [0, 0.75854495, 1.008631],
    ]
)
"""Their Table 2: the wall lost by 2016, 2017 and 2018. It is cumulative, though headed as annual."""
STEPS = Steps.of_table(np.diff(LOST_MILS), np.ones(2))
"""Left in mils, as the published rates and likelihoods are."""
_PRINTED = "Liao et al., A data-driven prognostic method for crude-oil pipeline systems, section 3"
_WORKED = "Liao et al., equation 1, worked from their Table 2"


def checks() -> Iterator[Check]:
    steady, varied = fit_stationary(STEPS, np.random.default_rng(0)), fit_random_effects(STEPS)
    assert steady and varied
    yield Check(_PRINTED, "Stationary shape", 1.024, steady.shape_per_year, "1/y", tolerance=0.0005)
    yield Check(_PRINTED, "Stationary rate", 0.993, steady.rate_per_mm, "1/mil", tolerance=0.0005)
    lenient = f"Allowing for the fitted parameters, p is {steady.ks_p_refitted:.2f}."
    yield Check(_PRINTED, "Kolmogorov-Smirnov p", 0.925, steady.ks_p, tolerance=0.0005, note=lenient)

    printed = log_likelihood(STEPS, np.array([1.138, 0.999]), k=8.556, lambda_mm=7.654)
    early = "The printed estimate (shapes 1.138 and 0.999, k 8.556, lambda 7.654) is EM stopped early."
    yield Check(_WORKED, "Log-likelihood of the printed EM estimate", -12.524, printed, tolerance=0.0005, note=early)
    yield Check(_WORKED, "Log-likelihood at the maximum", -12.321, varied.log_likelihood, tolerance=0.0005)
    boundary = "k is infinite: the six segments differ no more than chance explains."
    yield Check(_WORKED, "1/k at the maximum", 0, 1 / (varied.k or np.inf), note=boundary)
