"""From an answer to a verdict on its case.

examiner.py     asks the program about one case, and puts the answer to the next three
teams.py        do its sets have the marginals? frequencies.py has the tests for samples
optimality.py   is a solver's answer optimal?
secrecy.py      could the draws be predicted?
trials.py       the record: a `Trial` for each case, and the `Run` that holds them
grouping.py     the run's failures by cause; shrink.py makes one of each small
more_draws.py   finds how many draws the replay of a failure needs
units.py        asks the failures again in another unit, for a hint; floats.py asks with floats
"""
