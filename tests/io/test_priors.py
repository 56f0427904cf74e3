"""A chance is read as that of its own t, or not at all."""

import pytest

from byzsel import InputError
from byzsel.io.own_strategy import read_chances
from saved_files import workbook


def from_file(tmp_path, content, note=print):
    path = tmp_path / "prior"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return " ".join(map(str, read_chances(str(path), note)))


def short(item):
    return item[:30] if isinstance(item, str) else ""


@pytest.mark.parametrize(
    ("typed", "chances"),
    [
        ("1", "1"),
        ("0,1", "0 1"),
        ("0.5,0.5", "1/2 1/2"),
        ("0,5, 0,5", "1/2 1/2"),
        ("1/4 3/4", "1/4 3/4"),
        ("[1/4, 3/4]", "1/4 3/4"),
        ('{"2": 1}', "0 0 1"),
    ],
)
def test_typed_chances(typed, chances):
    assert list(map(str, read_chances(typed))) == chances.split()


@pytest.mark.parametrize(
    ("content", "chances"),
    [
        ("0.25\n0.75\n\n", "1/4 3/4"),
        ("chance\n25%\n# and then\n75%", "1/4 3/4"),
        ("[0.25,\n\n0.75]", "1/4 3/4"),
        ("t,chance\n0,0.5\n1,0.5", "1/2 1/2"),
        ("t,chance\n1,0.5\n\n2,0.5", "0 1/2 1/2"),
        ("t,chance\n0,1", "1"),
        ("p;T;why\n0,25;3;rare\n0,75;1;", "0 3/4 0 1/4"),
        (",t,p\n0,1,0.5\n1,2,0.5", "0 1/2 1/2"),
        ("0 0.25\n1 0.75", "1/4 3/4"),
        ('{"1": 0.5, "2": 0.5}', "0 1/2 1/2"),
        ('{"prior": {"2": "1/3", "0": "2/3"}}', "2/3 0 1/3"),
        ('[{"t": 2, "p": 0.5}, {"t": 1, "p": 0.5}]', "0 1/2 1/2"),
        ('{"t": [1, 2], "p": [0.5, 0.5]}', "0 1/2 1/2"),
        (workbook(("A", [["t", "chance"], [1, 0.5], [2, 0.5]])), "0 1/2 1/2"),
    ],
    ids=short,
)
def test_chances_in_a_file(tmp_path, content, chances):
    assert from_file(tmp_path, content) == chances


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no chances"),
        ("0.5\n\n0.5", "line 2 is blank"),
        ("chance\n\n0.5\n0.5", "line 2 is blank"),
        (workbook(("A", [[0.5], [], [0.5]])), "row 2 is blank"),
        ("N/A\n0.5\n0.5", "line 1"),
        ("id,chance\n1,0.5\n2,0.5", "which t"),
        ("1 0.5\n2 0.5", "which t"),
        ("one,0.5\ntwo,0.5", "which t"),
        ("t=1,t=2\n0.5,0.5", "which t"),
        ("t,1,2\nchance,0.5,0.5", "which t"),
        ("t\n1", "which t"),
        ("t,chance\n1,0,5\n2,0,5", "line 2"),
        ("t,chance\n1,0.5\n1,0.5", "line 3: t = 1 has a chance already"),
        ("t,chance\n1.5,1", "line 2: t must be a whole number"),
        ('{"99999999999": 1}', "t must be a whole number"),
        ('{"values": [0.5, 0.5], "t": 1}', 'no list "prior"'),
    ],
    ids=short,
)
def test_a_file_that_leaves_a_t_in_doubt(tmp_path, content, words):
    with pytest.raises(InputError) as refusal:
        from_file(tmp_path, content)
    assert words in str(refusal.value)


def test_notes_are_passed_on(tmp_path):
    notes = []
    assert from_file(tmp_path, "# a guess\n0.75\n0.25\n", notes.append) == "3/4 1/4"
    assert notes == ["left out 1 comment (line 1): '# a guess'"]


def test_the_prior_of_a_certificate(byzsel_cli):
    assert byzsel_cli("solve 8 7 5 4 -l 1 --prior 0,1/4,3/4 -o saved.json").code == 0
    assert list(map(str, read_chances("saved.json"))) == ["0", "1/4", "3/4"]
