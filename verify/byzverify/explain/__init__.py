"""A short course on the paper's proofs, in the student's own numbers; see docs/teaching.md.

explanation   `explain`, which takes these steps in order
lesson        the instance, solved and checked
topics        the list of chapters, and for each the functions that work it out
worked/       the numbers of each chapter
chapters/     the words of each chapter, with holes for those numbers, and sketches for figures/
course        puts the two together as a `document`, whose `formulas` are in TeX
notation      chooses between fractions and decimals
render/       writes the document as HTML, Markdown or LaTeX
handout       chooses among those formats
exercises/    an exercise for each chapter, and `exercises`, the sheet of them all
page/         the HTML's template, style and scripts, which work edited numbers out again
"""

from .exercises.sheet import ExerciseSheet, exercises
from .explanation import Explanation, explain

__all__ = ["ExerciseSheet", "Explanation", "exercises", "explain"]
