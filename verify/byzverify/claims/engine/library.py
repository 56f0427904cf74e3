"""`byzsel claims` as functions that return data."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

from byzsel import InputError
from byzsel.core.errors import quote
from byzsel.core.instance import Instance

from ..vocabulary.causes import Cause
from ..vocabulary.claim import PaperClaim
from . import json_form, markdown
from .findings import ClaimResult, Description, by_cause
from .plan import Batch, applicable, general, standard_plan
from .registry import CLAIMS, as_id
from .run import Progress, run
from .sampling import users_own
from .verdict import describe, result_of

Names = str | int | Iterable[str | int]  # each an id, or another name that `as_id` knows


@dataclass(frozen=True, repr=False)
class ClaimsReport:
    """What `run_claims` returns.

    results   each `ClaimResult`, by id, in the order run
    not_run   the ids that were left out since they do not apply to your instance; a claim that you
              named is undecided instead
    """

    results: dict[str, ClaimResult]
    not_run: tuple[str, ...]

    @property
    def as_documented(self) -> bool:
        """Whether every claim that ran came out as documented, known errors included."""
        return all(result.as_documented for result in self.results.values())

    @property
    def surprises(self) -> list[ClaimResult]:
        """The results that are not as documented, undecided ones included."""
        return [result for result in self.results.values() if not result.as_documented]

    @property
    def causes(self) -> dict[Cause, list[str]]:
        """What is wrong in the paper, each with the ids of the claims that it made fail."""
        return by_cause(self.results.values())

    def to_json(self) -> dict[str, object]:
        """The document that `byzsel claims --json` prints."""
        return json_form.document(list(self.results.values()))

    def to_markdown(self) -> str:
        """The text that `byzsel claims -o FILE` saves."""
        return markdown.report(list(self.results.values()))

    def __repr__(self) -> str:
        as_documented = len(self.results) - len(self.surprises)
        return f"<ClaimsReport: {as_documented} of {len(self.results)} as documented>"


def list_claims(ids: Names | None = None) -> list[Description]:
    """Describe these claims, or all of them in the paper's order, and run nothing.

    >>> list_claims("lemma-10")[0].statement
    'Some optimal marginals are nice.'
    """
    return [describe(claim) for claim in _chosen(ids)]


def run_claims(
    ids: Names | None = None,
    *,
    values: Iterable[object] | None = None,
    t: int | None = None,
    ell: int | None = None,
    thorough: bool = False,
    seed: int = 0,
    progress: Progress | None = None,
) -> ClaimsReport:
    """Run these claims, or all of them, as `byzsel claims` does.

    `ids` is one name or several, such as "lemma-10" or 10. With `values`, `t` and `ell` the claims
    run on that one instance. Otherwise they run on our ranges, which `thorough` widens, and on
    every core; a script needs no `__main__` guard for that. `progress` is given the range of the
    run's steps and yields them back, so `progress=tqdm.tqdm` shows a bar. Input that cannot be used
    raises `byzsel.InputError`.

    >>> report = run_claims("appendix-algorithm", values=[8, 7, 5, 4], t=1, ell=1)
    >>> report.results["appendix-algorithm"].counterexample.fault
    'too high'
    """
    claims = _chosen(ids)
    instance = _own_instance(values, t, ell)
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise InputError(f"seed must be a whole number, not {quote(seed)}")

    if instance is None:
        plan = standard_plan(claims, thorough, int(seed))
    else:
        own = users_own(instance, int(seed))
        if ids is None:  # a claim that was asked for by name stays, and comes out undecided
            claims = applicable(claims, own.games[0])
        plan = [Batch(own, general(claims))]
    is_long = instance is None and bool(general(claims))
    counting = instance is None  # one instance says nothing about growth
    records = run(claims, plan, parallel=is_long, counting=counting, progress=progress)

    results = {record.claim.id: result_of(record) for record in records}
    not_run = [id for id in CLAIMS if id not in results] if ids is None else []
    return ClaimsReport(results, tuple(not_run))


def _chosen(ids: Names | None) -> list[PaperClaim]:
    if ids is None:
        return list(CLAIMS.values())
    if isinstance(ids, str) or not isinstance(ids, Iterable):
        return [_claim(ids)]
    by_id = {claim.id: claim for claim in map(_claim, ids)}
    if not by_id:  # a run of nothing must not pass for a success
        raise InputError("the list of ids is empty; leave it out to take every claim")
    return list(by_id.values())


def _claim(name: object) -> PaperClaim:
    if not isinstance(name, str | Integral):
        raise InputError(f"a claim's id is text, such as 'lemma-4', not {quote(name)}")
    id = as_id(name)
    if id in CLAIMS:
        return CLAIMS[id]
    guesses = difflib.get_close_matches(id, CLAIMS, n=1)
    hint = f"did you mean {guesses[0]}? " if guesses else ""
    raise InputError(f"there is no claim {quote(name)}; {hint}`byzsel claims --list` shows the ids")


def _own_instance(
    values: Iterable[object] | None, t: int | None, ell: int | None
) -> Instance | None:
    if values is None and t is None and ell is None:
        return None
    if values is None or t is None or ell is None:
        raise InputError("to run on your own instance, give all of values, t and ell")
    return Instance.of(values, t, ell)
