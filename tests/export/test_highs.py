"""HiGHS, which works in floating point, must not seem to refute us on an exported LP."""

import random
from fractions import Fraction as F

import highspy
import pytest

import oracle
from byzverify.export import export

REPORTED = "971/173 11 1963/119 1433/255 1748/39 1237/344 2815/916 319/471"


def fractions(seed):
    rng = random.Random(seed)
    return [F(rng.randint(1, 3000), rng.randint(1, 999)) for _ in range(8)]


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("values", [REPORTED.split(), *map(fractions, range(12))])
def test_highs_finds_our_optimum(tmp_path, values, full):
    (tmp_path / "model.lp").write_text(export(values, 2, 3, to="lp", full=full))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(tmp_path / "model.lp"))
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    expected = float(oracle.optimum(values, 2, 3))
    assert highs.getInfo().objective_function_value == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("values", "is_noted"), [("8e-12 7e-12", True), ("2e9 1", True), ("1e9 0", False)]
)
def test_values_that_floats_cannot_handle_get_a_note(byzsel_cli, values, is_noted):
    run = byzsel_cli(f"export {values} -t 1 -l 1 --to lp")
    assert (run.code, "use an exact one" in run.err) == (0, is_noted)
