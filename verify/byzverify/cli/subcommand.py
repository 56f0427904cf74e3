"""What every subcommand adds to Typer's: sections in plain help, and care for unquoted lists."""

import re
import shlex
from itertools import takewhile
from typing import Any

from typer.core import TyperCommand

_LIST_METAVARS = ("LIST", "TEAMS")  # of the options that take a list as one word
_ITEM = re.compile(r"[\[(]?\.?\d[-\d.,/:;%eE]*[\])]?")


class Subcommand(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        """Typer groups options only in its rich help, which is slow to load and not ASCII."""
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                usual = "Arguments" if parameter.param_type_name == "argument" else "Options"
                title = getattr(parameter, "rich_help_panel", None) or usual
                sections.setdefault(title, []).append(record)
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Refuse `--marginals 1/2 1/2`, where the second half would become one more value."""
        ctx.meta["typed"] = list(args)
        words = [part for word in args for part in _option_and_value(word)]
        options = [p for p in self.get_params(ctx) if p.metavar in _LIST_METAVARS]
        for at, word in enumerate(words):
            if any(word in option.opts for option in options):
                items = list(takewhile(_ITEM.fullmatch, words[at + 1 :]))
                elsewhere = words[:at] + words[at + 1 + len(items) :]
                if len(items) > 1 and self._is_one_list(ctx, items, elsewhere):
                    ctx.fail(f"{word} takes its list as one word: write {word} {_joined(items)}")
        return super().parse_args(ctx, args)

    def _is_one_list(self, ctx: Any, items: list[str], elsewhere: list[str]) -> bool:
        """Whether the words after a list option's first cannot be meant as the values."""
        if items[0].endswith((",", ";")) or ":" in items[1]:
            return True
        if "," in items[0] and ":" not in items[0]:  # the list is whole already
            return False
        given, _, _ = self.make_parser(ctx).parse_args(args=elsewhere)
        return ":" not in items[0] and any(given.get(name) for name in ("values", "file"))


def words_before(ctx: Any, flag: str) -> list[str]:
    """The positional words that were typed before a flag. Typer itself forgets that order."""
    before = takewhile(lambda word: word != flag, ctx.meta["typed"])
    given, _, _ = ctx.command.make_parser(ctx).parse_args(args=list(before))
    return list(given.get("values") or [])


def _option_and_value(word: str) -> list[str]:
    return word.split("=", 1) if word.startswith("--") else [word]


def _joined(items: list[str]) -> str:
    """The items as one word of a shell command."""
    if any(":" in item or ";" in item for item in items):
        return shlex.quote(" ".join(items))
    return ",".join(item.strip("[](),") for item in items)
