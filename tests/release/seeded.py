"""Digests of the instances that ids and seeds stand for. 9bb8e44/seeded.json holds a release's."""

import hashlib
from collections import defaultdict
from fractions import Fraction

from byzverify.crosscheck.campaign import random_instances
from byzverify.judge.cases.ids import family_of
from byzverify.judge.cases.scale import rungs
from byzverify.judge.cases.suite import suite
from byzverify.judge.settings import Settings

SELECTIONS = {
    "default": Settings(),
    "thorough": Settings(thorough=True, extended=True),
    "extended": Settings(seed=1, extended=True),
    "capped": Settings(seed=-7, max_n=50, max_ell=2),
    "draws and doubles": Settings(seed=10**30, draws=10, tolerance=Fraction(1, 10**9)),
    "scale": Settings(scale=True, extended=True, max_n=25_600),
}
CAMPAIGNS = [(300, 8, 0), (300, 8, -5), (50, 2, 1), (9, 500, 10**40)]  # count, max_n and seed


def in_words(instance):
    return f"{' '.join(map(str, instance.values))} t={instance.t} ell={instance.ell}"


def digest(lines):
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]


def of_cases(settings):
    """A digest for each family and for each named case, since a release may add either."""
    cases = [rung.case() for rung in rungs(settings)] if settings.scale else suite(settings)
    lines = defaultdict(list)
    for case in cases:
        family = family_of(case.id)
        key = f"named {case.id}" if family == "named" else family
        lines[key].append(f"{case.id} {in_words(case.instance)}")
    return {key: digest(each) for key, each in lines.items()}


def of_campaigns():
    return [digest(map(in_words, random_instances(*campaign))) for campaign in CAMPAIGNS]
