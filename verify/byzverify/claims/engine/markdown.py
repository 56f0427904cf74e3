"""What `byzsel claims -o FILE` saves. Statements are set as code, for their * and _ and <."""

from collections.abc import Sequence

from . import accounts, summary
from .findings import ClaimResult, Description
from .summary import Line

_TITLE = "# Claims of the paper"
_LEGEND = 'Under "proved", "repair" is an erratum whose repair Coq proves, and "-" is only tested.'


def report(results: Sequence[ClaimResult]) -> str:
    """The summary, a row for each claim, and then each claim in depth."""
    parts = [_TITLE]
    for section in summary.sections(results):
        parts += [section.introduction, _bullets(section.lines)]
    parts += [_LEGEND, _overview(results)]
    for result in results:
        parts.append(f"## {result.id}: {result.status}")
        parts.append(_bullets(accounts.lines(result, in_depth=True)))
    return "\n\n".join(filter(None, parts)) + "\n"


def listing(claims: Sequence[Description]) -> str:
    """The list of the claims, which runs nothing."""
    rows = [[claim.id, claim.documented, f"`{claim.statement}`"] for claim in claims]
    return f"{_TITLE}\n\n{_table(['id', 'documented', 'statement'], rows)}\n"


def _overview(results: Sequence[ClaimResult]) -> str:
    rows = [
        [result.id, result.status, summary.proved(result), _agreement(result)] for result in results
    ]
    return _table(["id", "status", "proved", "as documented"], rows)


def _agreement(result: ClaimResult) -> str:
    if result.as_documented:
        return "yes"
    return "-" if result.is_only_undecided else "NO"


def _bullets(lines: Sequence[Line]) -> str:
    return "\n".join(f"- **{heading}:** `{words}`" for heading, words in lines)


def _table(headings: list[str], rows: list[list[str]]) -> str:
    every_row = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in every_row)
