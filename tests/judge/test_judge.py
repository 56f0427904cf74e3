"""The judge catches wrong implementations, passes right ones, and explains itself."""

import hashlib
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from fractions import Fraction as F
from itertools import product
from math import comb
from pathlib import Path
from xml.etree import ElementTree

import pytest

import byzsel
import byzverify
import implementations
import oracle
from byzsel.core.instance import Instance
from byzverify.instances.named import Case
from byzverify.judge.cases.suite import suite
from byzverify.judge.grading import frequencies
from byzverify.judge.grading.optimality import Grader
from byzverify.judge.running import protocol
from byzverify.judge.running.faults import CaseFailed
from byzverify.judge.settings import Settings
from support import ROOT, grid, tool

ADAPTERS = ROOT / "docs" / "adapters"


def judge(byzsel_cli, function, *more):
    return byzsel_cli("judge --python", f"{implementations.__file__}:{function}", *more)


@pytest.mark.slow
@pytest.mark.parametrize("function", implementations.RIGHT, ids=lambda function: function.__name__)
def test_a_right_implementation_passes(function):
    assert byzverify.assert_conforms(function, **implementations.RIGHT[function]) is None


@pytest.mark.slow
def test_the_digit_limit_shows_on_the_thorough_runs_longest_answer(byzsel_cli):
    run = judge(
        byzsel_cli,
        "prints_past_the_digit_limit",
        "--thorough",
        "--case",
        "seed0-large-320",
        "--json",
    )
    assert run.code == 1 and "set_int_max_str_digits" in run.json["hints"][0]


def test_a_failure_is_shrunk_explained_and_replayed(byzsel_cli):
    run = judge(byzsel_cli, "misses_where_the_water_ends", "--json")
    failure, on_near_ties = run.json["failures"]
    assert "less than 1e-5" in on_near_ties["cause"]
    assert (run.code, run.json["verdict"]) == (1, "fail")
    assert (failure["kind"], failure["expected"]) == ("wrong", "2/3")
    assert failure["instance"] == {"values": ["1", "1", "1"], "t": 1, "ell": 1}
    assert "empties box 1 and leaves 1/2 " in failure["explanation"]
    assert "(1/3, 1/3, 1/3)" in failure["explanation"]
    assert len(failure["ids"] + on_near_ties["ids"]) == 40 and run.json["not_run"] > 0
    again = byzsel_cli("", *shlex.split(failure["replay"])[1:])
    assert again.code == 1 and "FAIL: 1 of 1 case failed" in again.out


STUCK_ON_ITS_FIRST_ANSWER = """
while read sizes && read values; do
    case $values in "1 1") optimum=1/2;; "2 1") optimum=2/3;; *) optimum=560/131;; esac
    echo "${first:=$optimum}"
done
"""


def test_a_failure_that_needs_an_earlier_case_has_a_replay_that_fails(byzsel_cli):
    Path("stuck.sh").write_text(STUCK_ON_ITS_FIRST_ANSWER)
    run = byzsel_cli(
        "judge --json --text --persistent --case puzzle --case smallest -- sh stuck.sh"
    )
    (failure,) = run.json["failures"]
    assert "depends on earlier cases" in failure["explanation"]
    assert byzsel_cli("", *shlex.split(failure["replay"])[1:]).code == 1


@pytest.mark.parametrize(
    ("name", "replay"),
    [
        ("cache_forgets_ell", "cases=['3,2,1-t1-l1', '3,2,1-t1-l2']"),  # just the two that matter
        ("tires", "cases=['puzzle', '3,*']"),  # it takes the whole run
    ],
)
def test_so_has_that_of_a_function(name, replay):
    function = getattr(implementations, name)
    cases = ["puzzle", "3,*"] if name == "tires" else ["puzzle", "3,2,1-t1-l?", "smallest"]
    (failure,) = byzverify.judge.judge(function, cases=cases).failures
    assert failure.replay == f"judge({name}, {replay})"
    assert not eval(failure.replay, {"judge": byzverify.judge.judge, name: function})


