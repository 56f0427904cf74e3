"""The problem, and our answer, in the formats of tools that we did not write.

A format is one line of `formats.FORMATS`, and the module of the same name. Its `write(instance)`
refuses an instance that is too large, and else returns the text. The formats share `models`, the
linear programs, and `sizes`, the limit and the estimates.
"""

from .formats import export

__all__ = ["export"]
