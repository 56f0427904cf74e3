"""Draws docs/surfaces.svg: `python tests/objectives/surfaces.py > docs/surfaces.svg`."""

import byzsel

VALUES = [12, 10, 8, 7, 6, 4, 3]
PANEL, GROUND = 260, 190  # the width of one picture, and where its vessels stand
X_UNIT, Y_UNIT = 175, 11


def panel(left, title, subtitle, solution):
    yield f'<text x="{left}" y="20" font-weight="bold">{title}</text>'
    yield f'<text x="{left}" y="38">{subtitle}</text>'
    x = left
    for value, marginal in zip(VALUES, solution.marginals, strict=True):
        width = X_UNIT / value
        water, wall = float(value * marginal) * Y_UNIT, value * Y_UNIT
        place = f'x="{x:.1f}" width="{width:.1f}"'
        yield f'<rect {place} y="{GROUND - water:.1f}" height="{water:.1f}" fill="#7db8e8"/>'
        yield f'<rect {place} y="{GROUND - wall}" height="{wall}" fill="none" stroke="#333"/>'
        yield f'<text x="{x + width / 2:.1f}" y="{GROUND + 15}" text-anchor="middle">{value}</text>'
        x += width + 3


def picture():
    prior = ["1/3", "1/3", 0, 0, "1/3"]
    panels = [
        ("Flat", "the paper's game, t = 2", byzsel.solve(VALUES, 2, 4)),
        ("Sloping", "regret, t = 2", byzsel.solve(VALUES, 2, 4, objective="regret")),
        ("Stepped", "t is 0, 1 or 4, equally likely", byzsel.solve(VALUES, ell=4, prior=prior)),
    ]
    size = f'viewBox="0 0 {3 * PANEL} 215" font-family="sans-serif" font-size="13"'
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" {size}>']
    lines.append('<rect width="100%" height="100%" fill="white"/>')
    for index, content in enumerate(panels):
        lines += panel(12 + index * PANEL, *content)
    return "\n".join([*lines, "</svg>"]) + "\n"


if __name__ == "__main__":
    print(picture(), end="")
