"""A run's result as text, JSON and JUnit XML."""

from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from byzsel.core.brief import decimal, listing
from byzsel.core.errors import quote
from byzsel.core.numbers import text
from byzsel.io.display import count, printable, with_decimal

from ..cases import Case
from .frequencies import FALSE_ALARM
from .hints import hints
from .protocol import PARTS
from .session import MOST_SHRUNK, Group, Result, Trial
from .settings import Settings

Replay = Callable[[Case], str]  # what to type to run one case again
Fields = list[tuple[str, str]]


def python_call(name: str, case: Case, settings: Settings) -> str:
    """A `Replay` for a function."""
    exact, instance = settings.tolerance is None, case.instance
    values = ", ".join(f"Fraction('{text(v)}')" if exact else repr(float(v)) for v in instance.fractions())
    return f"{name}([{values}], {instance.t}, {instance.ell})"


def fields(trial: Trial, replay: Replay) -> Fields:
    """The account of one failure."""
    details = trial.fault.details if trial.fault else []
    returned = [entry for entry in details if entry[0] == "returned"]
    optimum = ("optimum", with_decimal(trial.solution.value))
    rest = [entry for entry in details if entry not in returned]
    return [("instance", str(trial.case.instance)), *returned, optimum, *rest, ("replay", replay(trial.case))]


def sections(result: Result, replay: Replay) -> list[tuple[str, Fields]]:
    found = []
    for group in result.groups[:MOST_SHRUNK]:
        first = group.trials[0].case
        hunts = f" (it hunts: {first.hunts})" if first.hunts and not first.hunts.startswith("any ") else ""
        found.append((_title(group), [*fields(group.smallest, replay), ("first in", f"{_brief(first.id)}{hunts}")]))
    if more := result.groups[MOST_SHRUNK:]:
        found.append(("Other failures", [("cause", _title(group)) for group in more]))
    if result.stale:
        found.append(("Stale entries among the known failures", [("id", f"{k}: {v}") for k, v in result.stale.items()]))
    return found


def _brief(id: str) -> str:
    return id if len(id) <= 60 else f"{id[:50]}..."


def _title(group: Group) -> str:
    fault = group.origin.fault
    return f"{': '.join(fault.signature)} ({count(len(group.trials), 'case')})" if fault else ""


def judged(result: Result) -> dict[str, int]:
    """In how many cases each part of a reply was there to be judged."""
    parts = [part for trial in result.trials if trial.reply for part in trial.reply.parts]
    return {part: parts.count(part) for part in PARTS if part in parts}


def summary(result: Result) -> list[str]:
    """The closing lines. The last is the verdict."""
    ran, left, parts = len(result.trials), len(result.planned) - len(result.trials), judged(result)
    tolerance, lines = result.settings.tolerance, [f"Hint: {hint}" for hint in hints(result)]
    if parts:
        named = ", ".join(part + f" (in {times:,})" * (times < max(parts.values())) for part, times in parts.items())
        lines.append(f"Judged {'exactly' if not tolerance else f'to within {decimal(tolerance)}'}: {named}.")
    if "samples" in parts:
        weak = "; with fewer than 1,000 --draws, only gross faults show" * ((result.settings.draws or 0) < 1000)
        lines.append(f"Frequencies are tested with a chance of at most {decimal(FALSE_ALARM)} of a false alarm{weak}.")
    if ignored := sorted({key for trial in result.trials if trial.reply for key in trial.reply.other_keys}):
        lines.append(f"Not judged, as they are not in the protocol: the keys {listing(map(quote, ignored))}.")
    known = f", {count(len(result.known_failures), 'known failure')}" * bool(result.known_failures)
    stale = f", {count(len(result.stale), 'stale entry', 'stale entries')}" * bool(result.stale)
    stopped = f" Stopped early, with {left:,} not run." * bool(left)
    if not result.passes and not result.failures:
        lines.append("Every case is a known failure, and a run needs at least one pass.")
    if result.passed:
        return [
            *lines,
            f"PASS: {len(result.passes):,} of {count(ran, 'case')} right{known}. This is a test, not a proof.",
        ]
    return [*lines, f"FAIL: {len(result.failures):,} of {count(ran, 'case')} failed{known}{stale}.{stopped}"]


def as_text(result: Result, replay: Replay) -> str:
    blocks = [_block(title, entries) for title, entries in sections(result, replay)]
    return "\n\n".join([*blocks, "\n".join(map(printable, summary(result)))])


def _block(title: str, entries: Fields) -> str:
    return "\n".join(map(printable, [title, *(f"  {heading:<10}{words}" for heading, words in entries)]))


def to_json(result: Result, replay: Replay) -> dict[str, Any]:
    return {
        "verdict": "pass" if result.passed else "fail",
        "cases": len(result.trials),
        "passed": len(result.passes),
        "not_run": len(result.planned) - len(result.trials),
        "judged": judged(result),
        "failures": [_group_json(group, replay) for group in result.groups],
        "known_failures": [trial.case.id for trial in result.known_failures],
        "stale": list(result.stale),
        "hints": hints(result),
    }


def _group_json(group: Group, replay: Replay) -> dict[str, Any]:
    trial, fault = group.smallest, group.smallest.fault
    return {
        "id": group.origin.case.id,
        "kind": fault and fault.kind,
        "cause": fault and fault.signature[1],
        "instance": trial.case.instance.to_json(),
        "expected": text(trial.solution.value),
        "explanation": _block("", fields(trial, replay)[:-1]).lstrip("\n"),
        "replay": replay(trial.case),
        "ids": [member.case.id for member in group.trials],
    }


def junit(result: Result, replay: Replay) -> str:
    suite = ElementTree.Element("testsuite", name="byzsel judge")

    def add(name: str, outcome: str = "", message: str = "", body: str = "", **attributes: str) -> None:
        element = ElementTree.SubElement(suite, "testcase", classname="byzsel.judge", name=printable(name))
        if outcome:
            ElementTree.SubElement(element, outcome, attributes, message=printable(message)).text = body

    smallest = {id(group.origin): group.smallest for group in result.groups}
    for trial in result.trials:
        if trial.fault and trial.case.id not in result.known:
            body = _block(trial.fault.cause, fields(smallest.get(id(trial), trial), replay))
            add(trial.case.id, "failure", trial.fault.cause, body, type=trial.fault.kind)
        else:
            add(trial.case.id, "skipped" if trial.fault else "", "a known failure")
    for case in result.planned[len(result.trials) :]:
        add(case.id, "skipped", "not run: the judge stopped early")
    for name, reason in result.stale.items():
        add(f"known failure {name}", "failure", f"stale: {reason}", type="stale")
    if not result.passed and suite.find("*/failure") is None:
        add("some case passes", "failure", "every case is a known failure")
    for attribute, path in (("tests", "*"), ("failures", "*/failure"), ("errors", "*/error"), ("skipped", "*/skipped")):
        suite.set(attribute, str(len(suite.findall(path))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
