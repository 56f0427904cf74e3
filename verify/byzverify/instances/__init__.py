"""The instances that the features try things on.

named.py       small cases, each of which hunts one mistake
families.py    every small instance, or seeded ones of a kind
dice.py        the random choices behind every seed, which no version of Python changes
corpus.py      writes the named cases' certificates to certificates/
"""
