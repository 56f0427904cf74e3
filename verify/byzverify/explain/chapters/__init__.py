"""The words of the course: a text file for each chapter, with holes for numbers.

`template` reads a file, and fills its holes with the facts from `worked`. `errata` gives its last
line what it takes from the claims: its Coq theorem, and where to see the paper's errors.
"""
