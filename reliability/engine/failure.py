"""The probability of failure under a forecast of depth, for flaws whose length grows too."""

from functools import lru_cache

import numpy as np

from corrosion.engine import DepthForecast
from corrosion.engine.growth.timelines import groups
from psim.arrays import Bools, Floats
from reliability.engine.anomalies import Anomalies
from reliability.engine.burst import Pipe
from reliability.engine.probability import FailureSettings, burst_by_depth, leak_by_depth

_LENGTHS_MM = np.geomspace(2, 12_000, 80)
"""Beyond the last, Modified B31G hardly depends on length."""
_NEGLIGIBLE = 1e-18


@lru_cache(maxsize=2000)
def _by_depth_and_length(
    pipe: tuple[float, ...],
    length_sd_mm: float,
    load_mpa: float,
    can_burst: bool,
    can_leak: bool,
    settings: FailureSettings,
) -> Floats:
    same = np.ones(len(_LENGTHS_MM))
    burst = can_burst * burst_by_depth(Pipe(*pipe), _LENGTHS_MM, length_sd_mm * same, load_mpa * same, settings)
    leak = can_leak * leak_by_depth(settings)
    fails = np.maximum.accumulate(leak + burst - leak * burst, axis=0).T
    return np.where(fails < _NEGLIGIBLE, 0, fails)


def failure_curves(
    anomalies: Anomalies,
    forecast: DepthForecast,
    length_mm: Floats,
    length_sd_mm: Floats,
    load_mpa: Floats,
    settings: FailureSettings,
) -> Floats:
    """Cumulative, by anomaly of the forecast and time, as `length_mm` is. The other arrays are by anomaly.

    It is integrated over depth at a few lengths, and interpolated between them in logarithms.
    """
    at, credit = forecast.anomalies, anomalies.credit
    pipe = [each[at] for each in (anomalies.diameter_mm, anomalies.wall_mm, anomalies.smys_mpa)]
    traits: list[Floats | Bools] = [
        np.ceil(length_sd_mm[at] * 2 - 1e-6) / 2,
        load_mpa[at],
        credit.can_burst[at],
        credit.can_leak[at],
    ]
    place = np.interp(np.log(np.maximum(length_mm, 1)), np.log(_LENGTHS_MM), np.arange(len(_LENGTHS_MM)))
    below = np.minimum(place.astype(int), len(_LENGTHS_MM) - 2)
    found = np.empty(length_mm.shape)
    for alike in groups(*pipe, *traits):
        first, shortest, longest = alike[0], below[alike].min(), below[alike].max() + 1
        table = _by_depth_and_length(
            tuple(each[first].item() for each in pipe), *(each[first].item() for each in traits), settings
        )
        own = DepthForecast(alike, forecast.weights if len(alike) == len(at) else forecast.weights[alike])
        by_length = own.expected(table[:, shortest : longest + 1])
        low, high = (np.take_along_axis(by_length, below[alike, :, None] - shortest + n, 2)[..., 0] for n in (0, 1))
        share = (place - below)[alike]
        found[alike] = np.where(low > 0, low ** (1 - share) * high**share, share * high)
    return found
