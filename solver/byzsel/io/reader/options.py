"""What goes into the reader and what comes out."""

from dataclasses import dataclass, field

from ...core.numbers import Exact

MAX_FILE_BYTES = 1_000_000_000


@dataclass(frozen=True)
class Options:
    """The flags that settle what a file leaves open. None means "work it out, or ask"."""

    column: str | None = None
    decimal: str | None = None  # "point" or "comma"
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: bool | None = None
    skip: int = 0
    total: str | None = None  # "skip" or "keep"


@dataclass
class Findings:
    """The values of a file, and an account of how they were found."""

    values: list[Exact] = field(default_factory=list)
    labels: list[str] | None = None
    t: int | None = None
    ell: int | None = None
    source: str = ""  # as in "column 'bid'"
    notes: list[str] = field(default_factory=list)  # every line that was left out, and every assumption
    is_certificate: bool = False
