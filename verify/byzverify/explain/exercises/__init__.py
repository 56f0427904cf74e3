"""An exercise for each chapter, and the sheet of them all.

A chapter's text file here holds one of three kinds, which its `##` heading names.

    Exercise          work out one number; `questions` draws the numbers
    Flawed step       find the false step of a proof; the seed chooses which step is spoiled
    Counterexample    show that a hypothesis is needed; `counterexamples` draws the numbers

`exercise` puts the words and the numbers together, and `sheet` hands them out. On the page,
`page/exercises.*` show an exercise and check its answer.
"""
