"""From bytes to a table. `lines.split_rows` takes the steps after the first.

decoding      bytes to text
lines         text to lines, without those that a flag skips; one list in brackets ends here
comments      what follows a # is set aside, until the delimiter shows whether it is a row
delimiters    what sets the cells apart
spaces        where the cells end, if spaces do
"""
