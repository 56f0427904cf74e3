"""The instances that the features try things on.

named.py       small cases, each of which hunts one mistake
families.py    every small instance, or seeded ones of a kind
corpus.py      writes the named cases' certificates to certificates/
"""
