"""From a `document.Course` to the text of a file: a module for each format.

`html` fills the template in `page/`, and `graph` lays out that page's map of the paper.
"""
