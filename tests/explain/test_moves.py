"""The games of lemmas 4, 7, 8 and 10, in real Chromium: by mouse, by touch and by keyboard."""

import re
from contextlib import contextmanager
from fractions import Fraction as F
from itertools import pairwise

from browsing import press, violations

PROJECTOR, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}

# The heights are 2, 3 and 1, and the jug holds 1/2. The guarantee is 2 + 1.
SORTING = "--lemma 7 8 4 2 -t 1 -l 2 --marginals 1/4,3/4,1/2"
# The heights are 6, 2 and 1, and the jug holds 1/4. The guarantee is 2 + 1.
LEVELLING = "--lemma 8 8 4 2 -t 1 -l 2 --marginals 3/4,1/2,1/2"
# The heights are 4, 4, 2 and 1, and the jug is empty. The guarantee is 4 + 2 + 1.
POURING = "--lemma 10 8 8 4 2 -t 1 -l 2 --marginals 1/2,1/2,1/2,1/2"
TWELVE = "--lemma 10 97 83 71 64 59 47 41 33 29 19 13 11 -t 3 -l 5"


def said(page):
    return " ".join(page.inner_text(".moves-verdict").split())


def guarantee(page):
    return page.inner_text(".moves-score b")


def heights(page):
    return page.locator(".moves [role=slider] span:last-child").all_inner_texts()


def vessel(page, box):
    return page.locator(".moves-slot").nth(-1 if box == "jug" else box - 1)


def spot(page, box, share=0.5):
    """A point in a vessel, at a share of the picture's height."""
    edges = vessel(page, box).evaluate("""(slot) => {
        slot.scrollIntoView({ block: "nearest" });
        return slot.querySelector(".moves-tank").getBoundingClientRect();
    }""")
    return edges["x"] + edges["width"] / 2, edges["y"] + (1 - share) * edges["height"]


def hold(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)


def drag(page, start, end):
    hold(page, start, end)
    page.mouse.up()


def carry(page, source, target):
    drag(page, spot(page, source), spot(page, target))


def keys(page, box, *names):
    vessel(page, box).focus()
    for name in names:
        page.keyboard.press(name)


def project(page):
    press(page, "Projector mode")
    while not page.is_visible(".moves"):
        page.keyboard.press("PageDown")


@contextmanager
def finger(page):
    """Gives a function that touches the first of some points, and slides through the others."""
    session = page.context.new_cdp_session(page)
    session.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(*points):
        for place, (x, y) in enumerate(points):
            event = {"type": "touchMove" if place else "touchStart"}
            session.send("Input.dispatchTouchEvent", event | {"touchPoints": [{"x": x, "y": y}]})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    yield touch
    session.detach()


def test_swapping_by_mouse_on_a_projector(lesson):
    page = lesson(SORTING, size=PROJECTOR)
    project(page)
    carry(page, 2, 3)
    assert heights(page) == ["2", "1", "2"] and "its brim is at 2" in said(page)
    assert "stays 3" in said(page) and "Not yet: box 3 stands above box 2" in said(page)
    press(page, "Undo")
    carry(page, 1, 3)  # box 1 gives up 1/8, and box 3 takes 1/2
    assert "in order already. The wider one rises, which costs 3/8" in said(page)
    press(page, "Start again")
    carry(page, 2, 1)  # box 2 gives up 1/4, and box 1 takes 1/8
    assert heights(page) == ["3", "2", "1"] and "frees 1/8" in said(page)
    assert "stays 3. Won" in said(page) and vessel(page, "jug").inner_text().split()[1] == "5/8"


def test_a_shape_that_is_reached_at_a_loss_does_not_win(lesson):
    page = lesson(LEVELLING, size=PROJECTOR)  # the picture is 8 high
    hold(page, spot(page, 1, 6 / 8), spot(page, 1, 1.1 / 8))
    assert guarantee(page) == "2" and "Not" not in said(page)
    page.mouse.up()
    assert "counts up to 2, where the adversary starts" in said(page)
    drag(page, spot(page, 2, 2 / 8), spot(page, 2, 0.9 / 8))
    assert heights(page) == ["1", "1", "1"] and "Won" not in said(page)
    assert "Not won: the top heights are equal, but the guarantee is 1 below" in said(page)
    press(page, "Hint")
    assert "no move left. Undo" in said(page)
    press(page, "Start again")
    drag(page, spot(page, 1, 6 / 8), spot(page, 1, 4.1 / 8))
    assert heights(page)[0] == "4" and "earns nothing" in said(page) and "Not yet" in said(page)
    carry(page, 1, "jug")
    assert heights(page) == ["2", "2", "1"] and "stays 3. Won" in said(page)


