"""A short course on the paper's proofs, in the student's own numbers; see docs/teaching.md.

chapters/*.txt            the words of each chapter, with holes for numbers
worked/, questions        the numbers that go into the holes
template, course          putting the two together, as a `document`
html, latex, markdown     the renderers; `formulas` and `drawing` serve all three
page/                     the page's scripts, which work the numbers out again when they are edited
"""

from .explanation import ExerciseSheet, Explanation, exercises, explain

__all__ = ["ExerciseSheet", "Explanation", "exercises", "explain"]
