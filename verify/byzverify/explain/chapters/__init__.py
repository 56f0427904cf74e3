"""The words of the course: a text file for each chapter, with holes for numbers.

`template` reads a file, and fills its holes with the facts from `worked`. `errata` adds what the
chapter takes from the claims: its Coq theorems, and the paper's errors with their repairs.
"""
