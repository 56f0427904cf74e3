"""The problem, and our answer, in the formats of tools that we did not write."""

from .formats import export

__all__ = ["export"]
