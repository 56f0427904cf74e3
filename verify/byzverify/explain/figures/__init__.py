"""From a figure's description, and a chapter's numbers, to a picture.

`sketch` reads the description, which `page/figures.js` draws too. `columns` (vessels and bars),
`strip` and `plots` (on `axes`) lay it out as shapes, which `drawing` writes as SVG or TikZ.
"""
