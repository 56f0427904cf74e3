"""The certificates of the named cases, with an index, as in certificates/."""

from pathlib import Path

from byzsel import Solution, solve
from byzsel.core.brief import short, vector
from byzsel.io.certificate import dumps
from byzsel.io.files import make_folder, write_atomically
from byzsel.solutions import OTHER_OBJECTIVES

from ..certified import checked_certificate
from .named import HINDSIGHT_CASES, NAMED_CASES, PRIOR_CASES

_INTRODUCTION = (
    "# Certificate corpus\n\n"
    "`make certificates` writes these files from `verify/byzverify/instances/named.py`. "
    "Each holds both proofs and a lottery.\n"
    "Check them with `byzsel check certificates`. "
    "The format is in [the manual](../docs/certificates.md) and in\n"
    "[certificate-v1.schema.json](certificate-v1.schema.json). "
    "Numbers marked `~` are rounded here, not in the files.\n"
    "The folder [objectives](objectives/README.md) has cases for the other objectives.\n\n"
    "| case | values | t | ell | optimum | the mistake it hunts |\n"
    "|---|---|---|---|---|---|\n"
)
_OBJECTIVES_INTRODUCTION = (
    "# Certificates for regret, the ratio and priors\n\n"
    "`make certificates` writes these too. The format is in "
    "[the manual](../../docs/objectives.md) and in\n"
    "[objective-certificate-v1.schema.json](objective-certificate-v1.schema.json).\n\n"
    "| case | values | t, or its chances | ell | value | the mistake it hunts |\n"
    "|---|---|---|---|---|---|\n"
)


def corpus() -> dict[str, str]:
    """The content of each generated file, by name."""
    files, index = {}, _INTRODUCTION
    for name, instance, hunts in NAMED_CASES:
        solution = Solution(instance)
        files[f"{name}.json"] = dumps(checked_certificate(solution, lottery=True))
        game = f"{vector(instance.values, 7, 12)} | {instance.t} | {instance.ell}"
        index += f"| [{name}]({name}.json) | {game} | {short(solution.value, 16)} | {hunts} |\n"
    return files | {"README.md": index} | _objective_files()


def _objective_files() -> dict[str, str]:
    solved = []
    for case in HINDSIGHT_CASES:
        values, t = case.values.split(), int(case.threat)
        solved += [(case, solve(values, t, case.ell, objective=name)) for name in OTHER_OBJECTIVES]
    for case in PRIOR_CASES:
        prior = str(case.threat).split()
        solved.append((case, solve(case.values.split(), ell=case.ell, prior=prior)))

    files, index = {}, _OBJECTIVES_INTRODUCTION
    for case, solution in solved:
        name = f"{solution.objective}-{case.id}"
        files[f"objectives/{name}.json"] = dumps(checked_certificate(solution, lottery=True))
        game = f"{vector(solution.values, 7, 12)} | {case.threat} | {case.ell}"
        value = short(solution.value, 16)
        index += f"| [{name}]({name}.json) | {game} | {value} | {case.hunts} |\n"
    return files | {"objectives/README.md": index}


def main(folder: str) -> None:
    """Write the corpus into the folder."""
    make_folder(Path(folder, "objectives"))
    for name, content in corpus().items():
        write_atomically(Path(folder, name), content)
