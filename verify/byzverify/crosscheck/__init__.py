"""The solver against methods that share nothing with it."""
