"""An experiment for a replay: how many draws does it take for wrong samples to fail reliably?

Shrinking drives a deviation down to what the tests just notice, so the same number of draws may
well pass. Four times as many double the deviation, as measured in standard deviations.
"""

from dataclasses import replace
from math import ceil

from ..settings import MAX_DRAWS, Settings
from .examiner import Examiner
from .trials import FailedTrial

_FACTORS = (1, 4, 16, 64)


def with_enough_draws(failure: FailedTrial, examiner: Examiner) -> Settings | None:
    """Settings under which a new process failed alike, if there are any.

    The draws grow until a quarter of them fail three times running, or until they take too long.
    """

    def fails(settings: Settings) -> bool:
        return replace(examiner, settings=settings).trial(failure.case).fails_like(failure)

    found, usual = None, examiner.settings
    for factor in _FACTORS:
        draws, seconds = min(factor * failure.draws, MAX_DRAWS), factor * failure.seconds
        if seconds > 4 * usual.timeout:
            break
        timeout = usual.timeout if factor == 1 else max(usual.timeout, ceil(3 * seconds))
        settings = replace(usual, draws=draws, timeout=timeout)
        examiner.program.restart()
        if fails(settings):
            found = settings
            if all(fails(replace(settings, draws=ceil(draws / 4))) for _ in range(3)):
                break
    return found
