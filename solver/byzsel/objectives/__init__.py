"""Three other things to optimise: regret, the competitive ratio, and a prior on t.

The paper leaves these open, so everything here is ours. docs/objectives.md has the definitions.
"""
