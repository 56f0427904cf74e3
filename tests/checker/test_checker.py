"""For each condition of the checker, a certificate that breaks only that one."""

import ast
import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest

from byzverify import checker


def certificate(values, t, ell, value, **parts):
    claim = {"values": values.split(), "t": t, "ell": ell, "value": value}
    return {"format": "byzsel-certificate", "version": 1} | claim | parts


def explicit(values, t, ell, value, p, q, **parts):
    return certificate(values, t, ell, value, marginals=p.split(), adversary=q.split(), **parts)


def threshold(values, t, ell, value, level, price):
    return certificate(values, t, ell, value, level=level, price=price)


def with_lottery(*rows):
    lottery = [{"boxes": boxes, "probability": chance} for boxes, chance in rows]
    return explicit("1 1 1", 1, 2, "4/3", "2/3 2/3 2/3", "1/3 1/3 1/3", lottery=lottery)


THRESHOLD = threshold("8 7 5 4", 1, 1, "560/131", "280/131", "560/131")
EXPLICIT = explicit("8 7 5 4", 1, 1, "560/131", "35/131 40/131 56/131 0", "61/131 51/131 19/131 0")
PUZZLE = THRESHOLD | EXPLICIT
UNEVEN = [
    {"boxes": [0], "probability": p} for p in [f"1/{10**40}", f"{10**40 - 1}/{10**40}", *"0" * 20]
]
LOTTERY = with_lottery(([0, 1], "1/3"), ([2, 0], "1/3"), ([1, 2], "1/3"))


def without(document, *keys):
    return {key: item for key, item in document.items() if key not in keys}


def refusal(document):
    with pytest.raises(checker.InvalidCertificate) as error:
        checker.check(checker.parse(document) if isinstance(document, bytes) else document)
    return str(error.value), isinstance(error.value, checker.UnreadableCertificate)


@pytest.mark.parametrize(
    ("document", "value", "proofs"),
    [
        (PUZZLE, "560/131", ("threshold proof", "explicit proof")),
        (
            THRESHOLD | {"value": "01120/262", "labels": list("abcd")},
            "560/131",
            ("threshold proof",),
        ),
        (EXPLICIT, "560/131", ("explicit proof",)),
        (LOTTERY, "4/3", ("explicit proof", "lottery")),
        (threshold("12 8 8 6 4 3 2", 1, 5, "27", "8", "3"), "27", ("threshold proof",)),
        (threshold("3 2 1", 2, 2, "1", "1", "0"), "1", ("threshold proof",)),
        (threshold("3 3 3 1", 1, 1, "2", "1", "2"), "2", ("threshold proof",)),
        (explicit("5", 0, 1, "5", "1", "0", lottery=UNEVEN), "5", ("explicit proof", "lottery")),
        (threshold("0 5", 2, 1, "0", "0", "0"), "0", ("threshold proof",)),
        (threshold("7/2", 0, 1, "7/2", "9", "7/2"), "7/2", ("threshold proof",)),
    ],
)
def test_accepts(document, value, proofs):
    claim = checker.check(document)
    assert (claim.value, claim.proofs, claim.t, claim.ell) == (
        F(value),
        proofs,
        document["t"],
        document["ell"],
    )
    assert claim.values == [F(v) for v in document["values"]]


