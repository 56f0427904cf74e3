"""A user's script that calls each documented name of byzverify.explain."""

from fractions import Fraction
from pathlib import Path

from byzverify.explain import ExerciseSheet, Explanation, exercises, explain

figure: Explanation = explain([12, 8, 8, 6, 4, 3, 2], t=1, ell=5, level=7, labels=list("abcdefg"))
optimum: Fraction = figure.value
level: Fraction = figure.level
print(optimum, level, explain([12, 8, 8, 6, 4, 3, 2], t=1, ell=5).level)

document: str = figure.render("md")
print(document.splitlines()[0])
figure.save("lesson.html")
figure.save(Path("proof.TEX"))
figure.save("picture.xml", to="svg")

swaps = explain([8, 7, 5, 4], 1, 1, lemma="lemma-4", marginals=[0, "1/4", 0.25, 0.5], seed=2)
folder: Path | None = swaps.save("swaps.md")
print(folder)

sheet: ExerciseSheet = exercises(seed=7, lemma="lemma-7")
sheet.save("sheet.tex")
