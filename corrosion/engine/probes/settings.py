"""What the probe models take as given."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ProbeSettings:
    """All provisional: engineering judgement, not fitted to a line."""

    particles: int = 3000
    kernel: float = 0.1
    """Liu and West's h: the share of the parameters' spread that is drawn afresh at each step."""
    exponent: float = 0.8
    exponent_sd: float = 0.08
    """The prior of the power law's exponent."""
    changes_per_year: float = 0.2
    """How often conditions are expected to change."""
    unsteady_years: float = 0.005
    """Under steady conditions, the growth of this long a time scatters by its own size."""

    fastest_mm_per_year: float = 25.0
    """A single step up that is faster than this is the instrument's doing."""
    dormant_mm_per_year: float = 0.02
    """Slower rates all count as this one in a ratio."""
    least_days: int = 30
    """Of readings, to show a rate."""
    baseline_days: int = 90
    """Of readings before a run, to show the conditions that its flaws grew in."""
    credit_days: int = 365
    """Of readings before a run, for a slower probe to slow its flaws. Less may be only a fast season."""
    silent_days: int = 365
    """A probe whose readings end this long before a run says nothing of the time since."""
    most_index: float = 5.0
    """The most by which a flaw magnifies a change in the probe's rate."""
    least_share: float = 0.5
    """No flaw is taken to have grown by less than this share of what its own rate gives."""


DEFAULTS = ProbeSettings()