def test_an_id_always_stands_for_one_instance():
    options = [{}, {"max_n": 6}, {"max_ell": 2}, {"extended": True}]
    cases = {(case.id, case.instance) for chosen in options for case in suite(Settings(**chosen))}
    assert len(dict(cases)) == len(cases)


@pytest.mark.parametrize(
    ("options", "count", "digest"),
    [
        ({}, 444, "07d36442a3cb1dda"),
        ({"extended": True, "seed": 3}, 518, "663d2608864b31b9"),
        ({"tolerance": F(1, 10**9), "max_n": 50, "max_ell": 2}, 355, "813d42c5fab583cb"),
    ],
)
def test_the_ids_of_0_1_0_stand_for_the_same_instances(options, count, digest):
    # The digests are of what `byzsel vectors` wrote in that version.
    later = ("-coinciding", "-coinciding-dry", "-tiny", "-huge", "-int32", "-int64", "-slivers")
    cases = [case for case in suite(Settings(**options)) if not case.id.endswith(later)][:count]
    rows = [[case.id, *case.instance.to_json().values()] for case in cases]
    assert hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:16] == digest


def test_a_large_failure_shrinks(byzsel_cli):
    run = judge(byzsel_cli, "sorts_ascending", "--case", "seed0-large-260", "--json")
    (failure,) = run.json["failures"]
    values = list(map(F, failure["instance"]["values"]))
    assert len(values) <= 4 and max(values) <= 6


def grade(answer, values=(8, 7, 5, 4), t=1, ell=1, tolerance=0, **settings):
    case = Case("x", Instance.of(values, t, ell), "")
    try:
        parsed = protocol.read_answer(answer.encode(), case, Settings(**settings), echoes_id=False)
        solution = byzsel.solve(values, t, ell)
        limits = {"tolerance": F(tolerance), "false_alarm": F(1, 10**6)}
        Grader(instance=case.instance, solution=solution, **limits).grade(parsed)
    except CaseFailed as failed:
        return f"{failed.fault.kind}: {failed.fault.cause}"
    return "pass"


OPTIMAL = '["35/131", "40/131", "56/131", 0]'


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        ('\ufeff {"value":\r\n "1120/262", "id": "x"}\r\n', "pass"),
        (f'{{"marginals": {OPTIMAL}, "level": 1}}', "pass"),
        ('{"lottery": [[[0], "35/131"], [[2], "56/131"], [[3], 0], [[1], "40/131"]]}', "pass"),
        ("", "malformed: the answer is empty"),
        ("{}", "malformed: the answer has none"),
        ('{"marginal": [1, 0, 0, 0]}', "malformed: the answer has none"),
        *(
            (f'{{"value": {x}}}', "malformed: value is not")
            for x in ("NaN", "Infinity", '"nan"', "null", "true", "[]")
        ),
        ('{"value": 1e999999999}', "malformed: value is not"),
        ('{"value": "560/131", "value": "560/131"}', "malformed: standard output"),
        ('debug\n{"value": "560/131"}', "malformed: standard output"),
        ('"560/131"', "malformed: standard output"),
        ("[" * 100_000, "malformed: standard output"),
        ('{"value": "560/131", "id": "y"}', "malformed: the answer does not echo"),
        ('{"marginals": [1, 0, 0]}', "malformed: there is not one marginal"),
        ('{"marginals": "1000"}', "malformed: marginals must be a list"),
        ('{"marginals": [NaN, 0, 0, 0]}', "malformed: a marginal is not"),
        ('{"samples": []}', "malformed: the lottery or the samples"),
        ('{"lottery": []}', "malformed: the lottery or the samples"),
        ('{"samples": [[0.5]]}', "malformed: a box's position"),
        ('{"samples": [[true]]}', "malformed: a box's position"),
        ('{"lottery": [[0]]}', "malformed: each entry"),
        (
            '{"lottery": [' + "[[0], 1e99999]," * 200 + "[[0], 1]]}",
            "malformed: the answer's numbers are too long",
        ),
        ('{"value": 4.274809160305343}', "wrong: the value is too low"),
        (f'{{"value": 5, "marginals": {OPTIMAL}}}', "wrong: the value is too high"),
        (
            '{"value": "560/131", "marginals": [0.5, 0.5, 0, 0]}',
            "wrong: the marginals are not optimal",
        ),
        ('{"marginals": [1, 1, 1, 1]}', "wrong: the marginals sum to more"),
        ('{"marginals": [1, 1, 0, -1]}', "wrong: a marginal is outside"),
        ('{"lottery": [[[0], 1], [[1], 1]]}', "wrong: the lottery is not a distribution"),
        (
            '{"lottery": [[[0], "35/131"], [[1], "40/131"], [[2], "56/131"], [[3], -1]]}',
            "wrong: the lottery is not a",
        ),
        ('{"lottery": [[[0], 0.5], [[1], 0.5]]}', "wrong: the lottery is not optimal"),
        *(
            (f'{{"samples": [{team}]}}', "wrong: a set in")
            for team in ("[]", "[4]", "[-1]", "[0, 0]", "[0, 1]")
        ),
        ('{"samples": [[3]]}', "wrong: the samples are not optimal"),
    ],
    ids=lambda text: text[:40],
)
def test_grading(answer, verdict):
    assert grade(answer).startswith(verdict)


