"""The moves of lemmas 4, 7, 8 and 10, in real Chromium."""

import pytest
from browsing import every_box, press, verdict


def test_the_proofs_can_start_from_the_games_strategy(lesson):
    page = lesson("4 8 -t 1 -l 1")
    page.get_by_label("Box 2, value 8").fill("1/8")
    page.get_by_label("Box 1, value 4").fill("3/4")
    press(page, "Start the proofs from this strategy")
    assert page.url.endswith("strategy=3/4,1/8")
    page.get_by_role("link", name="Lemma 7").press("Enter")
    assert every_box(page) == (["1/8", "3/4"], ["1", "3"]) and "holds 1/8" in verdict(page)
    jug = page.locator("#lemma-7 .activity .jug")
    before = jug.bounding_box()["height"]
    press(page, "Next move")
    assert every_box(page) == (["3/8", "1/4"], ["3", "1"])
    assert "frees 1/4" in verdict(page) and "holds 3/8" in verdict(page)
    assert jug.bounding_box()["height"] == pytest.approx(3 * before, rel=0.02)


@pytest.mark.parametrize(
    ("line", "marginals", "words"),
    [
        ("--lemma 4 8 4 -t 1 -l 1 --marginals 1/4,3/4", ["3/7", "4/7"], "guarantee is 16/7"),
        ("--lemma 8 8 4 2 -t 1 -l 2 --marginals 1,1/2,0", ["1/4", "1/2", "0"], "frees 3/4"),
        ("--lemma 10 2 2 1 1 -t 1 -l 3 --marginals .75,.75,.75,.75", None, "ε = 1/4"),
    ],
)
def test_the_exchanges(lesson, line, marginals, words):
    page = lesson(line)
    start = every_box(page)
    for _ in range(3):
        press(page, "Next move")
    assert every_box(page)[0] == (marginals or ["3/4", "3/4", "1", "1/2"])
    assert words in verdict(page)
    press(page, "Start again")
    assert every_box(page) == start
