"""Whatever the checker accepts is true: with and without gmpy2, and compiled as by `python -O`."""

import random
import sys
from collections import Counter
from fractions import Fraction as F
from itertools import product
from pathlib import Path
from types import ModuleType

import pytest

import byzsel
import oracle
from byzverify import checker as installed
from support import grid


@pytest.fixture(params=["gmpy2", "gmpy2 -O", "bare", "bare -O"])
def checker(request, monkeypatch):
    module = ModuleType("checker")
    code = compile(
        Path(installed.__file__).read_text(),
        "checker.py",
        "exec",
        optimize=int("-O" in request.param),
    )
    with monkeypatch.context() as patch:
        if "bare" in request.param:
            patch.setitem(sys.modules, "gmpy2", None)
        exec(code, vars(module))
    assert (module.Rational is F) == ("bare" in request.param)
    return module


def accepts(checker, document):
    try:
        checker.check(document)
    except checker.InvalidCertificate:
        return False
    return True


def claim(v, t, ell, value, **proof):
    parts = {key: list(map(str, x)) if isinstance(x, tuple) else str(x) for key, x in proof.items()}
    return {
        "format": "byzsel-certificate",
        "version": 1,
        "values": list(map(str, v)),
        "t": t,
        "ell": ell,
        "value": str(value),
    } | parts


def phi(v, t, ell, level, price):
    return ell * price - t * level + sum(max(0, x - price) * min(1, level / x) for x in v if x)


def is_saddle_point(v, t, ell, level, price):
    """By the definition. In each variable Phi is linear between the values, so they suffice."""
    corners = [F(0), *map(F, v), max(*v, level, price) + 1]
    here = phi(v, t, ell, level, price)
    return all(phi(v, t, ell, x, price) <= here <= phi(v, t, ell, level, x) for x in corners)


def candidates(v):
    """Every point at which a sum can meet t or ell, every value, and a point in each gap."""
    tops = [[x for x in v if x >= least] for least in v if least]
    exact = {
        F(0),
        *map(F, v),
        *(a / sum(F(1, x) for x in top) for top in tops for a in range(1, len(v) + 1)),
    }
    ordered = sorted(exact)
    return [
        *ordered,
        *((a + b) / 2 for a, b in zip(ordered, [*ordered[1:], ordered[-1] + 2], strict=True)),
    ]


def test_every_level_and_price(checker):
    for v, t, ell in grid(3, (3, 2, 0), margin=0):
        accepted = 0
        for level, price in product(candidates(v), repeat=2):
            value = phi(v, t, ell, level, price)
            if accepts(checker, claim(v, t, ell, max(0, value), level=level, price=price)):
                accepted += 1
                assert value == oracle.optimum(v, t, ell) and is_saddle_point(
                    v, t, ell, level, price
                )
            else:
                assert value != oracle.optimum(v, t, ell) or not is_saddle_point(
                    v, t, ell, level, price
                )
        assert accepted


def test_every_pair_of_strategies_on_a_lattice(checker):
    accepted = 0
    for v, t, ell in grid(2, (2, 1, 0), margin=0):
        for p, q in product(
            product([F(0), F(1, 3), F(2, 3), F(1), F(4, 3)], repeat=len(v)), repeat=2
        ):
            value = oracle.worst_case(v, t, p)
            if accepts(checker, claim(v, t, ell, value, marginals=p, adversary=q)):
                accepted += 1
                assert value == oracle.optimum(v, t, ell)
    assert accepted > 100


def forge(document, other, rng):
    """One change that a forger would try. Several often make a certificate that fits together."""
    key, v = (
        rng.choice([key for key in document if key not in ("format", "version")]),
        list(map(F, document["values"])),
    )

    def near(number):
        return str(
            abs(
                rng.choice(
                    [
                        F(number) * 2,
                        F(number) / 2,
                        F(number) + rng.choice([-1, 1]) * F(1, 10**30),
                        0,
                        1,
                        rng.choice(v),
                    ]
                )
            )
        )

    match rng.randrange(6):
        case 0 if key in other:
            document[key] = other[key]
        case 1:
            for dropped in rng.choice(
                [("level", "price"), ("marginals", "adversary", "lottery"), ("lottery",)]
            ):
                document.pop(dropped, None)
        case 2 if "level" in document:
            document["value"] = str(
                abs(
                    phi(
                        v,
                        document["t"],
                        document["ell"],
                        F(document["level"]),
                        F(document["price"]),
                    )
                )
            )
        case 3 if len(document.get("marginals", [])) == len(v) >= document["t"] >= 0:
            document["value"] = str(
                oracle.worst_case(v, document["t"], list(map(F, document["marginals"])))
            )
        case _ if key in ("t", "ell"):
            document[key] += rng.choice([-1, 1])
        case _ if key == "lottery":
            document[key] = [
                row | {"probability": near(row["probability"])} if rng.random() < 0.3 else row
                for row in document[key]
            ]
        case _ if isinstance(document[key], list):
            entries = document[key] = (
                rng.sample(document[key], len(document[key]))
                if rng.random() < 0.3
                else list(document[key])
            )
            i = rng.randrange(len(entries))
            entries[i] = near(entries[i])
        case _:
            document[key] = near(document[key])


def test_a_changed_certificate_is_refused_or_still_true(checker):
    rng, outcomes = random.Random(0), Counter()
    valid = [
        byzsel.solve(*game).certificate(lottery=True) for game in grid(4, (5, 3, 2, 0), margin=0)
    ]
    for original in valid * 15:
        document = dict(original)
        if rng.random() < 0.7:  # one proof alone is easier to fool than two
            for dropped in rng.choice(
                [("level", "price", "lottery"), ("marginals", "adversary", "lottery")]
            ):
                del document[dropped]
        for _ in range(rng.randint(1, 5)):
            forge(document, rng.choice(valid), rng)
        if is_accepted := accepts(checker, document):
            assert F(document["value"]) == oracle.optimum(
                document["values"], document["t"], document["ell"]
            ), document
        outcomes[
            is_accepted,
            any(document[key] != original[key] for key in ("values", "t", "ell", "value")),
        ] += 1
    assert (
        outcomes[True, True] > 300 and outcomes[False, True] > 3000
    )  # many different claims were accepted


def test_the_property_can_fail(checker):
    honest = checker.require_at_most

    def without_condition_4(left, right, condition):
        if not condition.startswith("t <= sum of d"):
            honest(left, right, condition)

    checker.require_at_most = without_condition_4
    with pytest.raises(AssertionError):
        test_a_changed_certificate_is_refused_or_still_true(checker)