@pytest.mark.parametrize(
    ("forged", "condition", "left", "right"),
    [
        # Each threshold forgery claims exactly Phi, and meets the other three inequalities.
        (threshold("2 2", 1, 1, "1", "2", "1"), "sum of c over values > price <= ell", "2", "1"),
        (
            threshold("2 2", 1, 1, "1", "1/2", "1"),
            "ell <= sum of c over values >= price",
            "1",
            "1/2",
        ),
        (threshold("2 2", 1, 1, "1", "1", "1/2"), "sum of d over values > level <= t", "3/2", "1"),
        (threshold("2 2", 1, 1, "1", "1", "3/2"), "t <= sum of d over values >= level", "1", "1/2"),
        (threshold("4 2", 0, 1, "4", "1", "4"), "ell <= sum of c over values >= price", "1", "1/4"),
        (threshold("4 4 1", 2, 2, "0", "4", "1"), "t <= sum of d over values >= level", "2", "3/2"),
        (threshold("2 1 0", 0, 3, "4", "2", "1"), "ell <= sum of c over values >= price", "3", "2"),
        (threshold("3 3 3 1", 2, 1, "1", "1", "2"), "t <= sum of d over values >= level", "2", "1"),
        (THRESHOLD | {"value": "4"}, "Phi(level, price) = value", "560/131", "4"),
        (explicit("2 1", 0, 2, "3", "3/2 0", "0 0"), "marginals[0] <= 1", "3/2", "1"),
        (explicit("0 0 1", 2, 1, "0", "1 0 0", "0 0 2"), "adversary[2] <= 1", "2", "1"),
        (explicit("2 2", 1, 1, "1", "1 1/2", "1/2 1/2"), "sum of marginals = ell", "3/2", "1"),
        (explicit("3 2 1", 2, 2, "1", "1/3 1/2 1", "1 1 0"), "sum of marginals = ell", "11/6", "2"),
        (explicit("2 2", 1, 1, "1", "1/2 1/2", "1 1/2"), "sum of adversary = t", "3/2", "1"),
        (explicit("2 2", 1, 1, "2", "1/2 1/2", "1 0"), "guarantee of marginals = value", "1", "2"),
        (explicit("2 2", 1, 1, "0", "1 0", "1/2 1/2"), "ceiling of adversary = value", "1", "0"),
        (PUZZLE | {"level": "2"}, "ell <= sum of c over values >= price", "1", "131/140"),
        (
            PUZZLE | {"adversary": ["1", "0", "0", "0"]},
            "ceiling of adversary = value",
            "7",
            "560/131",
        ),
        (
            explicit("5", 0, 0, "0", "0", "0", lottery=[{"boxes": [], "probability": "1/2"}]),
            "sum of lottery probabilities = 1",
            "1/2",
            "1",
        ),
        (
            with_lottery(([0, 1], "1/3"), ([0, 2], "2/3")),
            "lottery's chance of position 0 = marginals[0]",
            "1",
            "2/3",
        ),
    ],
)
def test_a_false_condition_is_named_with_both_sides(forged, condition, left, right):
    gap = abs(F(left) - F(right))
    sides = f"the left side is {left}, the right side is {right} (off by {gap})"
    assert refusal(forged) == (f"'{condition}' fails: {sides}", False)


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        *(
            (without(PUZZLE, key), f"the key {key!r} is missing")
            for key in ("version", "values", "t", "ell", "value")
        ),
        (PUZZLE | {"note": "trust me"}, 'unknown key "note"'),
        (without(PUZZLE, "price"), "level needs price, which is missing"),
        (without(PUZZLE, "level"), "price needs level, which is missing"),
        (without(PUZZLE, "adversary"), "marginals needs adversary, which is missing"),
        (without(PUZZLE, "marginals"), "adversary needs marginals, which is missing"),
        (THRESHOLD | {"lottery": []}, "lottery needs marginals, which is missing"),
        (
            without(THRESHOLD, "level", "price"),
            "there is no proof: give level and price, or marginals and adversary",
        ),
        (PUZZLE | {"values": []}, "values must not be empty"),
        (PUZZLE | {"values": "8754"}, 'values must be a list, not "8754"'),
        (PUZZLE | {"version": True}, f"version must be an integer from 0 to {10**18}, not true"),
        (PUZZLE | {"t": True}, "t must be an integer from 0 to 4, not true"),
        (PUZZLE | {"t": 1.0}, "t must be an integer from 0 to 4, not a float"),
        (PUZZLE | {"t": "1"}, 't must be an integer from 0 to 4, not "1"'),
        (PUZZLE | {"t": -1}, "t must be an integer from 0 to 4, not -1"),
        (PUZZLE | {"ell": 5}, "ell must be an integer from 0 to 4, not 5"),
        (PUZZLE | {"value": 4}, 'value must be a string such as "7/2", not 4'),
        (PUZZLE | {"level": None}, 'level must be a string such as "7/2", not null'),
        (PUZZLE | {"price": "+560/131"}, 'price: "+560/131" has a sign'),
        (PUZZLE | {"values": ["8", "-7"]}, 'values[1]: "-7" has a sign'),
        (PUZZLE | {"values": ["٨"]}, 'values[0]: "\\u0668" is not all printable ASCII'),
        (PUZZLE | {"values": ["8\n"]}, 'values[0]: "8\\n" is not all printable ASCII'),
        *(
            (PUZZLE | {"value": text}, f'value: "{text[:40]}" is not digits or digits/digits')
            for text in ("", "4.0", "1e3", "1_0", " 4", "1/", "/2", "1/2/3", "0x10", "9" * 50 + "x")
        ),
        (PUZZLE | {"value": "1/00"}, 'value: "1/00" has a zero denominator'),
        (PUZZLE | {"marginals": ["1"]}, "marginals must have 4 entries, not 1"),
        (PUZZLE | {"adversary": ["1"] + ["0"] * 4}, "adversary must have 4 entries, not 5"),
        (PUZZLE | {"labels": ["a"]}, "labels must have 4 entries, not 1"),
        (PUZZLE | {"labels": ["a", "b", "c", 4]}, "labels must be strings"),
        (LOTTERY | {"lottery": {}}, "lottery must be a list, not a dict"),
        *(
            (
                LOTTERY | {"lottery": [row]},
                "lottery[0] must be an object with the keys boxes and probability, and no other",
            )
            for row in (
                ["boxes", "probability"],
                {"boxes": [0, 1]},
                {"boxes": [0, 1], "probability": "1", "x": 1},
            )
        ),
        (with_lottery(([0, 1], "-1")), 'lottery[0].probability: "-1" has a sign'),
        (
            with_lottery(([0, 1, 2], "2/3"), ([], "1/3")),
            "lottery[0].boxes must have 2 entries, not 3",
        ),
        (
            with_lottery(([0, 0], "1/3"), ([1, 1], "1/3"), ([2, 2], "1/3")),
            "lottery[0].boxes repeats a box",
        ),
        (
            with_lottery(([0, 3], "1")),
            "each of lottery[0].boxes must be an integer from 0 to 2, not 3",
        ),
        (
            with_lottery(([0, -1], "1")),
            "each of lottery[0].boxes must be an integer from 0 to 2, not -1",
        ),
        (b'{"t": 1, "t": 1}', 'repeated key "t"'),
        (b'{"lottery": [{"boxes": [], "b\\u006fxes": []}]}', 'repeated key "boxes"'),
        *(
            (
                json.dumps(PUZZLE).replace('"t": 1', f'"t": {token}').encode(),
                f"t must be an integer from 0 to 4, not {shown}",
            )
            for token, shown in [
                ("1.0", "1.0, which is a float"),
                ("1e999999999", "1e999999999, which is a float"),
                ("NaN", "NaN, which is a float"),
                ("-0", "-0, which has a sign"),
                ("1" * 18, "1" * 18),
                ("1" * 19, f"{'1' * 19}, which is too long"),
                ("1" * 5000, f"{'1' * 40}, which is too long"),
            ]
        ),
    ],
    ids=lambda item: item[:50] if isinstance(item, str) else "",
)
def test_a_broken_rule_of_the_format_is_named(forged, reason):
    assert refusal(forged) == (reason, False)


