"""The paper, statement by statement. `run_claims` runs it; docs/claims.md is the manual.

Most modules are named for the part of the paper that they run. Each has that part's constructions
first, then the checks, and last its list of `CLAIMS`. They share this notation:

v          the values, positive and descending; v[0] is the paper's v_1
p          marginals: p[0] is the chance that we open box 1
height     v_i·p_i
level      the paper's E
H          H[k] is 1/v_1 + ... + 1/v_k
S, B       the set that we open, and the set that the adversary empties
i, k       counts of boxes, as in the paper, unless a docstring says "positions", which count from 0

The other modules do the running, in this order:

claim, causes, game, algebra     what a claim is, and what its checks work with
counting, growth                 running times, as counts of operations
quantifiers, ranges, sampling    the cases on which it is tried
catalogue, plan, run             which claims there are, and trying them
verdict, proofs, results         what the evidence amounts to, and what Coq has proved
report, summary, report_json     the same in words, in tables and as JSON
library                          `run_claims` and `list_claims`
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["ClaimResult", "ClaimsReport", "list_claims", "run_claims"]

if TYPE_CHECKING:
    from .library import ClaimsReport, list_claims, run_claims
    from .results import ClaimResult
else:

    def __getattr__(name: str) -> object:
        """Load the library on first use, so that importing one lemma does not load them all."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".library", __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
