"""Exact solutions of the Byzantine Selection Problem. The names in `__all__` are the public interface."""

from ._errors import InputError
from ._marginals import lottery, sample
from ._solution import Solution, solve

__all__ = ["InputError", "Solution", "lottery", "sample", "solve"]
__version__ = "0.1.0"
