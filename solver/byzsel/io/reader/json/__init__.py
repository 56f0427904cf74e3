"""From JSON to tables, by its grammar. `documents.read_json` takes the steps.

documents     parses the text, and reads an instance such as {"values": [8, 7], "t": 1} at once
trees         finds every table in any other document
wrappers      drops those that only say which page this is; `layout` chooses among the rest
"""
