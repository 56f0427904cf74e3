"""A new family of cases is one row of one table."""

import implementations
from byzsel.core.instance import Instance
from byzverify.judge import judge
from byzverify.judge.cases import generated
from byzverify.judge.cases.suite import suite
from byzverify.judge.settings import Settings


def all_equal(dice, settings):
    return Instance.of([dice.between(1, 9)] * 4, t=1, ell=2)


def test_a_new_family_is_run_and_counted_and_moves_no_other_case(monkeypatch):
    before = suite(Settings())
    monkeypatch.setitem(generated._FAMILIES, "all-equal", all_equal)
    assert [case for case in suite(Settings()) if not case.id.endswith("-all-equal")] == before
    assert judge(implementations.exact, cases=["*-all-equal"]).families == {"all-equal": (20, 20)}