NOT_OURS = 'not a certificate: expected an object with "format": "byzsel-certificate"'


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        ([PUZZLE], NOT_OURS),
        (b'{"a": -1}', NOT_OURS),
        (
            json.dumps(PUZZLE | {"version": 2, "t": 0.5}).encode(),
            "version 2 is not supported: this checker reads version 1",
        ),
        (without(PUZZLE, "format"), NOT_OURS),
        (PUZZLE | {"format": "other"}, NOT_OURS),
        (
            PUZZLE | {"version": 2, "new": 1},
            "version 2 is not supported: this checker reads version 1",
        ),
        (PUZZLE | {"version": 0}, "version 0 is not supported: this checker reads version 1"),
        (b"", "not JSON, or cut off: Expecting value: line 1 column 1 (char 0)"),
        (b'{"t": 1', "not JSON, or cut off: Expecting ',' delimiter: line 1 column 8 (char 7)"),
        (b"{} {}\n", "not JSON: Extra data: line 1 column 4 (char 3)"),
        (b"[" * 200_000, "the JSON is nested too deeply"),
        (b'{"\xff"}', "not Unicode text: invalid start byte at byte 2"),
    ],
    ids=lambda item: item[:50] if isinstance(item, str) else "",
)
def test_what_cannot_be_judged_is_unreadable(document, reason):
    assert refusal(document) == (reason, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_saved_with_a_mark_or_crlf(encoding):
    saved = json.dumps(PUZZLE, indent=1).replace("\n", "\r\n").encode(encoding)
    assert checker.check(checker.parse(saved)).value == F(560, 131)


@pytest.mark.parametrize(
    ("limit", "size", "reason"),
    [
        ("MAX_BOXES", 4, "values is past the limit of 3 entries"),
        ("MAX_DIGITS", 7, "value is past the limit of 6 digits"),
        (
            "MAX_BYTES",
            len(json.dumps(PUZZLE)),
            f"the file is past the limit of {len(json.dumps(PUZZLE)) - 1} bytes",
        ),
    ],
)
def test_limits(monkeypatch, limit, size, reason):
    saved = json.dumps(PUZZLE).encode()
    monkeypatch.setattr(checker, limit, size)
    assert checker.check(checker.parse(saved)).t == 1
    monkeypatch.setattr(checker, limit, size - 1)
    assert refusal(saved) == (reason, True)


@pytest.mark.parametrize("integer", [checker.Integer, int])
@pytest.mark.parametrize("length", [1, 600, 601, 1201, 5000])
def test_long_numbers_are_read_exactly(monkeypatch, integer, length):
    monkeypatch.setattr(checker, "Integer", integer)
    expected = sum((i * i % 10) * 10 ** (length - 1 - i) for i in range(length))
    assert checker.rational("".join(str(i * i % 10) for i in range(length)), "x") == expected


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        (F(2**200 - 1, 2**200 - 3), f"{2**200 - 1}/{2**200 - 3}"),
        (2**200, "~1.60693804425899e+60"),
        (F(1, 2**200), "~6.22301527786114e-61"),
        (F(10**5000, 3**7), "~4.57247370827618e+4996"),
        (F(2 * 10**400 + 1, 3 * 10**400), "~0.666666666666667"),
        (1 << 4_000_000, "~9.60850730776984e+1204119"),
        (F(1, 1 << 4_000_000), "~1.04074438200339e-1204120"),
    ],
    ids=lambda item: item[:20] if isinstance(item, str) else "",
)
def test_long_numbers_are_rounded_in_messages(number, shown):
    assert checker.show(number) == shown


