"""Numbers in sentences."""

from collections.abc import Sequence

_FEW = 5
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def count(number: int, one: str, many: str = "") -> str:
    """`1 dent`, `1,200 dents`."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def first_few(names: Sequence[object]) -> str:
    """`A, B, C, D, E, …`."""
    return ", ".join(map(str, names[:_FEW])) + ", …" * (len(names) > _FEW)


def probability(value: float) -> str:
    """`0.25`, `3.2×10⁻⁴`, `10⁻³`."""
    if value >= 0.01 or value == 0:
        return f"{value:.2g}"
    mantissa, exponent = f"{value:.1e}".split("e")
    power = f"10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    return power if value == float(f"1e{exponent}") else f"{mantissa}×{power}"