def test_parts_must_agree_with_each_other():
    answer = '{"marginals": [0.5, 0.5, 0], "lottery": [[[0], 0.25], [[1], 0.25], [[2], 0.5]]}'
    assert grade(answer, (2, 2, 1)) == "wrong: the lottery does not have the marginals"


def test_a_tolerance_is_exact_and_relative():
    optimum, tolerance = F(560, 131 * 10**12), F(1, 10**9)
    values = [F(v, 10**12) for v in (8, 7, 5, 4)]
    for factor, verdict in (
        (1, "pass"),
        (-1, "pass"),
        (1 + F(1, 10**30), "wrong"),
        (-1 - F(1, 10**30), "wrong"),
    ):
        answer = json.dumps({"value": str(optimum * (1 + factor * tolerance))})
        assert grade(answer, values, tolerance=tolerance).startswith(verdict)
    assert grade('{"marginals": [1.0000000005, 1, -5e-10]}', (5, 5, 1), 1, 2, tolerance) == "pass"
    assert grade('{"marginals": [1.000000002, 1, 0]}', (5, 5, 1), 1, 2, tolerance).startswith(
        "wrong: a marginal is"
    )
    assert grade('{"marginals": [0, 1e-10, 1]}', (10**12, 10**12, 1), 1, 1, tolerance).endswith(
        "not optimal"
    )


def test_text_answers():
    assert (
        grade("560/131\n35/131 40/131 56/131 0\n", text=True)
        == grade("560/131", text=True)
        == "pass"
    )
    assert grade("560/131 1 0", text=True).startswith("malformed")
    assert grade('{"samples": [[0]]}', draws=2).startswith(
        "malformed: the answer does not have the samples"
    )


@pytest.mark.parametrize("p", [F(0), F(1, 100), F(1, 3), F(1, 2), F(1)])
def test_the_false_alarm_rate_is_within_its_bound(p):
    draws, alarm = 300, F(1, 10**4)
    refused = [k for k in range(draws + 1) if frequencies.is_implausible(k, draws, (p, p), alarm)]
    assert len(refused) > 200
    assert sum(comb(draws, k) * p**k * (1 - p) ** (draws - k) for k in refused) <= 2 * alarm


@pytest.mark.parametrize("error", [F(0), F(1, 4)])
def test_every_good_strategy_lies_in_the_ranges_that_samples_are_held_to(error):
    tried = 0
    for v, t, ell in grid(3, (4, 2, 1, 0), margin=0):
        ranges = frequencies.optimal_ranges(Instance.of(v, t, ell), byzsel.solve(v, t, ell), error)
        for p in product([F(j, 4) for j in range(5)], repeat=len(v)):
            if sum(p) == ell and oracle.worst_case(v, t, p) >= oracle.optimum(v, t, ell) - error:
                tried += 1
                for chance, (low, high) in zip(p, ranges, strict=True):
                    assert low <= chance <= high, (v, t, ell, p)
    assert tried > 1000


