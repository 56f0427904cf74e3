"""An exercise for each chapter, and the sheet of them all.

`questions` draws the numbers, `exercise` puts them into the words of the chapter's text file here,
and `sheet` hands them out. On the page, `page/exercises.*` show an exercise and check its answer.
"""
