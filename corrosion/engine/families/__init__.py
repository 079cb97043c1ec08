"""The growth models that an engineer can compare with the default, and assess with. docs/backtest.md describes them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from corrosion.engine.depths import DepthForecast
from corrosion.engine.families import linear, markov, ossai, power_law, rates, square_wave
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

_RULE_OF_THUMB = "Rule of thumb"


@dataclass(frozen=True)
class Family:
    name: str
    label: str
    source: str
    description: str
    model: Callable[[Histories, Ints, Floats], Iterator[DepthForecast]]
    for_assessment: bool = True

    def forecast(self, histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
        """Fit to all the histories, and forecast the true depths of those that `flaws` indexes.

        `elapsed_years` are years of growth since the newest run, by each of `flaws` and time. Each block's `anomalies`
        index `flaws`.
        """
        return self.model(histories, flaws, elapsed_years) if len(flaws) else iter(())


FAMILIES = {
    family.name: family
    for family in (
        Family(
            "none",
            "No growth",
            "Baseline",
            "Each flaw stays as it was last called.",
            rates.no_growth,
            for_assessment=False,
        ),
        Family(
            "flat",
            "Flat rate",
            _RULE_OF_THUMB,
            f"Every flaw grows {rates.FLAT_MM_PER_YEAR} mm a year.",
            rates.flat,
        ),
        Family(
            "two_point",
            "Two-point rate",
            "Heidary 2019, eq. 3.1",
            "Each flaw keeps the rate between its last two calls. One with a single call takes the line's mean, or its "
            "half-life rate if there is one run.",
            rates.two_point,
        ),
        Family(
            "half_life",
            "Half-life rate",
            _RULE_OF_THUMB,
            "Each flaw has grown steadily since halfway through the pipe's life.",
            rates.half_life,
        ),
        Family(
            "linear",
            "Linear random variable",
            "Heidary 2019, 3.3.1.1",
            "Each flaw keeps one rate, drawn from the line's distribution whatever its depth.",
            linear.forecast,
        ),
        Family(
            "power_law",
            "Power-law random variable",
            "Heidary 2019, eq. 3.3",
            "Depth is a power of age, so deeper flaws grow faster. The line's mean growth sets the power.",
            power_law.forecast,
        ),
        Family(
            "square_wave",
            "Poisson square wave",
            "Heidary 2019, eq. 3.6",
            "Each flaw's rate is drawn afresh from the line's distribution at random times.",
            square_wave.forecast,
        ),
        Family(
            "markov",
            "Markov pure birth",
            "Heidary 2019, eqs. 3.12 to 3.15",
            "Depth climbs in random steps, the sooner the deeper it is, about the power law's mean.",
            markov.forecast,
        ),
        Family(
            "ossai",
            "Ossai's regression",
            "Heidary 2019, eq. 3.5",
            "One curve for all flaws, with Ossai's exponent. The line's calls stand in for his operating conditions.",
            ossai.forecast,
        ),
    )
}

__all__ = ["FAMILIES", "Family"]