@pytest.mark.parametrize("n", [0, 1, 32, 33, 2001])
def test_a_long_sum_of_reciprocals(n):
    """1/(k(k + 1)) telescopes."""
    values = [F(k * (k + 1), 3) for k in range(1, n + 1)]
    assert checker.sum_of_reciprocals(values) == F(3 * n, n + 1)


def test_the_statement_that_is_printed():
    claim = checker.Claim(list(range(1, 9)), 2, 3, F(7, 2), ("one", "two"))
    assert (
        str(claim)
        == "the optimum is 7/2 for values (1, 2, 3, 4, 5, 6, 7, 8), n = 8, t = 2, ell = 3; "
        "checked: one, two"
    )
    assert "(1, 2, 3, 4, 5, 6, 7, 8, ...), n = 9," in str(claim._replace(values=list(range(1, 10))))


def test_main(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "good": json.dumps(PUZZLE),
        "bad": json.dumps(PUZZLE | {"t": 9}),
        "cut": "{",
    }.items():
        Path(name).write_text(text, encoding="utf-16")
    assert [checker.main(names.split()) for names in ("good", "cut good", "cut bad", "")] == [
        0,
        2,
        1,
        2,
    ]
    out, err = capsys.readouterr()
    assert (
        out.startswith("VALID 'good': the optimum is 560/131")
        and err == "usage: python checker.py FILE...\n"
    )
    assert out.splitlines()[-2].startswith("UNREADABLE 'cut': not JSON")
    assert out.endswith("REFUSED 'bad': t must be an integer from 0 to 4, not 9\n")
    monkeypatch.setattr(checker, "MAX_BYTES", len(json.dumps(PUZZLE)))
    Path("good").write_text(json.dumps(PUZZLE))
    Path("long").write_text(
        json.dumps(PUZZLE) + " "
    )  # what fits in the limit is valid, and must not be taken for all
    assert (checker.main(["good"]), checker.main(["long"])) == (0, 2)


