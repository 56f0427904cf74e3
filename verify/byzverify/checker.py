"""Check a byzsel certificate, version 1. This file is the only code that you must trust.

    python checker.py FILE...     exit 0: all valid;  1: one is invalid;  2: one cannot be read

n boxes show values v. We open ell of them at random, and an adversary empties t. A certificate
claims that `value` is the greatest expected total that we can guarantee. This file searches for
nothing: it evaluates a few conditions, and docs/certificates.md proves that they make the claim
true.

Part 1 is the mathematics, and can be read alone. Part 2 takes the numbers out of a certificate,
part 3 words the messages, and part 4 reads files. It needs only the standard library, and is faster
with gmpy2.
"""

import json
import os
import re
import sys
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

try:
    from gmpy2 import mpq as Rational
    from gmpy2 import mpz as Integer
except ImportError:
    Rational, Integer = Fraction, int

# An int, an Integer or a Rational, and never negative when it comes from a certificate.
# Between two ints, a / b would be a float, so every quotient here is written Rational(a, b).
Number: TypeAlias = Any
Lottery: TypeAlias = list[tuple[set[int], Number]]  # sets of boxes, each with its chance


class InvalidCertificate(ValueError):
    """The certificate does not prove its claim. The message names the condition that failed."""


class UnreadableCertificate(InvalidCertificate):
    """This checker cannot judge it: it is not JSON, is of another format or version, or too big."""


# Part 1. The mathematics.


def check_threshold(
    v: list[Number], t: int, ell: int, value: Number, level: Number, price: Number
) -> None:
    """The threshold proof: two numbers that stand for both players' strategies.

    We fill each box that is worth more than the price λ up to the level E, or to its brim. The
    adversary cuts each box that stands above the level down to the price. For a box of value v > 0
    those take the chances

        c = min(1, E/v)    and    d = max(0, 1 − λ/v).

    Conditions (1) to (4) say that both players can afford this, and that neither leaves any of
    their budget unused. Then our strategy earns at least Φ, and theirs allows at most Φ, where

        Φ = ell·λ − t·E + Σ max(0, v − λ)·c.
    """
    ascending = sorted(v)
    tall = above(ascending, max(level, price))  # these have c = E/v and d = 1 − λ/v
    full = above(up_to(ascending, level), price)  # these have c = 1 and d = 0
    H = sum_of_reciprocals(tall)  # the only long sum

    # (1)  Σ c over v > λ  ≤  ell.  We have the water for every box above the price.
    water = level * H + len(full)
    require_at_most(water, ell, "sum of c over values > price <= ell")

    # (2)  If λ > 0:  ell  ≤  Σ c over v ≥ λ.  The boxes at the price can take all that is left.
    if price > 0:
        c_at_price = min(1, Rational(level, price))
        room = water + how_many(ascending, price) * c_at_price
        require_at_most(ell, room, "ell <= sum of c over values >= price")

    # (3)  Σ d over v > E  ≤  t.  The adversary can cut down every box above the level.
    cuts = len(tall) - price * H
    require_at_most(cuts, t, "sum of d over values > level <= t")

    # (4)  If E > 0:  t  ≤  Σ d over v ≥ E.  The boxes at the level can take all that is left.
    if level > 0:
        d_at_level = max(0, 1 - Rational(price, level))
        room = cuts + how_many(ascending, level) * d_at_level
        require_at_most(t, room, "t <= sum of d over values >= level")

    # (5)  value = Φ.  In Φ's sum, a tall box gives E − λ·c and a full one gives v − λ·c.
    phi = price * (ell - water) + level * (len(tall) - t) + total(full)
    require_equal(phi, value, "Phi(level, price) = value")