def test_samples_that_mix_two_optima_wrongly_are_caught():
    # Each frequency lies between those of the optimal (1/2, 1/2, 0) and (1/4, 1/4, 1/2),
    # but they earn only 3/4.
    samples = [[0]] * 2000 + [[1]] * 1000 + [[2]] * 1000
    assert (
        grade(json.dumps({"samples": samples}), (2, 2, 1)) == "wrong: the samples are not optimal"
    )


def test_the_default_cases_reach_every_regime():
    seen, cases = Counter(), suite(Settings())
    for case in cases:
        v, t, ell = case.instance.fractions(), case.instance.t, case.instance.ell
        solution = byzsel.solve(v, t, ell)
        trace = solution.trace()
        stop = max(trace, key=lambda point: point.value)
        seen["spare water"] += solution.price == 0
        seen["flat"] += sum(point.value == stop.value for point in trace) > 1
        seen["stops at once"] += stop is trace[0]
        seen["level meets a value"] += stop is not trace[0] and stop.level in v
        between_values = stop is not trace[0] and stop.level not in v
        seen["water ends at a box"] += between_values and stop.saturated == stop.at_level
        seen["a box fills"] += between_values and stop.saturated > stop.at_level
        seen["hundreds"] += len(v) >= 100
        assert v == sorted(v, reverse=True) and v[-1] > 0
        assert 0 < t < len(v) and 0 < ell < len(v)
        assert max(len(str(x.numerator)) for x in (solution.value, *solution.marginals)) < 4300
    assert min(seen.values()) >= 3 and len({case.id for case in cases}) == len(cases)


def test_with_a_tolerance_values_are_doubles_written_exactly():
    settings = Settings(tolerance=F(1, 10**9), extended=True)
    for case in suite(settings):
        line = protocol.request(case, settings)
        as_doubles, exactly = json.loads(line, parse_int=float), json.loads(line, parse_float=F)
        assert list(map(F, as_doubles["values"])) == exactly["values"] == case.instance.fractions()


def test_vectors(byzsel_cli):
    out = byzsel_cli("vectors --extended --max-n 4 --max-ell 2").out
    assert out == byzsel_cli("vectors --extended --max-n 4 --max-ell 2").out
    vectors = list(map(json.loads, out.splitlines()))
    assert (vectors[0]["id"], vectors[0]["value"], vectors[0]["version"]) == (
        "puzzle",
        "560/131",
        1,
    )
    for vector in map(
        json.loads, byzsel_cli("vectors --tolerance 1e-9 --max-n 4").out.splitlines()
    ):
        assert list(map(F, vector["doubles"])) == list(map(F, vector["values"]))
    for vector in vectors:
        assert len(vector["values"]) <= 4 and vector["ell"] <= 2
        assert F(vector["value"]) == oracle.optimum(vector["values"], vector["t"], vector["ell"])
        del vector["id"], vector["hunts"]
        assert byzverify.check(vector | {"format": "byzsel-certificate"}).value == F(
            vector["value"]
        )


def test_saved_failures_replay_first(byzsel_cli):
    entry = {"format": "byzsel-vector", "version": 1, "id": "old"}
    old = json.dumps(entry | {"values": ["2", "1"], "t": 1, "ell": 1})
    Path("saved.jsonl").write_text(old)
    for _ in range(2):
        assert (
            judge(byzsel_cli, "misses_where_the_water_ends", "--save-failures", "saved.jsonl").code
            == 1
        )
    first, second, _ = Path("saved.jsonl").read_text().splitlines()  # a gross error, a tiny one
    assert first == old and json.loads(second)["values"] == ["1", "1", "1"]
    assert (
        judge(
            byzsel_cli,
            "exact",
            "--max-n",
            "3",
            "--save-failures",
            "saved.jsonl",
            "--junit",
            "out.xml",
        ).code
        == 0
    )
    names = [case.get("name") for case in ElementTree.parse("out.xml").iter("testcase")]
    assert names[:2] == ["old", json.loads(second)["id"]]


