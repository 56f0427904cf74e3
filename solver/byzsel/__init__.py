"""Exact solutions of the Byzantine Selection Problem. The names in `__all__` are the public interface."""

from .core.errors import InputError
from .rounding.marginals import lottery, sample
from .solution import Solution, solve

__all__ = ["InputError", "Solution", "lottery", "sample", "solve"]
__version__ = "0.1.0"