def test_dragging_stops_where_the_water_ends(lesson):
    page = lesson(LEVELLING)
    drag(page, spot(page, 2, 2 / 8), spot(page, 2, 1))
    assert heights(page) == ["6", "3", "1"] and "rises by 1, to 4" in said(page)
    carry(page, "jug", 3)
    assert "Nothing moves: the jug is empty" in said(page)
    hold(page, spot(page, 1, 6 / 8), spot(page, 1, 0))
    page.keyboard.press("Escape")
    page.mouse.up()
    assert heights(page) == ["6", "3", "1"]


def test_pouring_by_touch_on_a_phone(lesson):
    page = lesson(POURING, size=PHONE)  # the picture is 6 high
    page.evaluate("document.querySelector('.moves').scrollIntoView({ block: 'center' })")
    scrolled = page.evaluate("scrollY")
    with finger(page) as touch:
        touch(*(spot(page, 2, height / 6) for height in (4, 3, 2, 1.1)))
        assert heights(page) == ["4", "1", "2", "1"] and page.evaluate("scrollY") == scrolled > 0
        press(page, "Undo")
        touch(spot(page, 3), spot(page, 4))
        assert "the height 2 in box 4, but 4 in box 3" in said(page)
        assert "falls by 1, to 6. Not yet" in said(page)
        press(page, "Undo")
        touch(spot(page, 4), spot(page, 3), spot(page, 1))
        assert "empties box 1, so its water above 4 earns nothing" in said(page)
        assert guarantee(page) == "6"
        press(page, "Undo")
        touch(spot(page, 4))
        page.wait_for_selector(".moves .picked")
        touch(spot(page, 3))
        page.wait_for_selector(".moves .picked", state="detached")
    assert heights(page) == ["4", "4", "4", "0"] and "rises by 1, to 8. Won" in said(page)


def test_the_keyboard_plays_without_turning_the_slide(lesson):
    page = lesson("--lemma 4 8 4 -t 1 -l 1 --marginals 1/4,3/4", size=PROJECTOR)
    project(page)
    slide = page.inner_text("#slide-number")
    keys(page, 2, "ArrowDown", "ArrowDown")
    assert heights(page) == ["2", "0"] and "falls by 2, to 0" in said(page)
    keys(page, 2, "End", "Enter", "Escape", "ArrowLeft", "Space", "ArrowRight", "Enter")
    assert heights(page) == ["3", "2"] and "Not yet: the jug is not empty" in said(page)
    assert vessel(page, 2).get_attribute("aria-valuetext") == "height 2, marginal 1/2"
    press(page, "Scale up")  # from 3/8 and 1/2
    assert heights(page) == ["24/7", "16/7"] and "to 16/7. Won" in said(page)
    assert page.inner_text("#slide-number") == slide and not page.is_visible("#editor")
    assert page.get_attribute(".moves-verdict", "role") == "status"


def test_a_hint_starts_from_the_current_state(lesson):
    page = lesson(POURING)
    press(page, "Hint")
    assert "pour ε = 1/2 into box 3" in said(page) and guarantee(page) == "7"
    keys(page, 3, "Home")  # 4, 4, 0, 1
    press(page, "Hint")
    assert "swap the heights of box 3 and box 4. That will not win back" in said(page)
    assert "to-rise" in vessel(page, 3).get_attribute("class")
    assert "to-fall" in vessel(page, 4).get_attribute("class")
    press(page, "Make the move")
    assert heights(page) == ["4", "4", "1", "0"] and "Not won" in said(page)
    assert page.locator(".to-rise, .to-fall").count() == 0


def test_step_makes_the_proofs_moves_and_then_says_that_none_is_left(lesson):
    page = lesson("--lemma 10 2 2 1 1 -t 1 -l 3 --marginals .75,.75,.75,.75")
    made = page.evaluate("""() => {
        const { elements, step } = makeTheMoves("lemma-10", course.lesson);
        document.querySelector(".moves").replaceWith(...elements);
        return [step(), step()];
    }""")
    assert made == [True, False] and heights(page) == ["3/2", "3/2", "1", "1/2"]
    assert "ε = 1/4" in said(page) and "stays 3. Won" in said(page)


def test_an_optimal_strategy_still_leaves_moves_to_make(lesson):
    page = lesson("--lemma 7 8 7 5 4 -t 1 -l 1 --marginals 35/131,40/131,56/131,0")
    assert any(F(a) < F(b) for a, b in pairwise(heights(page)))
    assert "this is a careless one" in said(page)


