"""CO₂ corrosion at 60 °C, 50 bar absolute and 2% CO₂, worked from de Waard's formulas."""

from collections.abc import Iterator

from corrosion.engine import co2_fugacity_bar, de_waard
from psim_demo.verify.check import Check

_SOURCE = "de Waard, Lotz and Milliams (1991), worked from their formulas: 60 degC, 50 bar, 2% CO2"


def checks() -> Iterator[Check]:
    fugacity_bar = float(co2_fugacity_bar(temperature_c=60, pressure_bara=50, pco2_bar=1))
    yield Check(_SOURCE, "CO2 fugacity", 0.8808, fugacity_bar, "bar", tolerance=0.0001)
    yield Check(_SOURCE, "Corrosion rate", 4.268, float(de_waard(60, fugacity_bar)), "mm/y", tolerance=0.001)
