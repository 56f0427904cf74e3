"""Finding out which of a checker's conditions decide a certificate."""

import operator
import re


def note_failures(monkeypatch, *checkers):
    """Make the checkers note each numeric condition that fails, and go on. This returns the notes.

    A condition that is checked for each box is noted once, with i for the number.
    """
    failed = set()

    def only_noting(relation):
        def require(left, right, condition):
            if not relation(left, right):
                failed.add(re.sub(r"\d+(?=]| =| greatest|, t)", "i", condition))

        return require

    for module in checkers:
        monkeypatch.setattr(module, "require_at_most", only_noting(operator.le))
        monkeypatch.setattr(module, "require_equal", only_noting(operator.eq))
    return failed
