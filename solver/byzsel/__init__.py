"""Exact solutions of the Byzantine Selection Problem.

The names in `__all__` are the supported interface, and docs/python.md describes them.
"""

from .core.errors import InputError
from .curves import Curve, curve
from .evaluation import Evaluation, Grade, evaluate
from .io.reading import Reading, read
from .rounding.marginals import lottery, sample
from .solutions import ObjectiveSolution, Solution
from .solving import solve

__all__ = [
    "Curve",
    "Evaluation",
    "Grade",
    "InputError",
    "ObjectiveSolution",
    "Reading",
    "Solution",
    "curve",
    "evaluate",
    "lottery",
    "read",
    "sample",
    "solve",
]
__version__ = "1.0.0"
