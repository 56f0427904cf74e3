"""What a claim is written with. It says: for all these cases, this check passes.

paper_game            an instance, with an optimum that rests on no lemma; marginals and moves
ranges, quantifiers   the games that are all tried, and the cases that a claim takes from each
algebra               proofs for all values, by SymPy
counting, growth      running times, as counts of operations
causes                what is wrong in the paper, for an erratum to name
claim                 `PaperClaim`, which holds all of these, and `require`, by which a check fails
"""
