"""The Hypothesis strategy that users get keeps its promises, and finds their bugs."""

from fractions import Fraction

import pytest
from hypothesis import find, given

import implementations
import oracle
from byzsel import InputError
from byzverify.strategies import instances


@given(instances(min_n=3, max_n=6, max_ell=2, extreme=False))
def test_instances_are_those_of_the_paper(instance):
    values, t, ell = instance
    assert {type(value) for value in values} == {Fraction} and 3 <= len(values) <= 6
    assert values == sorted(values, reverse=True) and 0 < values[0] <= 1000 * values[-1]
    assert 1 <= t < len(values) and 1 <= ell <= 2


def test_extended_instances_reach_the_edges():
    def is_at_every_edge(instance):
        values, t, ell = instance
        return 0 in values and values[0] < values[-1] and t == 0 and ell == len(values)

    assert find(instances(extended=True, max_n=3), is_at_every_edge) == ([0, 1], 0, 2)


def test_a_bug_is_found_and_shrunk():
    def is_wrong(instance):
        marginals = implementations.misses_where_the_water_ends(*instance)
        return oracle.worst_case(*instance[:2], marginals) != oracle.optimum(*instance)

    assert find(instances(max_n=4), is_wrong) == ([1, 1, 1], 1, 1)


@pytest.mark.parametrize("options", [{"min_n": 1}, {"min_n": 5, "max_n": 4}, {"max_ell": 0}])
def test_bad_options(options):
    with pytest.raises(InputError, match="at least"):
        instances(**options)