def test_known_failures(byzsel_cli):
    def run(*ids):
        Path("known.txt").write_text("# why\n" + "".join(f"{id}  # because\r\n" for id in ids))
        flags = ["--known-failures", "known.txt", "--json", "--junit", "j.xml", "--max-n", "3"]
        return judge(byzsel_cli, "misses_where_the_water_ends", "--keep-going", *flags)

    failing = [id for failure in run().json["failures"] for id in failure["ids"]]
    excused = run(*failing)
    assert (excused.code, sorted(excused.json["known_failures"])) == (0, sorted(failing))
    stale = run(*failing, "smallest", "no-such-case")
    assert (stale.code, stale.json["verdict"]) == (1, "fail")
    assert sorted(stale.json["stale"]) == ["no-such-case", "smallest"]
    assert ElementTree.parse("j.xml").find("testsuite").get("failures") == "2"


def test_junit_keeps_a_programs_words_as_text(byzsel_cli):
    run = byzsel_cli("judge --case puzzle --junit out.xml -- printf", r"<b>&\033[2J]]>\377")
    failure = ElementTree.parse("out.xml").find(".//failure")
    assert run.code == 1 and "\x1b" not in run.out
    assert failure.get("type") == "malformed" and r"<b>&\x1b[2J]]>" in failure.text


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "give either a command"),
        ("-- no-such-program", "cannot run 'no-such-program'"),
        ("-- 'echo 1 | cat'", "there is no shell"),
        ("--python missing.py:f", "cannot load it (FileNotFoundError)"),
        ("--python json:nothing", "no attribute 'nothing'"),
        ("--python json", "FILE:FUNCTION"),
        ("--max-n 1 -- true", "no case to run"),
        ("--tolerance 1 -- true", "below 1"),
        ("--tolerance nan -- true", "not a finite number"),
        ("--max-value 0 -- true", "must be above 0"),
        ("--max-value 2^63 -- true", "--max-value: '2^63' is not a number"),
        ("--max-value 0.1 --integers -- true", "no case to run"),
        ("--draws 0 -- true", "draws must be"),
        ("--text --draws 5 -- true", "--text"),
        ("--case nonsense -- true", "there is no case"),
        ("--case '*-nonsense' -- true", "there is no case"),
        ("--case seed0-scale-ties-25 -- true", "there is no case"),
        ("--case zeros -- true", "ruled out"),
        ("--junit no/folder.xml -- true", "cannot write"),
        ("--known-failures missing.txt -- true", "cannot read missing.txt"),
        ("--junit notes.txt --python ./notes.txt:f", "overwrite the program"),
        ("--save-failures notes.txt -- true", "notes.txt: line 1: not JSON"),
    ],
)
def test_bad_usage(byzsel_cli, line, words):
    Path("notes.txt").write_text("precious")
    assert byzsel_cli(f"judge {line}").refused(words)


def documented_command(name):
    """The command in an adapter's opening comment."""
    return re.search(r"byzsel (judge [^\"\n]*)", (ADAPTERS / name).read_text())[1]


def grows_as_documented(byzsel_cli, line, max_n):
    """The adapter passes, and climbs each family of --scale as far as it is asked to."""
    report = byzsel_cli(line.replace("judge", f"judge --json --max-n {max_n}", 1)).json
    reached = [growth["times"][-1]["n"] for growth in report["scale"]]
    return report["verdict"] == "pass" and not report["warnings"] and reached == [max_n, max_n]


def test_the_python_adapter(byzsel_cli, monkeypatch):
    monkeypatch.chdir(ADAPTERS)
    line = documented_command("adapter.py").replace("python", sys.executable)
    assert byzsel_cli(line.replace("judge", "judge --case 'puzzle*'", 1)).code == 0
    assert grows_as_documented(byzsel_cli, line.replace("judge", "judge --persistent", 1), 1600)


def test_the_cpp_adapter(byzsel_cli):
    subprocess.run([tool("g++"), "-o", "adapter", ADAPTERS / "adapter.cpp"], check=True)
    line = documented_command("adapter.cpp")
    assert byzsel_cli(line.replace("judge", "judge --case 'puzzle*'", 1)).code == 0
    assert grows_as_documented(byzsel_cli, line.replace("judge", "judge --persistent", 1), 1600)


def test_the_javascript_adapter(byzsel_cli, monkeypatch):
    tool("node")
    monkeypatch.chdir(ADAPTERS)
    assert grows_as_documented(byzsel_cli, documented_command("adapter.js"), 1600)
