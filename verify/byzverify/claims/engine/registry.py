"""Every claim, by id, in the paper's order; and the other names that people give them."""

import re
from importlib import import_module

from ..vocabulary.claim import PaperClaim

_MODULES = (
    "puzzle",
    "equations",
    "theorem_1",
    "theorem_2",
    "theorem_3",
    "linear_time",
    "lemma_4",
    "lemma_5",
    "lemma_6",
    "lemma_7",
    "lemma_8",
    "figure",
    "definition_9",
    "lemma_10",
    "lemma_11",
    "appendix_algorithm",
    "footnotes",
)

CLAIMS: dict[str, PaperClaim] = {}
MODULE_OF: dict[str, str] = {}
for _module in _MODULES:
    for _claim in import_module(f"..{_module}", __package__).CLAIMS:
        CLAIMS[_claim.id] = _claim
        MODULE_OF[_claim.id] = _module

# The paper numbers its theorems, its lemmas and its definition on one counter.
NUMBERED = [id for id in CLAIMS if re.fullmatch(r"(theorem|lemma|definition)-\d+", id)]

# Definition 9 stands between lemmas 8 and 10, and is easily taken for one.
_OTHER_NAMES = {id.rpartition("-")[2]: id for id in NUMBERED} | {"lemma-9": "definition-9"}


def as_id(name: object) -> str:
    """A name, spelled as an id. It need not be the id of any claim.

    >>> as_id(10), as_id("Lemma 7"), as_id("lemma_7_swap"), as_id("lemma-9")
    ('lemma-10', 'lemma-7', 'lemma-7-swap', 'definition-9')
    """
    spelled = str(name).strip().lower().replace("_", "-").replace(" ", "-")
    return _OTHER_NAMES.get(spelled, spelled)
