"""What sets an instance apart. The cases are chosen by these traits, and hints name them."""

from byzsel.core.instance import Instance


def in_papers_domain(instance: Instance) -> bool:
    """Whether the values are positive and descending, and 1 ≤ t, ell < n."""
    is_positive = instance.descending[-1] > 0
    return is_positive and not is_unsorted(instance) and not is_at_an_edge(instance)


def is_wide(instance: Instance) -> bool:
    """Whether the positive values are over a million times apart."""
    values = instance.positive()
    return bool(values) and values[0] > 10**6 * values[-1]


def is_unsorted(instance: Instance) -> bool:
    """Whether the values are not in descending order."""
    return list(instance.values) != instance.descending


def is_at_an_edge(instance: Instance) -> bool:
    """Whether t or ell is 0 or n."""
    return instance.t in (0, instance.n) or instance.ell in (0, instance.n)


def has_ties(instance: Instance) -> bool:
    return len(set(instance.values)) < instance.n


def has_fractions(instance: Instance) -> bool:
    return any(value.denominator > 1 for value in instance.values)


def has_tiny_values(instance: Instance) -> bool:
    """Whether a positive value is below 1e-5."""
    return any(0 < value * 10**5 < 1 for value in instance.values)
