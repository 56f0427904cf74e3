"""Check a byzsel certificate, version 1. This file is the only code that you must trust.

    python checker.py FILE...     exit 0: all valid;  1: one is invalid;  2: one cannot be read

It needs only the standard library, and is faster with gmpy2. It searches for nothing: it evaluates
the conditions of docs/certificates.md, which also proves that they make the claim true.
"""

import json
import re
import sys
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from operator import eq, le
from os.path import getsize
from typing import Any, NamedTuple, TypeAlias

try:
    from gmpy2 import mpq as Rational, mpz as Integer  # noqa: I001
except ImportError:
    Rational, Integer = Fraction, int

Number: TypeAlias = Any  # an int, an Integer or a Rational; never a float, so "/" is never used

MAX_BYTES, MAX_BOXES, MAX_DIGITS = 1_000_000_000, 10_000_000, 200_000_000
REQUIRED = {"format", "version", "values", "t", "ell", "value"}
NEEDS = {"level": "price", "price": "level", "marginals": "adversary", "adversary": "marginals"}
NEEDS |= {"lottery": "marginals", "labels": "values"}
GRAMMAR = re.compile("([0-9]+)(?:/(0*[1-9][0-9]*))?")
FAULTS = {"[+-]": "has a sign", "[^ -~]": "is not all printable ASCII", "/0+$": "has a zero denominator"}


class InvalidCertificate(ValueError):
    """The certificate does not prove its claim. The message names the condition that failed."""


class UnreadableCertificate(InvalidCertificate):
    """Not a certificate that this checker can judge: not JSON, another format or version, or too big."""


class Claim(NamedTuple):
    """What was proven: with these values, t and ell, the optimum is `value`."""

    values: list[Number]
    t: int
    ell: int
    value: Number
    proofs: tuple[str, ...]

    def __str__(self) -> str:
        shown = ", ".join(map(show, self.values[:8])) + ", ..." * (len(self.values) > 8)
        game = f"values ({shown}), n = {len(self.values)}, t = {self.t}, ell = {self.ell}"
        return f"the optimum is {show(self.value)} for {game}; checked: {', '.join(self.proofs)}"


def check(document: Any) -> Claim:
    """Return the claim of a parsed certificate if every part of it holds, and raise otherwise."""
    check_keys(document)
    values = rationals(document["values"], "values")
    require((n := len(values)) > 0, "values must not be empty")
    t, ell = integer(document["t"], "t", n), integer(document["ell"], "ell", n)
    value, proofs = rational(document["value"], "value"), []
    if "labels" in document:
        require(all(type(label) is str for label in array(document["labels"], "labels", n)), "labels must be strings")
    if "level" in document:
        check_threshold(values, t, ell, value, *(rational(document[key], key) for key in ("level", "price")))
        proofs.append("threshold proof")
    if "marginals" in document:
        p, q = (rationals(document[key], key, n) for key in ("marginals", "adversary"))
        check_explicit(values, t, ell, value, p, q)
        proofs.append("explicit proof")
        if "lottery" in document:
            check_lottery(document["lottery"], ell, p)
            proofs.append("lottery")
    require(bool(proofs), "there is no proof: give level and price, or marginals and adversary")
    return Claim(values, t, ell, value, tuple(proofs))


def check_explicit(v: list[Number], t: int, ell: int, value: Number, p: list[Number], q: list[Number]) -> None:
    """Our marginals p guarantee the value, and against the adversary's q nothing earns more."""
    for name, strategy, budget, mass in (("marginals", p, "ell", ell), ("adversary", q, "t", t)):
        greatest = sorted(strategy)[-1]  # max() would compare a very long one with every other
        compare(f"{name}[{strategy.index(greatest)}] <= 1", greatest, le, 1)
        compare(f"sum of {name} = {budget}", total(strategy), eq, mass)
    heights = sorted((v[i] * p[i] for i in range(len(v))), reverse=True)
    compare("guarantee of marginals = value", total(heights[t:]), eq, value)
    left = sorted((v[i] * (1 - q[i]) for i in range(len(v))), reverse=True)
    compare("ceiling of adversary = value", total(left[:ell]), eq, value)


