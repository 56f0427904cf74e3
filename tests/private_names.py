"""A contract for import-linter, whose own contracts see modules but not the names inside them."""

import ast
from importlib.util import find_spec, resolve_name
from pathlib import Path

from importlinter import Contract, ContractCheck, output


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def imported_names(source, package):
    """Each import in a module of this package, as (line, dotted name)."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from ((node.lineno, f"{module}.{alias.name}") for alias in node.names)


def private_imports(source, package):
    return [
        (line, name)
        for line, name in imported_names(source, package)
        if any(map(is_private, name.split(".")))
    ]


class PrivateNames(Contract):
    """No module imports a private module, or another module's private name."""

    def check(self, graph, verbose):
        found = []
        for root in self.session_options["root_packages"]:
            folder = Path(find_spec(root).origin).parent
            for file in sorted(folder.rglob("*.py")):
                package = ".".join(file.parent.relative_to(folder.parent).parts)
                for line, name in private_imports(file.read_text("utf-8"), package):
                    found.append(f"{file}:{line} imports {name}")
        return ContractCheck(kept=not found, metadata={"found": found})

    def render_broken_contract(self, check):
        for line in check.metadata["found"]:
            output.print_error(line)
