"""One explanation of an instance (`steps`), and several ways to render it."""

from .explanation import Explanation, explain

__all__ = ["Explanation", "explain"]
