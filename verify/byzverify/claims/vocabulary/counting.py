"""Counts a function's arithmetic operations, by running it on numbers that count.

Handing it such numbers is not enough: it makes others with `Fraction(...)`, and work on those would
go unseen. So its own code runs in a copy of its module, in which `Fraction` makes numbers that
count. The real module is never touched.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from types import FunctionType
from typing import Any, ClassVar, NamedTuple

import gmpy2

from byzsel.core.numbers import Exact, fraction

Namespace = dict[str, Any]  # a module's global names


def _exact(number: Exact) -> Exact:
    return number.exact if isinstance(number, Counted) else number


def _arithmetic(operation: Callable[..., Exact]) -> Callable[..., "Counted"]:
    """A method that counts once, and whose result goes on counting."""

    def method(self: "Counted", *others: Exact) -> "Counted":
        return type(self)(self.perform(operation, self, *others))

    return method


def _reflected(operation: Callable[..., Exact]) -> Callable[..., "Counted"]:
    """The same, for a counted number on the right."""
    return _arithmetic(lambda right, left: operation(left, right))


def _question(operation: Callable[..., Any]) -> Callable[..., Any]:
    """A method that counts once, and whose result is a plain truth value or an index."""

    def method(self: "Counted", *others: Exact) -> Any:
        return self.perform(operation, self, *others)

    return method


class Counted:
    """An exact number. Each operation on it, comparisons included, adds 1 to `operations`."""

    operations: ClassVar[int] = 0

    def __init__(self, numerator: Exact = 0, denominator: Exact = 1) -> None:
        self.exact = gmpy2.mpq(_exact(numerator)) / _exact(denominator)

    @classmethod
    def perform(cls, operation: Callable[..., Any], *numbers: Exact) -> Any:
        cls.operations += 1
        return operation(*map(_exact, numbers))

    __add__, __radd__ = _arithmetic(operator.add), _reflected(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub), _reflected(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul), _reflected(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _reflected(operator.truediv)
    __floordiv__, __rfloordiv__ = _arithmetic(operator.floordiv), _reflected(operator.floordiv)
    __mod__, __rmod__ = _arithmetic(operator.mod), _reflected(operator.mod)
    __neg__, __abs__ = _arithmetic(operator.neg), _arithmetic(abs)
    __lt__, __le__ = _question(operator.lt), _question(operator.le)
    __gt__, __ge__ = _question(operator.gt), _question(operator.ge)
    __eq__, __bool__ = _question(operator.eq), _question(bool)
    __floor__ = _question(lambda number: int(number // 1))

    def __divmod__(self, other: Exact) -> tuple["Counted", "Counted"]:
        return self // other, self % other

    def __hash__(self) -> int:
        return hash(self.exact)

    @property
    def numerator(self) -> "Counted":
        return type(self)(self.exact.numerator)

    @property
    def denominator(self) -> "Counted":
        return type(self)(self.exact.denominator)


class CountedRun(NamedTuple):
    result: Any  # its numbers are `Counted`
    operations: int


def count_operations(function: Callable[..., Any], numbers: Any, *others: Any) -> CountedRun:
    """Call `function(numbers, *others)`, with a list of counting numbers in the first place.

    >>> from byzsel.reference.closed_forms import reciprocal_sums
    >>> count_operations(reciprocal_sums, [8, 7, 5, 4]).operations  # 4 divisions and 4 additions
    8
    """

    class Number(Counted):
        operations = 0  # a class for each run, so that runs do not share a count

    result = _making(Number, function)([Number(number) for number in numbers], *others)
    return CountedRun(result, Number.operations)


def _making(number_type: type[Counted], function: Callable[..., Any]) -> Any:
    """The function's own code, among copies of our modules in which all numbers have this type."""
    copies: dict[int, Namespace] = {}

    def lcm(a: Exact, b: Exact) -> Counted:
        whole = [int(_exact(a)), int(_exact(b))]
        return number_type(number_type.perform(gmpy2.lcm, *whole))

    def translate(thing: Any) -> Any:
        if any(thing is maker for maker in (Fraction, fraction, gmpy2.mpq)):
            return number_type
        if thing is gmpy2.lcm:
            return lcm
        if _is_our_function(thing):
            return _moved(thing, copy_of(thing.__globals__))
        return thing

    def copy_of(namespace: Namespace) -> Namespace:
        if id(namespace) not in copies:
            copy = copies[id(namespace)] = {}  # noted first, since its functions lead back to it
            copy.update({name: translate(thing) for name, thing in namespace.items()})
        return copies[id(namespace)]

    return translate(function)


def _is_our_function(thing: object) -> bool:
    if not isinstance(thing, FunctionType):
        return False
    module = str(thing.__globals__.get("__name__"))
    return module.startswith(("byzsel.", "byzverify."))


def _moved(function: FunctionType, namespace: Namespace) -> FunctionType:
    """The same code, which now looks up its global names in this namespace."""
    moved = FunctionType(
        function.__code__, namespace, argdefs=function.__defaults__, closure=function.__closure__
    )
    moved.__kwdefaults__ = function.__kwdefaults__
    return moved