def check_explicit(
    v: list[Number], t: int, ell: int, value: Number, p: list[Number], q: list[Number]
) -> None:
    """The explicit proof: we open box i with chance p[i], and the adversary empties it with q[i].

    Always, guarantee(p) ≤ optimum ≤ ceiling(q). So if both equal the value, it is the optimum.
    """
    require_chances(p, "marginals")
    require_equal(total(p), ell, "sum of marginals = ell")
    require_chances(q, "adversary")
    require_equal(total(q), t, "sum of adversary = t")
    require_equal(guarantee(v, t, p), value, "guarantee of marginals = value")
    require_equal(ceiling(v, ell, q), value, "ceiling of adversary = value")


def guarantee(v: list[Number], t: int, p: list[Number]) -> Number:
    """What p earns at worst. Box i earns its height v[i]·p[i], and the t greatest are lost."""
    heights = [v[i] * p[i] for i in range(len(v))]
    return total(sorted(heights, reverse=True)[t:])


def ceiling(v: list[Number], ell: int, q: list[Number]) -> Number:
    """What we earn at best against q. Box i is worth v[i]·(1 − q[i]); we open the ell best."""
    worth = [v[i] * (1 - q[i]) for i in range(len(v))]
    return total(sorted(worth, reverse=True)[:ell])


def check_lottery(lottery: Lottery, p: list[Number]) -> None:
    """The chances of the sets sum to 1, and those of the sets that hold box i sum to p[i]."""
    require_equal(total(chance for _, chance in lottery), 1, "sum of lottery probabilities = 1")
    for box, marginal in enumerate(marginals_of(lottery, len(p))):
        require_equal(marginal, p[box], f"lottery's chance of position {box} = marginals[{box}]")


def marginals_of(lottery: Lottery, n: int) -> list[Number]:
    """For each of the n boxes, the total chance of the sets that hold it."""
    scale = scale_for([chance for _, chance in lottery])  # multiplied in, and divided out again
    shares: list[list[Number]] = [[] for _ in range(n)]
    for boxes, chance in lottery:
        weight = chance * scale
        for box in boxes:
            shares[box].append(weight)
    return [Rational(total(weights), scale) for weights in shares]


def require_chances(numbers: list[Number], name: str) -> None:
    """None is above 1. None can be below 0, since a certificate has no way to write a sign."""
    greatest = sorted(numbers)[-1]  # max() could compare a very long one with every other
    require_at_most(greatest, 1, f"{name}[{numbers.index(greatest)}] <= 1")


def require_at_most(left: Number, right: Number, condition: str) -> None:
    if left > right:
        raise InvalidCertificate(failure(condition, left, right))


def require_equal(left: Number, right: Number, condition: str) -> None:
    if left != right:
        raise InvalidCertificate(failure(condition, left, right))


# The level and the price can have millions of digits. These three search a sorted list, so that
# such a number is compared with only a few of the values.


def above(ascending: list[Number], bound: Number) -> list[Number]:
    """The values that are greater than the bound."""
    return ascending[bisect_right(ascending, bound) :]


def up_to(ascending: list[Number], bound: Number) -> list[Number]:
    """The values that are at most the bound."""
    return ascending[: bisect_right(ascending, bound)]


def how_many(ascending: list[Number], number: Number) -> int:
    """How many of the values equal the number."""
    return bisect_right(ascending, number) - bisect_left(ascending, number)


# The rest of part 1 only makes sums quick. Each gives what the obvious loop would give.


def total(terms: Iterable[Number]) -> Number:
    """The sum, added in pairs. A running sum takes quadratic time when the denominators differ."""
    layer = [*terms, 0]
    while len(layer) > 1:
        if len(layer) % 2 == 1:
            layer.append(0)
        layer = [layer[i] + layer[i + 1] for i in range(0, len(layer), 2)]
    return layer[0]


def sum_of_reciprocals(v: list[Number]) -> Number:
    """Σ 1/x over positive numbers. Long fractions are reduced only once, as their gcds are slow."""

    def as_pair(part: list[Number]) -> Any:
        """The numerator and the denominator of this part's sum."""
        if len(part) > 32:
            middle = len(part) // 2
            a, b = as_pair(part[:middle])
            c, d = as_pair(part[middle:])
            return a * d + c * b, b * d
        a, b = 0, 1
        for x in part:
            a, b = a * x.numerator + b * x.denominator, b * x.numerator
        return Rational(a, b).as_integer_ratio()

    return Rational(*as_pair(v))


