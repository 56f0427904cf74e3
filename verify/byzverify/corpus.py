"""Writes the certificate corpus: `python -m byzverify.corpus FOLDER`."""

import sys
from pathlib import Path

from byzsel import Solution
from byzsel.core.brief import short, vector
from byzsel.io.certificate import dumps
from byzsel.io.files import make_folder, write_atomically

from .cases import NAMED_CASES
from .certified import checked_certificate

_INTRODUCTION = (
    "# Certificate corpus\n\n"
    "`make certificates` writes these files from `verify/byzverify/cases.py`. "
    "Each holds both proofs and a lottery.\n"
    "Check them with `byzsel check certificates`. "
    "The format is in [the manual](../docs/certificates.md) and in\n"
    "[certificate-v1.schema.json](certificate-v1.schema.json). "
    "Numbers marked `~` are rounded here, not in the files.\n\n"
    "| case | values | t | ell | optimum | the mistake it hunts |\n"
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
    return files | {"README.md": index}


def main(folder: str) -> None:
    """Write the corpus into the folder."""
    make_folder(folder)
    for name, content in corpus().items():
        write_atomically(Path(folder, name), content)


if __name__ == "__main__":
    main(*sys.argv[1:])
