"""What a chapter takes from elsewhere: its Coq theorems, and the paper's errata and our remarks."""

import re
from itertools import groupby

from byzsel.core.brief import listing

from ...claims.engine.registry import CLAIMS
from ...claims.vocabulary.causes import CAUSES, Cause
from ...claims.vocabulary.claim import Fact, PaperClaim, Witness
from ...support import theorems
from ..document import Block, Step
from ..formulas import listed, number

# The claims that a chapter covers, where they are not just those that begin with its id.
_ALSO_COVERS = {
    "game": ("equation-2", "equation-3", "marginal-sum", "footnote-zeros"),
    "theorem-1": ("equation-1",),
    "theorem-3": ("linear-time",),
    "definition-9": ("figure",),
    "lemma-11": ("equation-4", "appendix"),
}


def claims_of(chapter: str) -> list[PaperClaim]:
    """The statement, and the steps of its proof."""
    stems = (chapter, *_ALSO_COVERS.get(chapter, ()))
    beginnings = tuple(f"{stem}-" for stem in stems)
    return [claim for id, claim in CLAIMS.items() if f"{id}-".startswith(beginnings)]


def causes_in(chapter: str) -> list[Cause]:
    """What needs correcting in this part of the paper."""
    return [each for each in CAUSES if any(each in claim.causes for claim in claims_of(chapter))]


def machine_proof(chapter: str) -> list[Step]:
    """The names of the chapter's Coq theorems, with what they leave out."""
    tables = (theorems.PROVED, theorems.REPAIRED)
    proofs = [table[c.id] for table in tables for c in claims_of(chapter) if c.id in table]
    names = [name for proof in proofs for name in proof.theorems]
    caveats = [typeset(proof.caveat) for proof in proofs if proof.caveat]
    if chapter == "ceiling":  # it is no claim of the paper's, but the heart of the checker
        names = [name for name in theorems.ABOUT_THE_CHECKER if name.startswith("soundness")]
    found = ", ".join(f"`{name}`" for name in dict.fromkeys(names))
    sentence = f"In `{theorems.STATEMENTS}`, proved in Coq for every $n$: {found}."
    return [Step("", [" ".join([sentence, *dict.fromkeys(caveats)])])]


def corrections(chapter: str) -> list[Step]:
    """A step for each thing to correct, and one for the remarks."""
    claims = claims_of(chapter)
    steps = [_correction(cause, claims) for cause in causes_in(chapter)]
    remarks = [claim for claim in claims if claim.documented == "remark"]
    if remarks:
        title = "Remarks: here the paper is right, on a fair reading"
        steps.append(Step(title, [f"{typeset(c.statement)} (`{c.id}`)" for c in remarks]))
    return steps


def _correction(cause: Cause, claims: list[PaperClaim]) -> Step:
    """One cause can make many claims fail. The first with no other cause stands for them all."""
    affected = [claim for claim in claims if cause in claim.causes]
    claim = next(claim for claim in affected if claim.causes == (cause,))
    assert claim.repair is not None
    blocks: list[Block] = [
        f"*This fails as printed:* {typeset(claim.statement)}",
        f"*Counterexample.* {_counterexample(claim.witnesses[0])}",
        f"*Repair.* {typeset(claim.repair.statement)}",
        f"To recompute this, run `byzsel claims {claim.id}`.",
    ]
    if others := [f"`{other.id}`" for other in affected if other is not claim]:
        blocks[-1] = f"{blocks[-1]} The same cause affects these claims: {listing(others)}."
    return Step(summary(cause), blocks)


def summary(cause: Cause) -> str:
    """What kind of thing it is, where, and what."""
    return typeset(str(cause))


def _counterexample(witness: Witness) -> str:
    game = (
        rf"the values {listed(witness.values)}, with $t = {witness.t}$ and $\ell = {witness.ell}$"
    )
    facts = "; ".join(f"{typeset(name)}: {_fact(fact)}" for name, fact in witness.facts.items())
    return f"Take {game}. What goes wrong: {typeset(witness.fault)} ({facts})."


def _fact(fact: Fact) -> str:
    if isinstance(fact, tuple):
        return f"$({', '.join(map(number, fact))})$"
    return typeset(fact) if isinstance(fact, str) else f"${number(fact)}$"


_WORD = re.compile(r"(?:(?:lemma|definition|theorem) )?\S+")  # the 6 of "lemma 6" is no formula
_MATHEMATICS = re.compile(r".*[_*].*|[-+=<>]=?|[b-zB-Z]'?|ell|epsilon|min\(.*|\d+")
_IN_TEX = {
    r"_\((.*?)\)": r"_{\1}",
    r"\b(ell|min)\b": r"\\\1",
    "epsilon": r"\\varepsilon",
    "<=": r"\\le",
    ">=": r"\\ge",
    r"\*": r"^{\\ast}",
}


def typeset(statement: str) -> str:
    r"""A sentence that was written for a terminal, with its formulas in TeX.

    >>> print(typeset("Here k_E <= i_(E-1), and in lemma 6 ell is small."))
    Here $k_E \le i_{E-1}$, and in lemma 6 $\ell$ is small.
    """

    def is_mathematics(word: str) -> bool:
        return _MATHEMATICS.fullmatch(word.rstrip(".,;:")) is not None

    pieces = []
    for is_formula, words in groupby(_WORD.findall(statement), key=is_mathematics):
        piece = " ".join(words)
        pieces.append(_as_formula(piece) if is_formula else piece)
    return " ".join(pieces)


def _as_formula(words: str) -> str:
    tex = words.rstrip(".,;:")
    punctuation = words[len(tex) :]
    for pattern, replacement in _IN_TEX.items():
        tex = re.sub(pattern, replacement, tex)
    return f"${tex}${punctuation}"