def scale_for(chances: list[Number]) -> Number:
    """A positive number that may make the chances whole. Any positive number would be sound."""
    longest = max(chance.denominator for chance in chances)
    all_bits = sum(chance.denominator.bit_length() for chance in chances)
    if longest.bit_length() * len(chances) > 4 * all_bits:
        return 1  # one long denominator would make every short one long too
    return longest


# Part 2. From a certificate to its numbers.

MAX_BYTES = 1_000_000_000
MAX_BOXES = 10_000_000
MAX_DIGITS = 200_000_000

REQUIRED_KEYS = {"format", "version", "values", "t", "ell", "value"}
OPTIONAL_KEYS = {  # each with the key that must come with it
    "level": "price",
    "price": "level",
    "marginals": "adversary",
    "adversary": "marginals",
    "lottery": "marginals",
    "labels": "values",
}
FRACTION = re.compile("(?P<numerator>[0-9]+)/(?P<denominator>0*[1-9][0-9]*)")


class Claim(NamedTuple):
    """What was proved: with these values, t and ell, the optimum is `value`."""

    values: list[Number]
    t: int
    ell: int
    value: Number
    proofs: tuple[str, ...]

    @property
    def objective(self) -> str:
        """What `value` is the optimum of. Other objectives have a checker of their own."""
        return "guarantee"

    def __str__(self) -> str:
        boxes = f"values {show_list(self.values)}, n = {len(self.values)}"
        game = f"{boxes}, t = {self.t}, ell = {self.ell}"
        return f"the optimum is {show(self.value)} for {game}; checked: {', '.join(self.proofs)}"


def check(document: Any) -> Claim:
    """Return the claim of a parsed certificate if every part of it holds, and raise otherwise."""
    check_format(document, "byzsel-certificate")
    check_keys(document, REQUIRED_KEYS, OPTIONAL_KEYS)
    v = rationals(document["values"], "values")
    n = len(v)
    require(n > 0, "values must not be empty")
    t = integer(document["t"], "t", most=n)
    ell = integer(document["ell"], "ell", most=n)
    value = rational(document["value"], "value")
    if "labels" in document:
        check_labels(document["labels"], n)

    proofs = []
    if "level" in document:
        level = rational(document["level"], "level")
        price = rational(document["price"], "price")
        check_threshold(v, t, ell, value, level, price)
        proofs.append("threshold proof")
    if "marginals" in document:
        p = rationals(document["marginals"], "marginals", length=n)
        q = rationals(document["adversary"], "adversary", length=n)
        check_explicit(v, t, ell, value, p, q)
        proofs.append("explicit proof")
        if "lottery" in document:
            check_lottery(lottery_of(document["lottery"], "lottery", n, size=ell), p)
            proofs.append("lottery")
    require(len(proofs) > 0, "there is no proof: give level and price, or marginals and adversary")
    return Claim(v, t, ell, value, tuple(proofs))


def check_format(document: Any, name: str) -> None:
    """It is an object of this format, in version 1."""
    if type(document) is not dict or document.get("format") != name:
        expected = f'an object with "format": "{name}"'
        raise UnreadableCertificate(f"not a certificate: expected {expected}")
    if "version" in document:  # a missing one is refused with the other keys
        version = integer(document["version"], "version", most=10**18)
        if version != 1:
            reason = f"version {version} is not supported: this checker reads version 1"
            raise UnreadableCertificate(reason)


def check_keys(document: dict[str, Any], required: set[str], optional: dict[str, str]) -> None:
    """No key is missing, and none is unknown: nothing unchecked may pass as certified."""
    for key in sorted(required):
        require(key in document, f"the key {key!r} is missing")
    for key in document:
        if key not in required:
            require(key in optional, f"unknown key {quote(key)}")
            partner = optional[key]
            require(partner in document, f"{key} needs {partner}, which is missing")


