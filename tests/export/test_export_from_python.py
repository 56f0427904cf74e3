import subprocess
import sys
from pathlib import Path

import pytest

from byzsel import InputError
from byzverify.export import export


def test_a_users_script():
    script = Path(__file__).with_name("users_script.py")
    printed = subprocess.check_output([sys.executable, script], text=True)
    assert printed.split() == ["True", "True", "True", "2", "NFG"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"to": "pdf"}, "to must be 'vipr'"),
        ({"to": None}, "to must be 'vipr'"),
        ({"to": "nfg", "full": True}, "goes with to='lp'"),
        ({"full": "no"}, "full must be True or False"),
        ({"t": 3}, "t must be between"),
        ({"values": [1, -1]}, "negative"),
        ({"values": range(60), "ell": 30, "to": "nfg"}, "the limit is 200 MB"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(InputError, match=words):
        export(**{"values": [2, 1], "t": 1, "ell": 1, "to": "lp"} | arguments)
