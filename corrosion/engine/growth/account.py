"""What a fit rests on, and what a reader must know before trusting it, in sentences."""

from corrosion.engine.growth.fit import GrowthFit
from corrosion.engine.growth.flaws import Flaws
from psim import words

_NOTABLE_BIAS_PCT, _NOTABLE_SLOPE = 3.0, 0.15
_NOTABLE_SCATTER = 1.3
_NOTABLE_MISS_RATE = 0.2


def basis(fit: GrowthFit) -> list[str]:
    if fit.learned:
        rates = f"Rates are learned from {words.count(len(fit.tools), 'run')}."
    else:
        rates = "No flaw was called in two runs, so rates come from each flaw's depth and the pipe's age."
    if fit.digs:
        return [rates, f"The tools' bias is calibrated by {words.count(fit.digs, 'dig measurement')}."]
    assumed = "the tools are taken as unbiased on average, and a steady drift between them mostly as growth"
    return [rates, f"With no dig measurements, {assumed if fit.learned else 'the tool is taken as unbiased'}."]


def fit_warnings(flaws: Flaws, age_known: bool) -> list[str]:
    fit, newest, found = flaws.fit, flaws.fit.tools[-1], []
    if not fit.converged:
        found.append("The growth fit did not settle, so the runs may disagree in a way that the model can't describe.")
    if not age_known and not fit.learned and len(flaws.age_years):
        found.append(
            f"The year of installation is unknown, so growth assumes a line {flaws.age_years.max():.0f} years old. "
            "On a younger line the flaws have grown faster."
        )
    against = "dig measurements" if fit.digs else "the other runs"
    for tool in fit.tools:
        if abs(tool.bias_pct) > _NOTABLE_BIAS_PCT or abs(tool.slope) > _NOTABLE_SLOPE:
            shallow, deep = (depth + tool.bias_pct + tool.slope * (depth - 20) for depth in (20, 60))
            caveat = "" if fit.digs else ", but only digs can show which is right"
            found.append(
                f'Against {against}, the run "{tool.name}" calls a flaw of 20% as {shallow:.0f}% and one of 60% as '
                f"{deep:.0f}%. The forecast allows for that{caveat}."
            )
    if newest.scatter_pct > _NOTABLE_SCATTER * newest.stated_scatter_pct:
        found.append(
            f'The calls of the run "{newest.name}" scatter {newest.scatter_pct / newest.stated_scatter_pct:.1f} times '
            "as much as its tolerance implies. The forecast allows for that; the code criteria use the tolerance."
        )
    if fit.learned and newest.miss_rate > _NOTABLE_MISS_RATE:
        found.append(
            f'The run "{newest.name}" has no match for about {newest.miss_rate:.0%} of the flaws that it should have '
            "seen. Either it missed them, or the runs box flaws too differently to be matched."
        )
    return found
