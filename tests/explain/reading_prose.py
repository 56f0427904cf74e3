"""Reading finished prose back into numbers, with none of the code that worked them out."""

import operator
import re
from fractions import Fraction as F
from functools import cache

from byzverify.explain.document import Equation, Table
from byzverify.explain.formulas import plain, plain_prose

RELATIONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le}
NUMBER = r"[\d.]+(?:e-?\d+)?"


@cache
def evaluated(words):
    """The number that a printed expression stands for; None if it has a name or omits terms."""
    words = words.replace("~", "")
    if "..." in words or not re.fullmatch(r"(?:[-+*/() .,\d]|min|(?<=\d)e)+", words):
        return None
    return eval(re.sub(NUMBER, r"F('\g<0>')", words))


def chain(words):
    """Checks a = b < c, and gives the last number before any inequality."""
    parts = re.split(r" (=|<=|<) ", words)
    sides, signs = list(map(evaluated, parts[::2])), parts[1::2]
    for left, sign, right in zip(sides, signs, sides[1:], strict=False):
        if None not in (left, right) and not RELATIONS[sign](left, right):
            assert "~" in words and is_within_rounding(words, left, sign, right), words
    equalities = next((j for j, sign in enumerate(signs) if sign != "="), len(signs))
    return sides[equalities]


def is_within_rounding(words, left, sign, right):
    sizes = [F(x) for x in re.findall(NUMBER, words.replace("...", ""))]
    slack = max(*sizes, abs(left)) / 1000
    return left - right <= slack and (sign != "=" or right - left <= slack)


class Text:
    """Some steps, as a terminal would show them."""

    def __init__(self, steps):
        self.blocks = [block for step in steps for block in step.blocks]
        self.prose = " ".join(plain_prose(b) for b in self.blocks if isinstance(b, str))
        self.equations = [
            equation
            for b in self.blocks
            if isinstance(b, Equation)
            for equation in plain(b.tex).split(" and ")
        ]
        self.tables = [b for b in self.blocks if isinstance(b, Table)]
        cells = [plain_prose(cell) for table in self.tables for row in table.rows for cell in row]
        self.is_rounded = bool(re.search(r"~-?\d", " ".join([self.prose, *self.equations, *cells])))

    def check_arithmetic(self):
        for equation in self.equations:
            chain(equation)

    def result(self, name):
        """What the first equation for this name comes to."""
        return chain(next(each for each in self.equations if each.startswith(f"{name} = ")))

    def rows(self, heading, words=None):
        """The table with this heading, in numbers. The column at the place `words` stays text."""
        for table in self.tables:
            if heading in map(plain_prose, table.headings):
                return [
                    [
                        cell if j == words else evaluated(plain_prose(cell))
                        for j, cell in enumerate(row)
                    ]
                    for row in table.rows
                ]
        return []

    def columns(self, heading, words=None):
        return list(map(list, zip(*self.rows(heading, words), strict=True)))


def strategy_for(rng, n, ell):
    """Any marginals, with ties, zeros and ones among them."""
    p = [F(rng.randint(0, 4), 4) for _ in range(n)]
    return p if sum(p) <= ell else [chance * ell / sum(p) for chance in p]
