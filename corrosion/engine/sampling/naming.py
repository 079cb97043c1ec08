"""The shared parameters as a reader knows them: by name, and not as logarithms."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from corrosion.engine.growth.parameters import DIGS, LINE, RUN, SURFACE, Prior, Shared
from psim.arrays import Floats

_LABELS = {
    "log_exponent": "clock exponent",
    "log_shape": "gamma shape",
    "scatter_power": "rise of scatter with depth",
    "bias_pct": "bias (% of wall)",
    "log_depth": "typical depth (% of wall)",
    "log_tail": "tail index",
    "log_age": "flaw age over pipe age",
    "log_age_spread": "spread of ages",
    "coupling": "rise of depth with age",
    "logit_dormant": "dormant share",
    "dormant_depth": "depth shift if dormant",
    "log_scatter": "scatter over stated",
}


@dataclass(frozen=True)
class Named:
    key: str
    """Such as `external.depth` or `run_1.bias_pct`."""
    label: str
    draws: Floats


def named_parameters(prior: Prior, run_names: Sequence[str], z: Floats) -> list[Named]:
    """From draws with the coordinates on their last axis. Those that the prior holds fixed are left out."""
    parts = [
        ("line", "Line", LINE, Shared.line_at),
        ("digs", "Runs against digs", DIGS, Shared.digs_at),
        ("internal", "Internal", SURFACE, Shared.surface_at(False)),
        ("external", "External", SURFACE, Shared.surface_at(True)),
        *((f"run_{run + 1}", f"Run {name}", RUN, Shared.run_at(run)) for run, name in enumerate(run_names)),
    ]
    found = []
    for key, title, table, place in parts:
        for row, name in enumerate(table, place.start):
            if prior.basis[row].any():
                plain, draws = _natural(name, prior.mean[row] + z @ prior.basis[row])
                label = _LABELS.get(name, plain.replace("bump", "age adjustment").replace("_", " "))
                found.append(Named(f"{key}.{plain}", f"{title}: {label}", draws))
    return found


def _natural(name: str, values: Floats) -> tuple[str, Floats]:
    for prefix, undo in (("log_", np.exp), ("logit_", expit)):
        if name.startswith(prefix):
            return name.removeprefix(prefix), undo(values)
    return name, np.tanh(values) if name == "scatter_power" else values
