"""From a table of any format to the values and the labels of the boxes.

Three choices are made in turn, and none goes back on an earlier one:

    headers, row_names                 where the boxes start
    columns                            which column holds the values, and which the names
    captions, arithmetic, summaries    which rows sum up the others

`headers.find_header` makes the first. `boxes.read_boxes` makes the other two and reads the numbers.
`strays` warns it of rows that only look like boxes.
"""
