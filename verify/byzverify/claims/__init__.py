"""The paper, statement by statement. `run_claims` runs it; docs/claims.md is the manual.

vocabulary/      what a claim is written with
the modules      one for each part of the paper: its constructions, its checks, and its `CLAIMS`
engine/          collects the claims, runs them and reports

The modules share this notation:

v          the values, positive and descending; v[0] is the paper's v_1
p          marginals: p[0] is the chance that we open box 1
height     v_i·p_i
level      the paper's E
H          H[k] is 1/v_1 + ... + 1/v_k
S, B       the set that we open, and the set that the adversary empties
i, k       counts of boxes, as in the paper, unless a docstring says "positions", which count from 0
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["ClaimResult", "ClaimsReport", "list_claims", "run_claims"]

if TYPE_CHECKING:
    from .engine.findings import ClaimResult
    from .engine.library import ClaimsReport, list_claims, run_claims
else:

    def __getattr__(name: str) -> object:
        """Load the library on first use, so that importing one lemma does not load them all."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".engine.library", __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
