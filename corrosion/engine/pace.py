"""How what is measured since a run changes the growth of the flaws that the run found."""

from typing import Protocol

from psim.arrays import Floats


class Pace(Protocol):
    def growth_mm(self, own_mm_per_year: Floats, run_years: float, elapsed_years: Floats) -> Floats:
        """Mean growth since the run, by each of `elapsed_years` and each of the rates that flaws had at the run.

        It is zero when no time has passed, and never falls with time or with the flaw's own rate.
        """
        ...
