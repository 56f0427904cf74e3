"""The solver against methods that share nothing with it."""

from .campaign import Tally, run_campaign
from .checks import crosscheck
from .limits import Limits
from .verdicts import Check, CrosscheckReport

__all__ = ["Check", "CrosscheckReport", "Limits", "Tally", "crosscheck", "run_campaign"]
