"""What a sampler is given with --task rounding."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any, Self

from byzsel import InputError
from byzsel.core.brief import short, vector
from byzsel.core.instance import Instance
from byzsel.core.numbers import text
from byzsel.rounding.marginals import probabilities

# Multiples of 2^-40 add up in doubles without rounding, in any order, to any sum below 8,192.
_STEPS_OF_A_DOUBLE = 2**40


class Marginals(Instance):
    """A sampler's instance. Its values are the marginals, which sum to ell, and t is 0."""

    @classmethod
    def summing_to(cls, marginals: Iterable[object], ell: object) -> Self:
        """From numbers of any supported kind, which are validated."""
        instance = cls.of(probabilities(marginals), 0, ell)
        if (mass := sum(instance.fractions())) != instance.ell:
            raise InputError(f"the marginals sum to {short(mass)}, but ell is {instance.ell}")
        return instance

    def in_steps(self, steps: int) -> Self:
        """Nearby multiples of 1/steps.

        It is the partial sums that are rounded. So a whole one stays whole, and 0 and 1 stay.

        >>> Marginals.summing_to(["1/3", 1, 0, "2/3"], 2).in_steps(4)
        marginals (1/4, 1, 0, 3/4), ell = 2
        """
        sums = accumulate(self.fractions(), initial=Fraction(0))
        ends = [Fraction((2 * end * steps + 1) // 2, steps) for end in sums]
        return self.summing_to([end - start for start, end in pairwise(ends)], self.ell)

    def in_doubles(self) -> Self:
        """Nearby doubles whose sum is exactly ell, however a program adds them.

        The nearest doubles would miss ell, and then no sampler could have them as its marginals.
        """
        return self.in_steps(_STEPS_OF_A_DOUBLE)

    def to_json(self) -> dict[str, Any]:
        return {"marginals": list(map(text, self.values)), "ell": self.ell}

    def __repr__(self) -> str:
        return f"marginals {vector(self.values, width=20)}, ell = {self.ell}"
