"""The problem that a command works on: from its flags, or from a certificate that is checked."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

import typer

from byzsel import InputError, ObjectiveSolution, Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, exact, total
from byzsel.io.files import same_file
from byzsel.objectives.chances import valid_prior
from byzsel.rounding.budget import nearly_whole
from byzsel.solutions import OBJECTIVE_NAMES
from byzsel.solving import solve_instance

from .. import checker
from ..certified import check_either_format
from .instances import Given
from .screen import Refuted, choice_option, note, working

Objective = Annotated[
    str | None, choice_option(OBJECTIVE_NAMES, "What to optimise. The paper's is the guarantee.")
]
Prior = Annotated[
    str | None,
    typer.Option(metavar="LIST", help="In place of -t: the chances of t = 0, 1, ...; or a file."),
]
Rescale = Annotated[
    bool, typer.Option("--rescale", help="Take the prior as weights: divide each by their sum.")
]

Fair = Annotated[bool, typer.Option("--fair", help="Give equal values equal chances.")]

_CERTIFICATE = re.compile(rb'(?s)[^{\[\w]*+\{.*?"format"\s*:\s*"byzsel[^"]*certificate"')


@dataclass(frozen=True)
class Problem:
    """An instance, and what to optimise on it."""

    instance: Instance
    objective: str = "guarantee"
    prior: list[Exact] | None = None  # it takes the place of the instance's t
    certificate: dict[str, Any] | None = None  # that states all this, if the checker accepted one
    claim: checker.Claim | None = None  # what that certificate proves

    @property
    def is_the_papers(self) -> bool:
        """Whether it is the paper's own game."""
        return self.objective == "guarantee" and self.prior is None

    def solve(self, method: str = "fast") -> Solution | ObjectiveSolution:
        """The solver's answer, not yet checked."""
        return solve_instance(
            self.instance, method=method, objective=self.objective, prior=self.prior
        )


def read_problem(
    given: Given,
    objective: str | None = None,
    prior: str | None = None,
    *,
    rescale: bool = False,
    output: str | None = None,
) -> Problem:
    """What the file certifies, if it is a certificate and no flag asks about another game."""
    flag = flag_for_another_game(given, objective, prior)
    if is_certificate(given.content) and flag is None:
        given.protect_from(output)
        problem = certified_problem(given.content, given.source)
        given.announce(problem.instance, "a certificate that the checker accepts")
        return problem
    problem = typed_problem(given, objective, prior, rescale=rescale, output=output)
    if is_certificate(given.content):
        note(f"{flag} asks about another game, so the certificate is not checked")
    return problem


def flag_for_another_game(given: Given, objective: str | None, prior: str | None) -> str | None:
    """The first flag, if any, that overrides what a certificate states."""
    flags = {"-t": given.t, "-l": given.ell, "--column": given.column}
    flags |= {"--objective": objective, "--prior": prior}
    return next((flag for flag, value in flags.items() if value is not None), None)


def typed_problem(
    given: Given,
    objective: str | None,
    prior: str | None,
    *,
    rescale: bool = False,
    output: str | None = None,
    repairs: bool = False,
) -> Problem:
    """What the flags ask for. A file gives only the instance."""
    if prior is None:
        return Problem(given.instance(output, repairs=repairs), objective or "guarantee")
    if given.t is not None:
        raise InputError("give -t or --prior, not both: the prior says how likely each t is")
    if output and same_file(output, prior):
        raise InputError(f"writing {output} would overwrite the prior")
    from byzsel.io.own_strategy import read_chances

    weights = read_chances(prior, note)
    instance = given.instance(output, default_t=0, repairs=repairs)
    chances = valid_prior(weights, instance.n, rescale=rescale)
    if (mass := total(weights)) != 1:
        note(f"each chance of the prior is divided by their sum, {nearly_whole(mass)}")
    if instance.t != 0:
        note(f"the file's t = {instance.t} is not used, as the prior takes its place")
    return Problem(instance, objective or "guarantee", chances)


def is_certificate(content: bytes) -> bool:
    """Whether a file calls itself one. Without its zero bytes, UTF-16 and UTF-32 look the same."""
    narrow = content.replace(b"\0", b"")
    return b"byzsel" in narrow and _CERTIFICATE.match(narrow) is not None


def certified_problem(content: bytes, name: str) -> Problem:
    """Run the checker on a file, with the exit codes of `byzsel check`."""
    try:
        with working("Checking the certificate", len(content) > 200_000):
            certificate = checker.parse(content)
            claim = check_either_format(certificate)
    except checker.UnreadableCertificate as error:
        raise InputError(f"{name}: {error}") from None
    except checker.InvalidCertificate as refusal:
        raise Refuted(f"{name}: the checker refuses this certificate: {refusal}") from None
    values = list(map(exact, claim.values))
    instance = Instance.of_exact(values, claim.t, claim.ell, certificate.get("labels"))
    prior = getattr(claim, "prior", None)
    return Problem(instance, "guarantee" if prior else claim.objective, prior, certificate, claim)
