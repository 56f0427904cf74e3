"""Doubts what byzsel finds. The names in `__all__` are the public interface."""

from typing import TYPE_CHECKING

from .checker import Claim, InvalidCertificate
from .checking import CheckedFile, check, check_file, check_files
from .objective_checker import ObjectiveClaim

__all__ = [
    "CheckedFile",
    "Claim",
    "InvalidCertificate",
    "ObjectiveClaim",
    "assert_conforms",
    "check",
    "check_file",
    "check_files",
]


if TYPE_CHECKING:
    from .judge import assert_conforms
else:

    def __getattr__(name: str) -> object:
        """Load the judge only when it is asked for, so that `import byzverify` stays quick."""
        if name == "assert_conforms":
            from .judge import assert_conforms

            return assert_conforms
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
