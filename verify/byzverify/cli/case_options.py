"""The options that choose the judge's cases. `judge` and `vectors` share them."""

from typing import Annotated

import typer

Tolerance = Annotated[
    str | None,
    typer.Option(metavar="ERROR", help="For floating point, as in 1e-9: values become doubles."),
]
Extended = Annotated[
    bool, typer.Option("--extended", help="Add any order, zeros, and t and ell at 0 and n.")
]
MaxEll = Annotated[int | None, typer.Option(min=1, metavar="K", help="Only cases with ell <= K.")]
MaxN = Annotated[int | None, typer.Option(min=1, metavar="N", help="Only cases with n <= N.")]
Integers = Annotated[bool, typer.Option("--integers", help="Only cases with whole values.")]
MaxValue = Annotated[
    str | None, typer.Option(metavar="V", help="Only cases with values <= V, as in 1e18.")
]
Seed = Annotated[int, typer.Option(metavar="S", help="The seed for generated cases.")]
Thorough = Annotated[
    bool, typer.Option("--thorough", help="Twenty times the cases, and up to 2,500 boxes.")
]
