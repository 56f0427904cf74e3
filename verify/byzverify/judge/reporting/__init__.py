"""From the record of a run to what the user reads. Nothing here changes a verdict.

wording.py        builds the report and its words, with parts from the next three
hints.py          guesses at a failure's cause, with appendix_hints.py and precision_hints.py
replay.py         what to type to try a case again
untried.py        what a pass has not shown
judge_report.py   the data that the caller gets; plain_text.py and junit.py write it out
"""
