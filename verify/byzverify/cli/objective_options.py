"""The two options that choose another objective than the paper's."""

from typing import Annotated, Literal

import typer

from byzsel import InputError
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact
from byzsel.io.files import same_file

from .instances import Given
from .screen import note

Objective = Annotated[
    Literal["guarantee", "regret", "ratio"],
    typer.Option(help="The paper's, or a comparison with hindsight."),
]
Prior = Annotated[
    str | None,
    typer.Option(metavar="LIST", help="In place of -t: the chances of t = 0, 1, ...; or a file."),
]


def instance_and_prior(
    given: Given, prior: str | None, output: str | None = None
) -> tuple[Instance, list[Exact] | None]:
    """Read the instance, and the prior that stands in for its t if there is one."""
    if prior is None:
        return given.instance(output), None
    if given.t is not None:
        raise InputError("give -t or --prior, not both: the prior says how likely each t is")
    if output and same_file(output, prior):
        raise InputError(f"-o {output} would overwrite the prior")
    from byzsel.io.strategies import read_chances

    try:
        chances = read_chances(prior, note)
    except InputError as error:
        raise InputError(f"--prior: {error}") from None
    instance = given.instance(output, default_t=0)
    if instance.t != 0:
        note(f"the file's t = {instance.t} is not used, as the prior takes its place")
    return instance, chances