def check_threshold(values: list[Number], t: int, ell: int, value: Number, level: Number, price: Number) -> None:
    """(level, price) is a saddle point of Phi. Here c = min(1, level/v) and d = max(0, 1 - price/v)."""
    v = sorted(values)  # so that a huge level or price meets only a few of the values
    above_level, above_price = bisect_right(v, level), bisect_right(v, price)
    tall = v[max(above_level, above_price) :]  # above both: c = level/v and d = 1 - price/v
    full = v[above_price:above_level]  # above the price only: c = 1. Above the level only, d = 0.
    H = Rational(*reciprocal_sum(tall))
    water, cuts = level * H + len(full), len(tall) - price * H
    compare("sum of c over values > price <= ell", water, le, ell)
    if price > 0:
        tied = (above_price - bisect_left(v, price)) * (Rational(level, price) if level < price else 1)
        compare("ell <= sum of c over values >= price", ell, le, water + tied)
    compare("sum of d over values > level <= t", cuts, le, t)
    if level > 0:
        tied = (above_level - bisect_left(v, level)) * (1 - Rational(price, level) if price < level else 0)
        compare("t <= sum of d over values >= level", t, le, cuts + tied)
    compare("Phi(level, price) = value", price * (ell - water) + level * (len(tall) - t) + total(full), eq, value)


def check_lottery(lottery: Any, ell: int, p: list[Number]) -> None:
    """The lottery is a distribution on sets of ell distinct boxes, and its marginals are p."""
    chances, rows_with = [], [list[int]() for _ in p]
    for r, row in enumerate(array(lottery, "lottery")):
        shaped = type(row) is dict and set(row) == {"boxes", "probability"}
        require(shaped, f"lottery[{r}] must be an object with the keys boxes and probability, and no other")
        chances.append(rational(row["probability"], f"lottery[{r}].probability"))
        place = f"lottery[{r}].boxes"
        boxes = {integer(box, f"each of {place}", len(p) - 1) for box in array(row["boxes"], place, ell)}
        require(len(boxes) == ell, f"{place} repeats a box")
        for box in boxes:
            rows_with[box].append(r)
    compare("sum of lottery probabilities = 1", total(chances), eq, 1)
    # Any positive scale is sound. The longest denominator clears most others, if all are about as long.
    scale = max(chance.denominator for chance in chances)
    if scale.bit_length() * len(chances) > 4 * sum(chance.denominator.bit_length() for chance in chances):
        scale = 1
    weights = [chance * scale for chance in chances]
    for box, rows in enumerate(rows_with):
        chance = Rational(total(weights[r] for r in rows), scale)
        compare(f"lottery's chance of position {box} = marginals[{box}]", chance, eq, p[box])


def check_keys(document: Any) -> None:
    ours = type(document) is dict and document.get("format") == "byzsel-certificate"
    require(ours, 'not a certificate: expected an object with "format": "byzsel-certificate"', UnreadableCertificate)
    version = integer(document.get("version", 1), "version", 10**18)  # a missing one is refused below
    require(version == 1, f"version {version} is not supported: this checker reads version 1", UnreadableCertificate)
    for key in sorted(REQUIRED):
        require(key in document, f"the key {key!r} is missing")
    for key in document:
        require(key in REQUIRED or key in NEEDS, f"unknown key {quote(key)}")
        require(key in REQUIRED or NEEDS[key] in document, f"{key} needs {NEEDS.get(key)}, which is missing")


def array(item: Any, place: str, length: int | None = None) -> list[Any]:
    require(type(item) is list, f"{place} must be a list, not {quote(item)}")
    require(len(item) <= MAX_BOXES, f"{place} is past the limit of {MAX_BOXES} entries", UnreadableCertificate)
    require(length in (None, len(item)), f"{place} must have {length} entries, not {len(item)}")
    return list(item)


def integer(item: Any, place: str, most: int) -> int:
    if type(item) is not int or not 0 <= item <= most:  # the exact type, because True is an int too
        raise InvalidCertificate(f"{place} must be an integer from 0 to {most}, not {quote(item)}")
    return item


def rationals(item: Any, place: str, length: int | None = None) -> list[Number]:
    return [rational(entry, f"{place}[{i}]") for i, entry in enumerate(array(item, place, length))]


def rational(item: Any, place: str) -> Number:
    """A string of ASCII digits, optionally followed by a slash and a non-zero denominator."""
    if type(item) is not str:
        raise InvalidCertificate(f'{place} must be a string such as "7/2", not {quote(item)}')
    if len(item) > MAX_DIGITS:
        raise UnreadableCertificate(f"{place} is past the limit of {MAX_DIGITS} digits")
    if not (match := GRAMMAR.fullmatch(item)):
        faults = [fault for pattern, fault in FAULTS.items() if re.search(pattern, item)]
        raise InvalidCertificate(f"{place}: {quote(item)} {[*faults, 'is not digits or digits/digits'][0]}")
    return Rational(natural(match[1]), natural(match[2])) if match[2] else natural(item)


