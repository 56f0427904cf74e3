"""What a real writer saves is read back exactly, or a question's own flag gets it back exactly.

For a longer run, set BYZSEL_ROUND_TRIPS to the number of tables.
"""

import ast
import os
import re
from dataclasses import replace

import pytest
from written_tables import saved_table

from byzsel import InputError
from byzsel.io.reader import Options, read_data

TABLES = int(os.environ.get("BYZSEL_ROUND_TRIPS", 600))


def answers(message):
    """Each answer that a message offers, as keywords for Options."""
    for flags in re.findall(r"(?:--[a-z-]+(?: (?!--)[\w,-]*\w)? ?)+", message):
        answer = {}
        for flag, argument in re.findall(r"--([a-z-]+)(?: (?!--)([\w,-]+))?", flags):
            if flag.endswith("header"):
                answer["header"] = flag == "header"
            elif argument:
                answer[flag.replace("-", "_")] = int(argument) if flag == "skip" else argument
        if answer:
            yield answer
    if choice := re.search(r": (.*); choose one with --(column|sheet)$", message):
        for name in ast.literal_eval(f"[{re.sub(r'[.]{3} [0-9]+ more [.]{3},', '', choice[1])}]"):
            yield {choice[2]: str(name)}


def outcomes(data, options, questions_left):
    """The values that each way of answering the questions leads to."""
    try:
        yield read_data(data, options).values
    except InputError as error:
        for answer in answers(str(error)) if questions_left else ():
            yield from outcomes(data, replace(options, **answer), questions_left - 1)


def fault(saved):
    """What is wrong with the reading of a file, if anything."""
    try:
        found = read_data(saved.data, Options())
    except InputError as error:
        if saved.values not in outcomes(saved.data, Options(), questions_left=3):
            return f"no answer helps: {error}"
        is_true_doubt = "by chance" in str(error)  # a name such as "Total SA" adds up
        return f"needless question: {error}" if saved.is_ordinary and not is_true_doubt else None
    if found.values != saved.values:
        return f"misread as {found.values}"
    if saved.is_ordinary and found.labels != saved.names:
        return f"labelled {found.labels}"
    return None


def test_every_table_comes_back():
    faults = {seed: fault(saved_table(seed)) for seed in range(TABLES)}
    assert {seed: words for seed, words in faults.items() if words} == {}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"name,bid\nAda,8\nBo,6\n", "misread"),
        (b"name,bid\nAda,8\nCy,7\n", "labelled"),
        (b"name,bid,age\nAda,8,30\nBo,7,41\n", "needless question"),
        (b"name,bid\nAda,8\nBo,x\n", "no answer helps"),
    ],
)
def test_the_round_trip_can_fail(data, words):
    meant = replace(saved_table(1), values=[8, 7], names=["Ada", "Bo"], is_ordinary=True)
    assert words in fault(replace(meant, data=data))
