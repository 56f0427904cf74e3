"""The same answers as `reference` gives, in near-linear time."""
