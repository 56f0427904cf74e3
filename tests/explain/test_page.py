"""The lesson page, in real Chromium."""

import random
from fractions import Fraction as F
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from byzsel.core.brief import decimal
from byzsel.core.game import best_reply, guarantee
from byzsel.reference.sweep import highest_level, water_fill
from byzverify.generate import FAMILIES, random_instance
from support import AWKWARD_LABELS, FIGURE, PUZZLE, labelled_csv, tool

THIRTY = " ".join(map(str, range(3, 91, 3))) + " -t 4 -l 12"


@pytest.fixture(scope="module")
def browser():
    path = tool("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def lesson(browser, byzsel_cli):
    """Opens an instance's page. Any console message, script error or request fails the test."""
    complaints, pages = [], []

    def open_page(instance, **options):
        assert byzsel_cli(f"explain {instance} -o lesson.html").code == 0
        page, address = browser.new_page(**options), Path("lesson.html").resolve().as_uri()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: request.url == address or complaints.append(request.url))
        page.goto(address)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert not complaints


def marginals(page):
    return page.locator("#water tr:nth-child(3) td").all_inner_texts()


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_dragging_the_level(lesson):
    page = lesson(FIGURE)
    handle, floor = (
        centre(page.locator("[data-key=handle]")),
        centre(page.locator("#vessels .axis").last)[1],
    )
    assert "leaves 27. That is the optimum" in page.inner_text("#verdict")
    page.mouse.move(*handle)
    page.mouse.down()
    page.mouse.move(handle[0] + 90, floor + (handle[1] - floor) * 7 / 8, steps=5)
    page.mouse.up()
    assert page.input_value("#level") == "7" and marginals(page) == [
        "7/12",
        "7/8",
        "7/8",
        "1",
        "1",
        "2/3",
        "0",
    ]
    assert "empties box 1, which leaves 26. That is 1 short" in page.inner_text("#verdict")
    water = page.locator("#vessels [data-key=water-1]").bounding_box()
    assert water["y"] == pytest.approx(centre(page.locator("[data-key=handle]"))[1], abs=1)
    corner = centre(page.locator("#curve .ours.dot").nth(1))
    page.mouse.click(*corner)
    assert page.input_value("#level") == "6" and centre(
        page.locator("#curve .ring")
    ) == pytest.approx(corner, abs=1)


def test_the_keyboard_alone(lesson):
    page = lesson(PUZZLE)
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    assert marginals(page) == ["7/15", "8/15", "0", "0"]
    levels = []
    for _ in range(5):
        page.keyboard.press("ArrowLeft")
        levels.append(F(page.input_value("#level")))
    assert levels == sorted(set(levels), reverse=True)
    page.keyboard.press("Tab")
    page.keyboard.type("9")
    assert "from 0 to 56/15" in page.inner_text("#verdict")
    page.keyboard.press("Backspace")
    page.keyboard.type("2.1")
    assert marginals(page) == ["21/80", "3/10", "21/50", "7/400"]
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert marginals(page) == ["35/201", "40/201", "56/201", "70/201"]


def test_your_own_strategy(lesson):
    page = lesson(PUZZLE)

    def reply(*chances):
        for field, chance in zip(
            page.locator(".chance input[type=text]").all(), chances, strict=True
        ):
            field.fill(chance)
        return page.inner_text("#reply")

    assert "empties box 1, which leaves 7/2 (3.5). That is 203/262" in reply("1/2", "0.5", "0", "")
    assert "empties box 4, which leaves 2/5 (0.4)" in reply("0.05", "0", "0", "1/2")
    assert "sum to 3/2" in reply("1", "1/2", "0", "0")
    assert all(
        "box 2 must be a number" in reply("0", bad, "0", "0") for bad in ("2", "-1", "1/0", "x")
    )
    page.click("#reveal")
    assert "560/131" in page.inner_text("#reply") and "That is the optimum" in page.inner_text(
        "#reply"
    )


def test_the_script_agrees_with_python(lesson):
    page, rng = lesson(PUZZLE), random.Random(0)
    script = """([values, t, ell, level]) => {
        const v = values.map(Fraction.parse), p = waterFill(v, ell, Fraction.parse(level));
        const reply = bestReply(v, t, p.toReversed());
        return [p.map(String), reply.emptied, `${reply.guarantee}`, reply.guarantee.decimal(6)];
    }"""
    for family in [*FAMILIES.values()] * 15:
        instance = random_instance(rng, rng.randint(2, 12), family, extended=False)
        v, t, ell = instance.fractions(), instance.t, instance.ell
        level = highest_level(v, t, ell) * F(rng.randint(1, 7), 7)
        p = water_fill(v, ell, level)
        *found, rounded = page.evaluate(script, [list(map(str, v)), t, ell, str(level)])
        assert found == [
            list(map(str, p)),
            best_reply(v, t, p[::-1]),
            str(earned := guarantee(v, t, p[::-1])),
        ]
        assert abs(F(rounded) - F(decimal(earned))) <= earned / 10**5


@pytest.mark.parametrize(
    "instance",
    [
        PUZZLE,
        THIRTY,
        "1000 1 1 -t 1 -l 2",
        "0 0 -t 1 -l 1",
        "5 0 7 -t 0 -l 3",
        "3e400 2e400 1e-400 -t 1 -l 1",
    ],
    ids=lambda instance: instance[:20],
)
def test_on_a_phone(lesson, instance):
    page = lesson(instance, viewport={"width": 360, "height": 700}, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert "That is the optimum" in page.inner_text("#verdict")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(18, 22, 28)"


def test_without_javascript_and_in_print(lesson):
    page = lesson(PUZZLE, java_script_enabled=False)
    assert page.is_visible("#vessels svg") and page.locator("#proof math mfrac").count() > 50
    assert not page.is_visible("#slider") and "560/131" in page.inner_text("#verdict")
    assert (
        page.locator("#lemmas .node").count() == 11
        and "Lemma 11" in page.locator(".node.refuted").text_content()
    )
    page = lesson(PUZZLE, color_scheme="dark")
    page.emulate_media(media="print")
    assert not page.is_visible("#slider") and page.is_visible("#vessels svg")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"


def test_a_large_instance_gets_a_static_page(lesson):
    page = lesson(" ".join(map(str, range(1, 500))) + " -t 40 -l 100")
    assert (
        "40 of 499 boxes are drawn" in page.inner_text("#vessels")
        and page.locator("script").count() == 0
    )


def test_labels_stay_text(lesson):
    page = lesson(f"--file {labelled_csv()} -t 2 -l 3")
    assert all(
        label in page.inner_text(part)
        for label in AWKWARD_LABELS
        for part in ("#water", "#try", "#proof")
    )
    assert page.locator("img").count() == 0
