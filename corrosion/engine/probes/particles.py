"""The augmented particle filter (Heidary, 2019, section 4.4.1).

Depth follows k·age^nu. A particle holds nu and, in place of k, the logarithm of the present rate, which the readings
pin down whatever nu is. Given those, depth is linear and Gaussian, so each carries its mean and variance exactly.
"""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.probes.settings import ProbeSettings
from corrosion.engine.probes.steps import Steps
from psim.arrays import Floats, Ints

BAND = (0.05, 0.5, 0.95)
_LOG_RATE_PRIOR = (np.log(0.05), 2.0)
_LOG_RATES = (np.log(1e-4), np.log(100.0))
_EXPONENTS = (0.3, 1.0)
# A jump is by a factor, to any rate, or to the rate that the newest readings suggest.
_JUMP_LOG_SD = np.array([1.0, _LOG_RATE_PRIOR[1], 0.4])
_JUMPS_EXPECTED = np.array([0.75, 0.25, 0.0])
_JUMPS_TRIED = np.array([0.55, 0.2, 0.25])
_TRIED_SHARE = 0.15
"""This share of the particles tries a change at each step. Their weights put its true chance back."""
_BURST_CHANCE = 1e-3


@dataclass(frozen=True)
class Filtered:
    """By step, given the readings up to it."""

    loss_mm: Floats
    """On the scale of the first piece, as if the probe had never been replaced."""
    loss_sd_mm: Floats
    offset_mm: Floats
    """What to add to a reading to bring it to that scale."""
    rate_mm_per_year: Floats
    """By step and each share of `BAND`."""
    exponent: float
    """At the last step."""


def run_filter(steps: Steps, started_years: float, rng: np.random.Generator, settings: ProbeSettings) -> Filtered:
    size, ages = settings.particles, steps.time_years - started_years
    log_rate = rng.normal(*_LOG_RATE_PRIOR, size)
    exponent = np.clip(rng.normal(settings.exponent, settings.exponent_sd, size), *_EXPONENTS)
    depth, variance = np.full(size, steps.loss_mm[0]), np.full(size, steps.sd_mm[0] ** 2)
    weight = np.full(size, 1 / size)
    loss_mm, sd_mm, offset_mm = np.full(len(ages), steps.loss_mm[0]), steps.sd_mm.copy(), np.zeros(len(ages))
    rates = np.tile(np.exp(np.quantile(log_rate, BAND)), (len(ages), 1))

    for n in range(1, len(ages)):
        years, ageing = ages[n] - ages[n - 1], np.log(ages[n] / ages[n - 1])
        log_rate = _smooth(log_rate, weight, settings.kernel, rng)
        exponent = np.clip(_smooth(exponent, weight, settings.kernel, rng), *_EXPONENTS)
        before = np.exp(log_rate)
        hint = np.log(max(steps.loss_mm[n] - steps.loss_mm[n - 1], steps.sd_mm[n]) / years)
        log_rate, changed, odds = _change(log_rate, -np.expm1(-settings.changes_per_year * years), hint, rng)
        rate = np.exp(log_rate)
        rate[changed] += rng.random(len(changed)) * (before - rate)[changed]  # the change comes within the step
        depth = depth + rate * ages[n - 1] * np.expm1(exponent * ageing) / exponent
        # One variance for all: were it each particle's own, a smooth probe would favour the slow ones.
        variance = variance + rates[n - 1, 1] ** 2 * settings.unsteady_years * years
        log_rate += (exponent - 1) * ageing
        weight = weight * odds

        noise = steps.sd_mm[n] ** 2
        if steps.piece[n] == steps.piece[n - 1]:
            offset_mm[n] = offset_mm[n - 1]
            depth, variance, likelihood = _update(depth, variance, steps.loss_mm[n] + offset_mm[n], noise, rng)
            weight *= likelihood
        else:
            # The first reading of a new probe gives only its zero.
            bridged = _quantiles(depth, weight, (0.5,))[0]
            offset_mm[n], depth, variance = bridged - steps.loss_mm[n], np.full(size, bridged), np.full(size, noise)
        weight /= weight.sum()

        loss_mm[n] = weight @ depth
        sd_mm[n] = np.sqrt(weight @ (variance + (depth - loss_mm[n]) ** 2))
        rates[n] = np.exp(_quantiles(log_rate, weight, BAND))
        kept, weight = _resample(weight, rng)
        log_rate, exponent, depth, variance = log_rate[kept], exponent[kept], depth[kept], variance[kept]
    return Filtered(loss_mm, sd_mm, offset_mm, rates, float(weight @ exponent))


