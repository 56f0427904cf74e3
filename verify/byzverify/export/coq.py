"""One Coq file that defines the game, proves the checker sound, and applies that to an instance."""

import re
import textwrap
from collections.abc import Iterator

from byzsel import InputError, Solution
from byzsel.core.instance import Instance
from byzsel.core.numbers import Exact, text

from ..certified import certified
from ..support.theorems import sources
from .models import heading

# Coq computes on lists of bits, so its time grows with the square of the numbers' length.
MAX_BOXES = 1_000
MAX_DIGITS = 3_000

_IMPORT = re.compile(r"^From Byzsel Require (?:Import|Export) ([\w ]+)\.\n", re.MULTILINE)


def _admit(instance: Instance) -> None:
    """Refuse an instance that Coq would be too slow for. This does not solve it."""
    instead = "The certificate from `byzsel solve` meets the same conditions, at any size."
    if instance.n > MAX_BOXES:
        problem = f"a Coq file takes at most {MAX_BOXES:,} boxes, and there are {instance.n:,}."
        raise InputError(f"{problem} {instead}")
    digits = sum(len(text(value).replace("/", "")) for value in instance.values)
    if digits > MAX_DIGITS:
        problem = f"a Coq file takes values of at most {MAX_DIGITS:,} digits in all"
        raise InputError(f"{problem}, and these have {digits:,}. {instead}")


def write(instance: Instance) -> str:
    """A file for plain `coqc`. Its last theorem says that our value is the optimum."""
    _admit(instance)
    solution = certified(instance)
    introduction = f"""\
(* {heading(instance)}

   Check this file with `coqc FILE.v`. It needs only Coq's standard library.

   Read the first part, Game.v, which defines the game, and the last theorem, which states your
   instance and its optimum. What lies between is the proof, and Coq checks it. If all is well, coqc
   prints "Closed under the global context": the theorem is proved, and nothing was assumed. *)
"""
    return "\n".join([introduction, joined("Soundness"), last_theorem(instance, solution)])


def last_theorem(instance: Instance, solution: Solution) -> str:
    """The statement about this instance. Its proof evaluates the checker's conditions."""
    values = "; ".join(map(text, instance.values))
    listed = textwrap.fill(
        f"[{values}]",
        100,
        initial_indent=" " * 4,
        subsequent_indent=" " * 5,
        break_long_words=False,
    )
    return f"""\
(** * This instance *)

(* The threshold proof, in hexadecimal, which Coq reads faster. You need not read it. *)
Definition level : Q := {_hexadecimal(solution.saddle.level)}.
Definition price : Q := {_hexadecimal(solution.saddle.price)}.

Theorem optimum :
  is_optimum
    (* the values *)
{listed}
    (* t *) {instance.t}
    (* ell *) {instance.ell}
    (* the optimum *) {_number(solution.saddle.value)}.
Proof.
  apply (accepted_value_is_optimal _ _ _ _ (by_threshold level price)).
  (* At Qed, the kernel evaluates `check` and requires the result to be true. *)
  vm_cast_no_check (eq_refl true).
Qed.

Print Assumptions optimum.
"""


def joined(module: str) -> str:
    """A module of the development and all that it needs, as one text that imports none of them."""
    in_order = dict.fromkeys(_after_its_imports(module))
    return "\n".join(f"(** * {name}.v *)\n\n{_IMPORT.sub('', _source(name))}" for name in in_order)


def _after_its_imports(module: str) -> Iterator[str]:
    for names in _IMPORT.findall(_source(module)):
        for name in names.split():
            yield from _after_its_imports(name)
    yield module


def _source(module: str) -> str:
    (path,) = sources().rglob(f"{module}.v")
    return path.read_text("utf-8")


def _hexadecimal(number: Exact) -> str:
    return f"{int(number.numerator):#x} # {int(number.denominator):#x}"


def _number(number: Exact) -> str:
    return text(number) if number.denominator == 1 else f"({text(number)})"