def test_too_many_boxes_give_way_to_an_example(lesson):
    page = lesson("--lemma 8 13 12 11 10 9 8 7 6 5 4 3 2 1 -t 2 -l 4")
    assert "too many to drag, so this is an example" in said(page) and len(heights(page)) == 5


def test_decimal_values_give_decimals_throughout(lesson):
    page = lesson("--lemma 7 7.5 2.25 -t 1 -l 1 --marginals 1/10,9/10")
    assert heights(page) == ["0.75", "2.025"]
    carry(page, 1, 2)  # from 0.1 and 0.9 to 0.27 and 1/3
    assert "frees ~0.397" in said(page) and "/" not in page.inner_text(".moves")


def test_twelve_boxes_fit_both_screens_and_axe_finds_nothing(lesson):
    page = lesson(TWELVE, size=PHONE, color_scheme="dark")
    keys(page, 2, "Home")
    press(page, "Hint")
    targets = "(all) => all.map((x) => Math.min(x.offsetWidth, x.offsetHeight))"
    assert min(page.locator(".moves-slot, .moves button:visible").evaluate_all(targets)) >= 24
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert page.locator(".moves").bounding_box()["height"] < PHONE["height"]
    page.evaluate("for (const each of document.querySelectorAll('math')) each.remove()")  # slow
    assert violations(page) == ""
    page.set_viewport_size(PROJECTOR)
    page.emulate_media(color_scheme="light")
    project(page)
    carry(page, 5, 12)
    game, bar = (page.locator(name).bounding_box() for name in (".moves", "#slides"))
    assert game["y"] > 0 and game["y"] + game["height"] <= bar["y"]
    assert violations(page) == ""


RANDOM_PLAY = """() => {
  let seed = 1;
  const below = (n) => (seed = (48271 * seed) % 2147483647) % n;
  const ids = Object.keys(STEPS_OF_PROOFS);
  return range(160).map((round) => {
    const values = range(1 + below(6)).map(() => Fraction.of(below(9)));
    const [t, ell] = [below(values.length), round % 4 ? below(values.length + 1) : 1];
    const game = WaterGame.on(ids[round % 4], new Lesson({ values, t, ell }));
    const state = (said) => ({ p: game.p.map(String), won: game.isWon, said });
    const states = [state("")];
    const play = (move) => {
      game.make(move);
      states.push(state(new Commentary(game, false).tell(move)));
    };
    const ends = [...range(game.v.length), JUG];
    for (const _ of range(below(5))) {
      const [from] = ends.splice(below(ends.length), 1);
      play(game.carry(from, ends[below(ends.length)]));
      ends.push(from);
    }
    const byHand = states.length;
    while (game.proofsMove()) play(game.proofsMove());
    return { id: game.id, v: game.v.map(String), t: game.t, ell: game.ell, states, byHand };
  });
}"""


def has_shape(id, v, t, p):
    h = [value * chance for value, chance in zip(v, p, strict=True)]
    has_room = [height < min(h[0], value) for height, value in zip(h, v, strict=True)]
    is_poured = not any(has_room[i] and any(p[i + 1 :]) for i in range(len(v)))
    extra = {
        "lemma-4": sum(p) == 1,
        "lemma-8": h[0] == h[t],
        "lemma-10": h[0] == h[t] and is_poured,
    }
    return h == sorted(h, reverse=True) and extra.get(id, True)


def test_random_play_is_legal_and_is_judged_by_the_definitions(lesson):
    for game in lesson(SORTING).evaluate(RANDOM_PLAY):
        v, t, worths = list(map(F, game["v"])), game["t"], []
        for place, state in enumerate(game["states"]):
            p = list(map(F, state["p"]))
            assert min(p) >= 0 and max(p) <= 1 and sum(p) <= game["ell"]
            worths.append(sum(sorted(map(F.__mul__, v, p), reverse=True)[t:]))
            shaped = has_shape(game["id"], v, t, p)
            assert state["won"] == (shaped and worths[-1] >= worths[0])
            if place == 0:
                assert not shaped
            elif told := re.search(r"(rises|falls|stays)(?: by \S+ to)? (\S+)\.$", state["said"]):
                change = worths[-1] - worths[-2]
                assert told[1] == ("rises" if change > 0 else "falls" if change else "stays")
                assert F(told[2]) == worths[-1] and (change >= 0 or place < game["byHand"])
            else:
                assert state["said"].startswith("Nothing moves") and worths[-1] == worths[-2]
        assert shaped or not any(p)
