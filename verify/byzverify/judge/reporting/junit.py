"""JUnit XML, which most CI systems can show."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from byzsel.io.display import printable


@dataclass(frozen=True)
class JunitEntry:
    """One test in the file."""

    name: str
    outcome: Literal["passed", "failure", "skipped"]
    message: str = ""
    body: str = ""
    kind: str | None = None


def as_xml(entries: Sequence[JunitEntry]) -> str:
    """A whole document, with one test suite."""
    from xml.etree import ElementTree  # few runs need it

    outcomes = [entry.outcome for entry in entries]
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        name="byzsel judge",
        tests=str(len(entries)),
        failures=str(outcomes.count("failure")),
        errors="0",
        skipped=str(outcomes.count("skipped")),
    )
    for entry in entries:
        name = printable(entry.name)
        test = ElementTree.SubElement(suite, "testcase", classname="byzsel.judge", name=name)
        if entry.outcome != "passed":
            outcome = ElementTree.SubElement(test, entry.outcome)
            if entry.kind is not None:
                outcome.set("type", entry.kind)
            outcome.set("message", printable(entry.message))
            outcome.text = entry.body
    ElementTree.indent(root)
    document = ElementTree.tostring(root, encoding="unicode")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{document}\n'
