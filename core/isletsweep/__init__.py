"""Sweeps over networks of coupled excitable cells.

The names in `__init__.pyi` are the public library. The modules behind them may change.
"""

import lazy_loader

__version__ = "0.2.0"

# Loaded on first use, since numba, pandas and matplotlib each take longer than `--help` may.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
