"""Burst pressure of a flaw 4.75 mm deep in X52 pipe of 610 by 9.5 mm, worked from the codes' formulas."""

from collections.abc import Iterator

from psim_demo.verify.check import Check
from reliability.engine import Pipe, b31g, modified_b31g

_PIPE = Pipe(diameter_mm=610, wall_mm=9.5, smys_mpa=360)
_DEPTH_MM = 4.75
_LONG_MM = (20 * 610 * 9.5) ** 0.5
_SOURCE = "ASME B31G, worked from its formulas: 610 x 9.5 mm, X52, 50% deep"


def checks() -> Iterator[Check]:
    for case, method, length_mm, worked_mpa in (
        ("B31G, 200 mm long", b31g, 200, 9.457),
        ("B31G, just too short to count as long", b31g, _LONG_MM - 0.001, 8.946),
        ("B31G, 600 mm long", b31g, 600, 6.167),
        ("Modified B31G, 200 mm long", modified_b31g, 200, 9.448),
    ):
        yield Check(_SOURCE, case, worked_mpa, float(method(_PIPE, _DEPTH_MM, length_mm)), "MPa", tolerance=0.001)