def test_main_when_a_file_is_missing_or_a_pipe_or_too_much(capsys, monkeypatch):
    reader, writer = os.pipe()
    os.write(writer, json.dumps(PUZZLE).encode())
    os.close(writer)
    assert (checker.main([f"/dev/fd/{reader}"]), checker.main(["é.json"])) == (0, 2)
    os.close(reader)
    assert capsys.readouterr().out.endswith("UNREADABLE '\\xe9.json': No such file or directory\n")
    monkeypatch.setattr(checker, "parse", lambda _: bytearray(2**62))
    assert checker.main([__file__]) == 2 and capsys.readouterr().out.endswith(": out of memory\n")


def test_runs_alone_on_a_bare_python(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    big = "9" * 20_000
    files = {
        "good": PUZZLE,
        "long": threshold(f"{big} {big}", 1, 1, f"{big}/2", f"{big}/2", f"{big}/2"),
    }
    files["bad"] = files["long"] | {"value": f"{big}1/20"}
    for name, document in files.items():
        (tmp_path / name).write_text(json.dumps(document))

    def run(*paths):
        flags = ["-I", "-S", "-O", "-X", "int_max_str_digits=640"]  # no site-packages, so no gmpy2
        done = subprocess.run(
            [sys.executable, *flags, "checker.py", *paths], cwd=tmp_path, capture_output=True
        )
        return done.returncode, [
            line.split()[0].decode() for line in (done.stdout + done.stderr).splitlines()
        ]

    assert run("good", "long") == (0, ["VALID", "VALID"])
    assert run("good", "bad") == (1, ["VALID", "REFUSED"])
    assert run("missing", "good") == (2, ["UNREADABLE", "VALID"])
    assert run() == (2, ["usage:"])


def test_the_source_has_no_float_assert_or_import_of_ours():
    source = Path(checker.__file__).read_text()
    nodes = list(ast.walk(ast.parse(source)))
    assert not [node for node in nodes if isinstance(node, ast.Assert | ast.Div)]
    assert not [
        node for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, float)
    ]
    assert not [node for node in nodes if isinstance(node, ast.Name) and node.id == "float"]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {
        alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
    }
    assert {module.split(".")[0] for module in modules} - sys.stdlib_module_names == {"gmpy2"}