def check_labels(item: Any, n: int) -> None:
    """There is a string for each box. What the strings say is outside the claim."""
    labels = array(item, "labels", length=n)
    require(all(type(label) is str for label in labels), "labels must be strings")


def lottery_of(item: Any, place: str, n: int, size: int | None) -> Lottery:
    """A list of sets with their chances. Each set has `size` of the n boxes, if a size is given."""
    lottery = []
    for r, row in enumerate(array(item, place)):
        require(
            type(row) is dict and set(row) == {"boxes", "probability"},
            f"{place}[{r}] must be an object with the keys boxes and probability, and no other",
        )
        chance = rational(row["probability"], f"{place}[{r}].probability")
        boxes = positions(row["boxes"], f"{place}[{r}].boxes", n, size)
        lottery.append((boxes, chance))
    return lottery


def positions(item: Any, place: str, n: int, size: int | None) -> set[int]:
    """A list of different boxes, counted from 0."""
    listed = array(item, place, length=size)
    boxes = {integer(box, f"each of {place}", most=n - 1) for box in listed}
    require(len(boxes) == len(listed), f"{place} repeats a box")
    return boxes


def array(item: Any, place: str, length: int | None = None) -> list[Any]:
    """A JSON list. `place` is its name in messages, here and below."""
    if type(item) is not list:
        raise InvalidCertificate(f"{place} must be a list, not {quote(item)}")
    if len(item) > MAX_BOXES:
        raise UnreadableCertificate(f"{place} is past the limit of {MAX_BOXES} entries")
    if length is not None:
        require(len(item) == length, f"{place} must have {length} entries, not {len(item)}")
    return item


def integer(item: Any, place: str, most: int) -> int:
    """A JSON integer from 0 to `most`."""
    if type(item) is not int or not 0 <= item <= most:  # the exact type, as True is an int too
        raise InvalidCertificate(f"{place} must be an integer from 0 to {most}, not {quote(item)}")
    return item


def rationals(item: Any, place: str, length: int | None = None) -> list[Number]:
    """A JSON list of rationals."""
    entries = array(item, place, length)
    return [rational(entry, f"{place}[{i}]") for i, entry in enumerate(entries)]


def rational(item: Any, place: str) -> Number:
    """A string of ASCII digits, optionally followed by a slash and a non-zero denominator."""
    if type(item) is not str:
        raise InvalidCertificate(f'{place} must be a string such as "7/2", not {quote(item)}')
    if len(item) > MAX_DIGITS:
        raise UnreadableCertificate(f"{place} is past the limit of {MAX_DIGITS} digits")
    if item.isascii() and item.isdigit():
        return natural(item)
    match = FRACTION.fullmatch(item)
    if match is None:
        raise InvalidCertificate(f"{place}: {quote(item)} {why_not_rational(item)}")
    return Rational(natural(match["numerator"]), natural(match["denominator"]))


def natural(digits: str) -> Number:
    """The number that the digits spell. Python's int() may refuse anything past 640 digits."""
    if len(digits) <= 600:
        return int(digits)
    if Integer is not int:  # gmpy2 has no such limit
        return Integer(digits)
    half = len(digits) // 2
    return natural(digits[:-half]) * 10**half + natural(digits[-half:])


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise InvalidCertificate(reason)


# Part 3. Messages. Nothing here decides a verdict.


def failure(condition: str, left: Number, right: Number) -> str:
    """A condition that does not hold, with both of its sides."""
    sides = f"the left side is {show(left)}, the right side is {show(right)}"
    return f"'{condition}' fails: {sides} (off by {show(abs(left - right))})"


def why_not_rational(text: str) -> str:
    if re.search("[+-]", text):
        return "has a sign"
    if re.search("[^ -~]", text):
        return "is not all printable ASCII"
    if re.search("/0+$", text):
        return "has a zero denominator"
    return "is not digits or digits/digits"


