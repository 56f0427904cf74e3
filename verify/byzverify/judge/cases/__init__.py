"""From the settings to the cases that a run tries.

    generated.py   seeded cases by family; a new family goes here
    arithmetic.py  the families that floating point and machine integers get wrong
    large.py       seeded cases with many boxes
    rounding.py    the cases for a sampler; marginals.py is their kind of instance
    suite.py       those, the named and the small ones, fitted to what the program accepts
    scale.py       the doubling sizes of --scale
    stored.py      cases in files: vectors, saved failures and known failures
    selection.py   the saved failures, the suite and the sizes; or what --case picks from them

ids.py names the cases, and traits.py says what sets an instance apart.
"""
