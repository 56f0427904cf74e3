"""The problem, and our answer, in the formats of tools that we did not write. Labels are never exported."""
