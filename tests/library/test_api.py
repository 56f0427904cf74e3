import json
import pickle
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction as F

import gmpy2
import numpy
import pytest
import sympy

import byzsel
import byzverify
from byzsel.core.brief import decimal
from byzsel.io.display import size, with_decimal


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        " 1/10 ",
        "1e-1",
        ".1",
        Decimal("0.10"),
        F(1, 10),
        numpy.float64(0.1),
        numpy.float32(0.1),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        sympy.Float("0.1", 50),
        gmpy2.mpq(1, 10),
        gmpy2.mpfr(0.1),
    ],
    ids=repr,
)
def test_every_kind_of_number_is_read_exactly(tenth):
    assert byzsel.solve([tenth], 0, 1).value == F(1, 10)


@pytest.mark.parametrize(
    "values",
    [
        numpy.array([8, 7, 5, 4], dtype="int8"),
        iter((8, 7, 5, 4)),
        map(sympy.Integer, "8754"),
        map(gmpy2.mpz, "8754"),
    ],
)
def test_any_iterable_gives_fractions_of_plain_ints(values):
    s = byzsel.solve(values, numpy.int64(1), 1)
    assert s.value == F(560, 131)
    claim = byzverify.check(json.loads(json.dumps(s.certificate())))
    for x in (
        s.value,
        s.level,
        s.price,
        *s.marginals,
        *s.adversary,
        s.lottery()[0][1],
        claim.value,
    ):
        assert (type(x), type(x.numerator), type(x.denominator)) == (F, int, int)


@pytest.mark.parametrize(
    "bad",
    [
        *(
            -1,
            "-1/2",
            True,
            None,
            float("nan"),
            float("inf"),
            Decimal("NaN"),
            "1_0",
            "٣",
            "1/0",
            "",
            "1e999999999",
        ),
        *(1j, [1], Decimal("1e999999999"), sympy.sqrt(2), sympy.oo, numpy.True_, -(10**5000)),
    ],
    ids=lambda bad: type(bad).__name__,
)
def test_a_bad_value_names_its_box(bad):
    with pytest.raises(ValueError, match=r"box 2 \(index 1\)") as error:
        byzsel.solve([8, bad, 5], 1, 1)
    assert isinstance(error.value, byzsel.InputError)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"values": []}, "no values"),
        ({"values": "8754"}, "list of numbers"),
        ({"values": {1: 8, 2: 7}}, "mapping"),
        ({"values": 8}, "list of numbers"),
        ({"t": 3}, "t must be between 0 and the number of boxes, 2, not 3"),
        ({"ell": -1}, "ell must be between"),
        ({"t": 1.0}, "t must be a whole number"),
        ({"t": True}, "t must be a whole number"),
        ({"method": "quick"}, "'fast' or 'sweep'"),
        ({"labels": ["a"]}, "labels must be 2 strings"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(byzsel.InputError, match=words):
        byzsel.solve(**{"values": [8, 7], "t": 1, "ell": 1} | arguments)


def test_numbers_past_the_digit_limit_print_and_the_limit_stays():
    limit, rng = sys.get_int_max_str_digits(), random.Random(0)
    s = byzsel.solve([rng.randint(10**8, 10**9) for _ in range(3000)], 1200, 500)
    assert s.value.denominator > 10**4300 and isinstance(s.value, F)
    claim = byzverify.check(s.certificate())
    assert all(map(repr, (s, s.value, s.marginals, s.adversary, claim, s.marginals[0])))
    assert str(s.value) == s.certificate()["value"] and claim.value == s.value
    assert sys.get_int_max_str_digits() == limit


def test_a_long_number_formats_converts_and_pickles():
    digits = "1" + "0" * 5000
    value = byzsel.solve([f"{digits}/3"], 0, 1).value
    assert f"{value}" == format(value) == f"{value!s}" == f"{value:9}" == f"{digits}/3"
    assert (f"{value:*<5005}", f"{value:5005}") == (f"{digits}/3**", f"  {digits}/3")
    assert gmpy2.mpq(value) == gmpy2.mpq(1, 3) * 10**5000 == gmpy2.mpq(1) * value
    assert str(pickle.loads(pickle.dumps(value))) == f"{digits}/3"
    assert (f"{value:.3e}", f"{value:e}") == ("3.333e+4999", "3.333333e+4999")
    assert f"{value:.1f}" == "3" * 5000 + ".3"
    just_over_a_tie = byzsel.solve([F(1, 8) + F(1, 10**5000)], 0, 1).value
    assert f"{just_over_a_tie:>6.2f} {just_over_a_tie:.0%}" == "  0.13 13%"


def test_a_long_run_of_digits_with_a_typo_is_refused():
    """A pattern that backtracked would take hours on this."""
    with pytest.raises(byzsel.InputError, match="is not a number"):
        byzsel.solve(["1" * 900_000 + "x"], 0, 1)


def test_marginals_behave_as_a_sequence():
    p = byzsel.solve([8, 7, 5, 4], 1, 1).marginals
    assert (len(p), p[-1], p[1:3]) == (4, 0, [F(40, 131), F(56, 131)])
    assert p == tuple(p) and p != [0] * 4 and p != list(p)[:3]
    with pytest.raises(IndexError):
        p[4]


def test_a_solution_pickles_even_after_sampling():
    s = byzsel.solve([8, 7, 5, 4], 1, 1)
    s.sample()
    assert pickle.loads(pickle.dumps(s)).certificate() == s.certificate()


def test_heavy_libraries_load_only_where_used():
    code = "import sys, byzsel, byzverify.cli.solve; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "gmpy2" in loaded and not loaded & {
        "pulp",
        "sympy",
        "hypothesis",
        "jinja2",
        "openpyxl",
        "numpy",
    }


def test_display():
    assert [decimal(x) for x in (0, F(1, 3), 10**400, F(999_999_9, 10))] == [
        "0",
        "0.333333",
        "1e+400",
        "1e+6",
    ]
    assert with_decimal(F(10**100 + 1, 3 * 10**100)) == "~0.333333333333"
    assert [size(x) for x in (999, 1500, 2 * 10**8)] == ["999 bytes", "1.5 kB", "200 MB"]
