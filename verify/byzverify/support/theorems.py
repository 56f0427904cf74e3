"""Which Coq theorems settle which claims, and where their sources are.

Every name here is a theorem in `proofs/Theorems.v`; docs/proofs.md explains how to read and check
them. This module runs nothing. The tests confirm that each theorem exists and assumes nothing.
"""

from pathlib import Path
from typing import NamedTuple

STATEMENTS = "Theorems.v"  # the file in `sources()` that states every theorem named here


class Proof(NamedTuple):
    """The theorems that settle a claim."""

    theorems: tuple[str, ...]
    caveat: str = ""  # where the claim, or the paper's statement behind it, is wider than they are


# The claim holds, for every n and all rational values.
PROVED = {
    "equation-1": Proof(("equation_1",)),
    "equation-2": Proof(("equation_2", "completeness", "soundness")),
    "equation-3": Proof(("equation_3", "value_is_a_minimum")),
    "theorem-1": Proof(("theorem_1",)),
    "theorem-2": Proof(("theorem_2",), "Coq does not cover the running time."),
    "theorem-3": Proof(("theorem_3",), "Coq does not cover the sampler or the running times."),
    "theorem-3-mass": Proof(("theorem_3_padding",)),
    "lemma-4": Proof(("lemma_4",)),
    "lemma-4-swap": Proof(("lemma_4_swap",)),
    "lemma-5": Proof(("lemma_5",)),
    "lemma-5-dual": Proof(("lemma_5_dual", "lemma_5_duality")),
    "lemma-6": Proof(("lemma_6",), "Coq does not cover the sampler or the running times."),
    "lemma-7": Proof(("lemma_7",)),
    "lemma-7-swap": Proof(("lemma_7_swap",)),
    "lemma-8": Proof(("lemma_8",)),
    "lemma-8-levelling": Proof(("lemma_8_levelling",)),
    "definition-9": Proof(("definition_9",)),
    "definition-9-maximal": Proof(("definition_9_maximal",)),
    "lemma-10": Proof(("lemma_10",)),
    "lemma-10-step": Proof(("lemma_10_epsilon_repaired",)),
    "lemma-11": Proof(("lemma_11",), "Coq covers the number of steps, but not the running time."),
    "footnote-zeros": Proof(("footnote_zeros",)),
    "footnote-at-most-t": Proof(("footnote_at_most_t",)),
    "footnote-smaller-sets": Proof(("footnote_smaller_sets",)),
    "footnote-epsilon": Proof(("footnote_epsilon",)),
    "footnote-pure-reply": Proof(("footnote_pure_reply",)),
    "footnote-mass": Proof(("footnote_mass",)),
}

# The claim fails as printed: Coq has checked a counterexample.
REFUTED = {
    "lemma-10-epsilon": Proof(("lemma_10_epsilon_refuted",)),
    "appendix-algorithm": Proof(("appendix_algorithm_refuted",)),
    "appendix-strategy": Proof(("appendix_strategy_refuted",)),
    "appendix-guard": Proof(("appendix_guard_refuted",)),
    "appendix-water": Proof(("appendix_water_refuted",)),
}

_BOTH_REPAIRS = Proof(("appendix_algorithm_repaired",))

# The claim's repair holds, for every n and all rational values. The claim itself is not proved.
REPAIRED = {
    "marginal-sum": Proof(("marginal_sum_repaired",)),
    "lemma-10-epsilon": Proof(("lemma_10_epsilon_repaired",)),
    "appendix-algorithm": _BOTH_REPAIRS,
    "appendix-strategy": _BOTH_REPAIRS,
    "appendix-guard": _BOTH_REPAIRS,
    "appendix-water": _BOTH_REPAIRS,
}

# These are about our checker, and so belong to no claim of the paper.
ABOUT_THE_CHECKER = (
    "soundness",
    "soundness_of_marginals",
    "soundness_of_adversary",
    "soundness_of_lottery",
    "optimum_unique",
    "completeness",
    "completeness_of_the_sweep",
)


def sources() -> Path:
    """The folder of Coq files: inside this package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    shipped = package / "proofs"
    return shipped if shipped.is_dir() else package.parent / "proofs"
