"""Fuzz a reader with atheris: `make fuzz`, or `fuzz.py certificate|input SECONDS`.

Anything but a verdict or a clear error is a fault, and so is a false verdict. libFuzzer saves the
input that caused it under build/; add that to the tests.
"""

import json
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import atheris

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "tests"))

with atheris.instrument_imports(include=["byzsel", "byzverify"]):
    from byzsel import InputError
    from byzsel.core.instance import Instance
    from byzsel.io import own_strategy as strategies
    from byzsel.io.reader import Options, read_arguments, read_data

    for late in ("reader.json.documents", "reader.workbook.books", "priors"):
        import_module(f"byzsel.io.{late}")  # or else it would load past the instrumenting
    from byzverify import checker

import oracle  # noqa: E402
from saved_files import PUZZLE_FILES  # noqa: E402

OPTIONS = [Options()] * 7 + [
    Options(column="2"),
    Options(column="value"),
    Options(decimal="comma"),
    Options(skip=1),
    Options(skip_lines="2-3"),
]
OPTIONS += [
    Options(header=True),
    Options(header=False),
    Options(delimiter="space"),
    Options(total="skip"),
]
PUZZLE = Instance.of([8, 7, 5, 4], 1, 2)


def certificate(data):
    try:
        claim = checker.check(checker.parse(data))
    except checker.InvalidCertificate as refusal:
        assert str(refusal).isascii() and len(str(refusal)) < 600
        return
    assert str(claim)
    if len(claim.values) <= 6:
        assert claim.value == oracle.optimum(claim.values, claim.t, claim.ell)


def user_input(data):
    """The first byte picks the options, and whether the rest is a file, arguments or a strategy."""
    choice, data = divmod(data[0] if data else 0, len(OPTIONS)), data[1:]
    options, typed = OPTIONS[choice[1]], data.decode("utf-8", "surrogateescape").replace("\0", "")
    try:
        if choice[0] == 1:
            assert sum(strategies.read_marginals(typed, PUZZLE, note=str)) <= 2
        elif choice[0] == 2:
            assert all(len(team) == 2 for team, _ in strategies.read_lottery(typed, PUZZLE))
        elif choice[0] == 4:
            assert min(strategies.read_chances(typed, note=str)) >= 0
        else:
            reading = (
                read_arguments(typed.split(" "), options)
                if choice[0] == 3
                else read_data(data, options)
            )
            assert Instance.of(reading.values, 0, 0, reading.labels).values == tuple(reading.values)
    except InputError as error:
        assert str(error)


def seeds(target):
    if target == "certificate":
        documents = [
            json.loads(path.read_text()) for path in (ROOT / "certificates").glob("[!c]*.json")
        ]
        parts = ((), ("level", "price"), ("marginals", "adversary", "lottery"))
        return [
            json.dumps({k: x for k, x in d.items() if k not in out}).encode()
            for d in documents
            for out in parts
        ]
    typed = [
        b"\x101/2,1/2,1,0",
        b'\x10{"marginals": [1, 1, 0, 0]}',
        b"\x201,2:1/2 1,3:0.5",
        b"\x30[8, 7.5, 5/2]",
    ]
    return (
        [b"\0" + data for data in PUZZLE_FILES.values()]
        + typed
        + [b'\x20[{"boxes": [0, 1], "probability": 1}]']
    )


def main(target, seconds):
    (ROOT / "build").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds(target)):
            Path(corpus, str(number)).write_bytes(seed)
        flags = [
            f"-max_total_time={seconds}",
            "-timeout=20",
            "-max_len=6000",
            f"-artifact_prefix={ROOT}/build/",
        ]
        atheris.Setup(
            [sys.argv[0], corpus, *flags], {"certificate": certificate, "input": user_input}[target]
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
