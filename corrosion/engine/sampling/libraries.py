"""Importing PyMC, which takes seconds and writes to the user's home unless it is told otherwise."""

import os
import sys
import warnings
from importlib import import_module
from pathlib import Path


def load_pymc(cache_dir: Path | None = None) -> None:
    """With no C compiler. It and its libraries keep their files in `cache_dir`, or else where they usually do."""
    if "pymc" in sys.modules:
        return
    wanted = {"PYTENSOR_FLAGS": "cxx="}
    if cache_dir:
        cache_dir.mkdir(parents=True, exist_ok=True)
        quote = '"' if "'" in str(cache_dir) else "'"
        wanted["PYTENSOR_FLAGS"] += f",base_compiledir={quote}{cache_dir / 'pytensor'}{quote}"
        wanted |= {"XDG_CACHE_HOME": str(cache_dir), "MPLCONFIGDIR": str(cache_dir / "matplotlib")}
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"\s*ArviZ is undergoing", FutureWarning)
            import_module("pymc")
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)