def _smooth(values: Floats, weight: Floats, kernel: float, rng: np.random.Generator) -> Floats:
    """Liu and West's kernel, which keeps the mean and the variance. It shrinks by √(1 − h²): eq. 4.11 has h."""
    mean = weight @ values
    spread = np.sqrt(weight @ (values - mean) ** 2)
    return np.asarray(mean + np.sqrt(1 - kernel**2) * (values - mean) + rng.normal(0, kernel * spread, len(values)))


def _change(log_rate: Floats, chance: float, hint: float, rng: np.random.Generator) -> tuple[Floats, Ints, Floats]:
    """The kernel alone can't leave a settled value, so k may also jump: mostly by a factor, at times to any rate.

    Some jumps are aimed at `hint`, the log rate of this step's readings, so that even a vast change is found.
    """
    tried = max(_TRIED_SHARE, min(chance, 0.9))
    changed = np.flatnonzero(rng.random(len(log_rate)) < tried)
    centres = np.stack(np.broadcast_arrays(log_rate[changed], _LOG_RATE_PRIOR[0], hint))
    kind = np.searchsorted(_JUMPS_TRIED.cumsum()[:-1], rng.random(len(changed)))
    landed = rng.normal(centres[kind, np.arange(len(changed))], _JUMP_LOG_SD[kind])
    density = _normal(landed - centres, _JUMP_LOG_SD[:, None] ** 2)
    moved, odds = log_rate.copy(), np.full(len(log_rate), (1 - chance) / (1 - tried))
    moved[changed], odds[changed] = landed, chance / tried * (_JUMPS_EXPECTED @ density) / (_JUMPS_TRIED @ density)
    return np.clip(moved, *_LOG_RATES), changed, odds


def _normal(miss: Floats, variance: Floats) -> Floats:
    return np.asarray(np.exp(-0.5 * miss**2 / variance) / np.sqrt(2 * np.pi * variance))


def _update(
    depth: Floats, variance: Floats, reading: float, noise: float, rng: np.random.Generator
) -> tuple[Floats, Floats, Floats]:
    """Kalman's update. A rare, heavy-tailed burst takes up any step that no rate explains."""
    miss, spread = reading - depth, variance + noise
    usual = _normal(miss, spread)
    burst = _BURST_CHANCE * 10 * np.sqrt(noise) / (np.pi * (100 * noise + miss**2))
    gain = np.where(rng.random(len(depth)) * (usual + burst) < burst, 1, variance / spread)
    return depth + gain * miss, gain * noise, usual + burst


def _resample(weight: Floats, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """Systematic, by the root of the weight, so that a change lives on until the readings can judge it."""
    favour = np.sqrt(weight)
    edges = favour.cumsum()
    kept = np.searchsorted(edges, (rng.random() + np.arange(len(weight))) * edges[-1] / len(weight))
    kept = np.minimum(kept, len(weight) - 1)
    return kept, favour[kept] / favour[kept].sum()


def _quantiles(values: Floats, weight: Floats, shares: tuple[float, ...]) -> Floats:
    order = np.argsort(values)
    cumulative = weight[order].cumsum()
    return np.asarray(values[order[np.searchsorted(cumulative, np.array(shares) * cumulative[-1])]])