def natural(digits: str) -> Number:
    if len(digits) <= 600:  # int() may be limited to as few as 640 digits
        return int(digits)
    if Integer is not int:
        return Integer(digits)
    half = len(digits) // 2
    return natural(digits[:-half]) * 10**half + natural(digits[-half:])


def total(terms: Iterable[Number]) -> Number:
    """Add in a balanced tree: a running sum takes quadratic time when the denominators differ."""
    layer = [*terms, 0]
    while len(layer) > 1:
        layer = [a + b for a, b in zip(layer[::2], [*layer[1::2], 0], strict=False)]
    return layer[0]


def reciprocal_sum(v: list[Number]) -> Any:
    """The numerator and denominator of the sum of 1/x. Long ones stay unreduced, since their gcds are slow."""
    if len(v) <= 512:
        return total(Rational(x.denominator, x.numerator) for x in v).as_integer_ratio()
    (a, b), (c, d) = reciprocal_sum(v[: len(v) // 2]), reciprocal_sum(v[len(v) // 2 :])
    return a * d + c * b, b * d


def require(condition: bool, reason: str, refusal: type[ValueError] = InvalidCertificate) -> None:
    if not condition:
        raise refusal(reason)


def compare(condition: str, left: Number, relation: Callable[[Number, Number], bool], right: Number) -> None:
    if not relation(left, right):
        sides = f"the left side is {show(left)}, the right side is {show(right)}"
        raise InvalidCertificate(f"'{condition}' fails: {sides} (off by {show(abs(left - right))})")


def show(x: Number) -> str:
    """For messages only: the number itself, or a rounded decimal if it is long."""
    a, b = (max(0, term.bit_length() - 200) for term in (x.numerator, x.denominator))
    if a == b == 0:
        return str(x)
    with localcontext(prec=30, Emax=MAX_EMAX, Emin=MIN_EMIN) as context:
        return f"~{context.divide(int(x.numerator >> a), int(x.denominator >> b)) * Decimal(2) ** (a - b):.15g}"


def quote(item: Any) -> str:
    if type(item) in (str, bool, type(None)):
        return json.dumps(item[:40] if type(item) is str else item)
    return show(item) if type(item) is int else str(item) if type(item) is ValueError else f"a {type(item).__name__}"


def parse(data: bytes) -> Any:
    """Strict JSON, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""

    def json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, times in Counter(key for key, _ in pairs).items():
            require(times == 1, f"repeated key {quote(key)}")
        return dict(pairs)

    def json_integer(token: str) -> int | ValueError:  # no place takes the latter, so it is refused where it stands
        fault = "has a sign" if token[0] == "-" else "is too long" if token.isdigit() else "is a float"
        return int(token) if token.isdigit() and len(token) <= 18 else ValueError(f"{token[:40]}, which {fault}")

    require(len(data) <= MAX_BYTES, f"the file is past the limit of {MAX_BYTES} bytes", UnreadableCertificate)
    hooks: dict[str, Any] = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), json_integer)
    try:
        return json.loads(data, object_pairs_hook=json_object, **hooks)
    except RecursionError:
        raise UnreadableCertificate("the JSON is nested too deeply") from None
    except UnicodeDecodeError as error:
        raise UnreadableCertificate(f"not Unicode text: {error.reason} at byte {error.start}") from None
    except json.JSONDecodeError as error:
        fault = "not JSON" if error.doc.rstrip().endswith("}") else "not JSON, or cut off"
        raise UnreadableCertificate(f"{fault}: {error}") from None


def main(paths: list[str]) -> int:
    codes = set()
    for path in paths:
        try:
            with open(path, "rb") as file:
                data = file.read(min(MAX_BYTES, getsize(path) or MAX_BYTES) + 1)  # a pipe has size 0
            code, verdict = 0, f"VALID {path!a}: {check(parse(data))}"
        except (OSError, MemoryError, UnreadableCertificate) as error:
            code, verdict = 2, f"UNREADABLE {path!a}: {getattr(error, 'strerror', str(error)) or 'out of memory'}"
        except InvalidCertificate as error:
            code, verdict = 1, f"REFUSED {path!a}: {error}"
        print(verdict)
        codes.add(code)
    if not paths:
        print("usage: python checker.py FILE...", file=sys.stderr)
    return 1 if 1 in codes else max(codes, default=2)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