def show(x: Number) -> str:
    """The number itself; or, if it has over 200 bits, a decimal from its leading bits."""
    cut_above = max(0, x.numerator.bit_length() - 200)
    cut_below = max(0, x.denominator.bit_length() - 200)
    if cut_above == 0 and cut_below == 0:
        return str(x)
    with localcontext(prec=30, Emax=MAX_EMAX, Emin=MIN_EMIN) as context:
        leading = context.divide(int(x.numerator >> cut_above), int(x.denominator >> cut_below))
        return f"~{leading * Decimal(2) ** (cut_above - cut_below):.15g}"


def show_list(numbers: list[Number]) -> str:
    """The first few numbers, in brackets."""
    shown = [show(x) for x in numbers[:8]]
    if len(numbers) > 8:
        shown.append("...")
    return f"({', '.join(shown)})"


def quote(item: Any) -> str:
    """A piece of a certificate, short and in ASCII."""
    if type(item) is str:
        return json.dumps(item[:40])
    if type(item) is bool or item is None:
        return json.dumps(item)
    if type(item) is int:
        return show(item)
    if type(item) is UnusableNumber:
        return f"{item.token[:40]}, which {item.fault}"
    return f"a {type(item).__name__}"


# Part 4. From a file to a verdict.


class UnusableNumber(NamedTuple):
    """A JSON number that is left unconverted, such as 1.5.

    Part 2 accepts this type nowhere. So the number is refused, by a message that names its place.
    """

    token: str
    fault: str


def json_number(token: str) -> int | UnusableNumber:
    if token.startswith("-"):
        return UnusableNumber(token, "has a sign")
    if not token.isdigit():
        return UnusableNumber(token, "is a float")
    if len(token) > 18:
        return UnusableNumber(token, "is too long")
    return int(token)


def json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a repeated key, a person could read one entry while the checker read the other."""
    for key, times in Counter(key for key, _ in pairs).items():
        require(times == 1, f"repeated key {quote(key)}")
    return dict(pairs)


def parse(data: bytes) -> Any:
    """Strict JSON, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(data) > MAX_BYTES:
        raise UnreadableCertificate(f"the file is past the limit of {MAX_BYTES} bytes")
    try:
        return json.loads(
            data,
            object_pairs_hook=json_object,
            parse_int=json_number,
            parse_float=json_number,
            parse_constant=json_number,
        )
    except RecursionError:
        raise UnreadableCertificate("the JSON is nested too deeply") from None
    except UnicodeDecodeError as error:
        reason = f"not Unicode text: {error.reason} at byte {error.start}"
        raise UnreadableCertificate(reason) from None
    except json.JSONDecodeError as error:
        looks_whole = error.doc.rstrip().endswith("}")
        fault = "not JSON" if looks_whole else "not JSON, or cut off"
        raise UnreadableCertificate(f"{fault}: {error}") from None


def content(path: str) -> bytes:
    """The file; or, of one that is too big, just enough for `parse` to see that."""
    with open(path, "rb") as file:
        size = os.path.getsize(path) or MAX_BYTES  # a pipe has size 0
        return file.read(min(size, MAX_BYTES) + 1)


def verdict(path: str, check_document: Callable[[Any], object]) -> tuple[str, str]:
    """One of VALID, REFUSED and UNREADABLE, with the claim or the reason."""
    try:
        return "VALID", str(check_document(parse(content(path))))
    except OSError as error:
        return "UNREADABLE", str(error.strerror)
    except MemoryError:
        return "UNREADABLE", "out of memory"
    except UnreadableCertificate as error:
        return "UNREADABLE", str(error)
    except InvalidCertificate as error:
        return "REFUSED", str(error)


def main(paths: list[str], check_document: Callable[[Any], object] = check) -> int:
    """Print a line for each file, and return the exit code."""
    if not paths:
        print("usage: python checker.py FILE...", file=sys.stderr)
        return 2
    verdicts = []
    for path in paths:
        word, detail = verdict(path, check_document)
        print(f"{word} {path!a}: {detail}")
        verdicts.append(word)
    if "REFUSED" in verdicts:
        return 1
    if "UNREADABLE" in verdicts:
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
