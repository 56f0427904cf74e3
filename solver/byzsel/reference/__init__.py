"""The paper in plain Fractions, to be read beside it: closed forms, water-filling and the sweep."""
