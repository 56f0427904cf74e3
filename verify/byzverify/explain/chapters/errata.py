"""What a chapter takes from elsewhere: its Coq theorem, and the paper's errata."""

from collections import Counter

from ...claims.engine.registry import CLAIMS
from ...claims.vocabulary.causes import CAUSES, Cause
from ...claims.vocabulary.claim import PaperClaim
from ...support import theorems

# The claims that a chapter covers, where they are not just those that begin with its id.
_ALSO_COVERS = {
    "game": ("equation-2", "equation-3", "marginal-sum", "footnote-zeros"),
    "theorem-1": ("equation-1",),
    "theorem-3": ("linear-time",),
    "definition-9": ("figure",),
    "lemma-11": ("equation-4", "appendix"),
}
_IN_WORDS = {"gap": "incomplete step"}
_MAIN_CLAIM = {"game": "equation-3"}  # the ceiling has none, but is the heart of the checker


def claims_of(chapter: str) -> list[PaperClaim]:
    """The statement, and the steps of its proof."""
    stems = (chapter, *_ALSO_COVERS.get(chapter, ()))
    beginnings = tuple(f"{stem}-" for stem in stems)
    return [claim for id, claim in CLAIMS.items() if f"{id}-".startswith(beginnings)]


def causes_in(chapter: str) -> list[Cause]:
    """What needs correcting in this part of the paper."""
    return [each for each in CAUSES if any(each in claim.causes for claim in claims_of(chapter))]


def closing_line(chapter: str, notes: list[str]) -> str:
    """Where the chapter is proved by machine, and where the paper's steps are repaired."""
    proof = theorems.PROVED.get(_MAIN_CLAIM.get(chapter, chapter), theorems.Proof(("soundness",)))
    sentences = [f"Proved in Coq as `{proof.theorems[0]}`.", proof.caveat, *notes]
    if causes := causes_in(chapter):
        kinds = Counter(_IN_WORDS.get(cause.kind, cause.kind) for cause in causes)
        faults = " and ".join(f"{kind}s" if n > 1 else kind for kind, n in kinds.items())
        claims = " ".join(_showing(cause, chapter).id for cause in causes)
        sentences.append(f"For the paper's {faults} here, run `byzsel claims {claims}`.")
    return " ".join(filter(None, sentences))


def _showing(cause: Cause, chapter: str) -> PaperClaim:
    """One cause can make many claims fail. The first with no other cause stands for them all."""
    return next(claim for claim in claims_of(chapter) if claim.causes == (cause,))
