"""What `solve` returns: one class for each objective, which is all that the rest knows of it.

base.py         what every solution can do, and what each class must say of its objective
guarantee.py    the paper's game
objective.py    what the other objectives share
hindsight.py    regret and the competitive ratio
prior.py        a prior on t

`decimals` rounds any of them for a table, and `estimate` gets there without the long sum.
For the paper's game, `formula` gives the closed form, and `ranges` all optimal strategies.
"""

from .guarantee import Solution
from .hindsight import RatioSolution, RegretSolution
from .objective import ObjectiveSolution

__all__ = ["OBJECTIVE_NAMES", "OTHER_OBJECTIVES", "ObjectiveSolution", "Solution"]

# The objectives that are asked for by name. A prior is asked for by giving one.
OTHER_OBJECTIVES: dict[str, type[ObjectiveSolution]] = {
    kind.objective: kind for kind in (RegretSolution, RatioSolution)
}
OBJECTIVE_NAMES = (Solution.objective, *OTHER_OBJECTIVES)
