"""Every claim, by id, in the paper's order."""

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
