"""The paper, statement by statement. Each module is named for the part of the paper that it runs.

v          the values, positive and descending; v[0] is the paper's v_1
p          marginals: p[0] is the chance that we open box 1
height     v_i·p_i
level      the paper's E
i, k       counts of boxes, as in the paper, unless a docstring says "positions", which count from 0
"""
