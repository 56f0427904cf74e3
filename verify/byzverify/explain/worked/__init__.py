"""Each proof in the student's numbers: the facts that fill the holes of `chapters/*.txt`.

Lists are by rank, from the most valuable box down. `page/facts.js` works out the same facts in the
browser, and the tests compare the two.
"""
