"""The solver against methods that share nothing with it."""

from .campaign import Tally, run_campaign
from .checks import crosscheck
from .limits import Limits
from .report import Check, Report

__all__ = ["Check", "Limits", "Report", "Tally", "crosscheck", "run_campaign"]
