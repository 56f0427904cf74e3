"""From a lesson's numbers to pictures.

`vessels`, `bars`, `strip` and `plots` (on `axes`) each lay out one kind of picture as a list of
shapes. `drawing` defines the shapes, and writes them as SVG or TikZ.
"""
