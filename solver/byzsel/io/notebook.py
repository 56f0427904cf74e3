"""A solution as a notebook shows it. The styles are inline, so that none reaches the notebook."""

from collections.abc import Callable, Iterable
from functools import partial
from html import escape

from gmpy2 import mpq

from ..core.instance import Instance
from ..core.numbers import Exact
from .display import count, printable
from .notation import Notation

_MOST_ROWS = 12  # a marginal can be as long as all the values together
_LONGEST_LABEL = 60
_OURS, _THEIRS = "#4c9be8", "#e8745c"

# From a position, the chance that we open the box and the chance that the adversary empties it.
Chances = Callable[[int], tuple[Exact, Exact]]


def solution_html(instance: Instance, optimum: Exact, chances: Chances) -> str:
    """The optimum, and a table of the first few boxes with a bar for each chance."""
    n = instance.n
    game = f"we open {instance.ell:,}, the adversary empties {instance.t:,}"
    names = ["name"] if instance.labels else []
    headings = ["position", *names, "value", "we open", "adversary empties"]
    notation = Notation.of(instance.values)
    shown = range(min(n, _MOST_ROWS))
    opened, emptied = zip(*map(chances, shown), strict=True)
    value_cells, *chance_cells = notation.table(instance.values[:_MOST_ROWS], opened, emptied)
    columns: list[Iterable[str]] = [
        map(str, shown),
        *([map(_label, instance.labels)] if instance.labels else []),
        value_cells,
        map(partial(_bar, _OURS), opened, chance_cells[0]),
        map(partial(_bar, _THEIRS), emptied, chance_cells[1]),
    ]
    lines = [
        f"<div><p><b>Optimum: {notation.number(optimum)}</b><br>",
        f"{count(n, 'box', 'boxes')}; {game}.</p>",
        "<table><thead><tr>",
        *(f'<th style="text-align: left">{heading}</th>' for heading in headings),
        "</tr></thead><tbody>",
        *map(_row, zip(*columns, strict=False)),
        "</tbody></table>",
    ]
    if n > _MOST_ROWS:
        lines.append(f"<p>… and {count(n - _MOST_ROWS, 'more box', 'more boxes')}.</p>")
    return "\n".join([*lines, "</div>"])


def _row(cells: Iterable[str]) -> str:
    return "".join(["<tr>", *(f'<td style="text-align: left">{c}</td>' for c in cells), "</tr>"])


def _label(label: str) -> str:
    """Jupyter looks for $formulas$ in all text, except in <code> and in these two classes."""
    if len(label) > _LONGEST_LABEL:
        label = f"{label[: _LONGEST_LABEL - 1]}…"
    return f'<code class="tex2jax_ignore mathjax_ignore">{escape(printable(label))}</code>'


def _bar(colour: str, chance: Exact, written: str) -> str:
    percent = int(100 * mpq(chance))
    filling = f"linear-gradient(to right, {colour} {percent}%, #8883 {percent}%)"
    style = f"display: inline-block; width: 5em; height: 0.7em; background: {filling}"
    return f'<span style="{style}"></span> {written}'
