"""The page, in real Chromium: by mouse, by keyboard, and as an accessibility check sees it."""

import re

import pytest
from browsing import PHONE, centre, chapters, drag, edit, every_box, press, verdict, violations

from byzverify.explain import explain
from support import AWKWARD_LABELS, FIGURE, PUZZLE, labelled_csv

TWENTY_FIVE = " ".join(str(100 - 3 * j - j % 4) for j in range(25)) + " -t 4 -l 12"


def test_the_game_comes_first_and_keeps_its_answer(lesson):
    page = lesson(PUZZLE)

    def reply(*chances):
        fields = page.locator("#game .chance input[type=text]").all()
        for field, chance in zip(fields, chances, strict=True):
            field.fill(chance)
        return verdict(page)

    assert "empties box 1, which leaves 7/2 (3.5)" in reply("1/2", "0.5", "0", "")
    assert "empties box 4, which leaves 2/5 (0.4)" in reply("0.05", "0", "0", "1/2")
    assert "sum to 3/2" in reply("1", "1/2", "0", "0")
    for bad in ("2", "-1", "1/0", "x"):
        page.get_by_label("Box 2, value").fill(bad)
        assert "box 2 must be a number" in page.inner_text("#game .problem")
    assert not re.search(r"131|4\.27|short of", page.inner_text("body"))
    press(page, "Reveal the optimum")
    assert "560/131" in verdict(page) and "That is the optimum" in verdict(page)


def test_a_slider_takes_what_it_needs_from_other_boxes(lesson):
    page = lesson(f"{PUZZLE} --lemma game")
    page.get_by_label("Box 2, slider").press("ArrowRight")
    fields = page.locator(".chance input[type=text]").all()
    assert [field.input_value() for field in fields] == ["1/4", "13/50", "1/4", "6/25"]
    assert "leaves 403/100" in verdict(page)  # 7 · 0.26 + 5 · 0.25 + 4 · 0.24


def test_edited_numbers_reach_every_chapter_and_the_link(lesson):
    page = lesson(PUZZLE)
    edit(page, values="2 12 8 8 6 4 3", ell="5")
    page.get_by_role("link", name="The ceiling").click()
    assert page.url.endswith("#ceiling&values=2,12,8,8,6,4,3&t=1&ell=5")
    page.reload()
    assert "We can guarantee 27" in page.text_content("#ceiling .as-edited")
    page.go_back()
    page.go_back()
    assert page.input_value("[name=values]") == "8 7 5 4" and page.is_visible("#game")


def test_bad_numbers_change_nothing(lesson):
    page = lesson(f"{PUZZLE} --lemma 8", "#lemma-8&values=1,x&t=1&ell=1")
    assert "link is damaged" in page.inner_text("#editor-status") and page.is_visible("#lemma-8")
    before = page.inner_text("main")
    for name, words, message in [
        ("strategy", "1 1 0 0", "sums to 2, but ℓ is 1"),
        ("t", "5", "from 0 to 4"),
        ("values", "<img src=x>", "box 1: “<img” is not a number"),
    ]:
        edit(page, **{name: words})
        assert message in page.inner_text("#editor-status")
        assert page.get_attribute(f"[name={name}]", "aria-invalid") == "true"
    assert page.inner_text("main") == before


def test_teams_prefixes_and_replies(lesson):
    page = lesson(FIGURE, "#theorem-1")
    assert "leaves 15. Another team" in verdict(page)  # 6 + 4 + 3 + 2
    press(page, "Box 1")
    press(page, "Box 2")
    assert "leaves 26. No fixed team does better" in verdict(page)
    page.get_by_role("link", name="Theorem 2").first.click()
    press(page, "Add a box")
    assert "(3 − 1) × 3 = 6" in verdict(page)
    page.get_by_role("link", name="Theorem 3").first.click()
    press(page, "Box 2")
    press(page, "Play 1,000")
    assert "expects 27. That is the optimum" in verdict(page)
    assert 26 < float(re.search(r"averaged ~([\d.]+\d)", verdict(page))[1]) < 28


def test_dragging_t_until_the_dual_is_feasible(lesson):
    page = lesson("--lemma lemma-5")
    field = page.get_by_label("Bound T, exactly")
    field.fill("4.27")
    assert "not feasible. The prefix sum of length 3" in verdict(page)
    assert page.locator(".failing").count() == 1
    press(page, "Higher zero")
    assert field.input_value() == "560/131" and "the least such bound" in verdict(page)
    page.get_by_role("slider").press("End")
    assert "T can fall" in verdict(page) and page.locator(".failing").count() == 0


def test_the_comb(lesson):
    page = lesson("--lemma 6 3 2 1 -t 1 -l 2 --marginals 2/3,2/3,2/3")
    strip = page.locator(".dragged-across")
    x, y = centre(strip)
    drag(page, centre(page.locator(".handle")), (x + 0.4 * strip.bounding_box()["width"], y))
    assert "opens boxes 2, 3. So does every U from 2/3 up to 1" in verdict(page)
    page.get_by_role("slider").press("Home")
    assert "opens boxes 1, 2" in verdict(page)
    press(page, "Draw 1,000")
    seen = [
        int(x) for x in re.findall(r"(\d+)%", " ".join(page.locator("text").all_text_contents()))
    ]
    assert len(seen) == 3 and all(57 <= share <= 76 for share in seen)  # six standard deviations


def test_dragging_the_level(lesson):
    page = lesson(f"{FIGURE} --lemma 9")
    handle = page.locator(".handle")
    floor = centre(page.locator(".dragged-upright .axis").last)[1]
    x, y = centre(handle)
    assert "leaves 27. That is the optimum" in verdict(page)
    drag(page, (x, y), (x + 90, floor + (y - floor) * 7 / 8))
    assert every_box(page)[0] == ["7/12", "7/8", "7/8", "1", "1", "2/3", "0"]
    assert "empties box 1, which leaves 26. That is 1 short" in verdict(page)
    corner = centre(page.locator(".dragged-across .ours.dot").nth(1))
    page.mouse.click(*corner)
    assert page.get_by_label("Level E, exactly").input_value() == "6"
    assert centre(page.locator(".dragged-across .ring")) == pytest.approx(corner, abs=1)


def test_the_level_by_keyboard(lesson):
    page = lesson(f"{PUZZLE} --lemma 9")
    while page.evaluate("document.activeElement.type") != "range":
        page.keyboard.press("Tab")
    page.keyboard.press("End")
    assert every_box(page)[0] == ["7/15", "8/15", "0", "0"]
    page.keyboard.press("Tab")
    page.keyboard.type("9")
    assert "from 0 to 56/15" in page.inner_text(".activity .problem")
    page.keyboard.press("Backspace")
    page.keyboard.type("2.1")
    assert every_box(page)[0] == ["21/80", "3/10", "21/50", "7/400"]
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert every_box(page)[0] == ["35/201", "40/201", "56/201", "70/201"]


def test_a_long_level_is_rounded_and_never_cut_off(lesson):
    page = lesson(f"{TWENTY_FIVE} --lemma 9")
    field = page.get_by_label("Level E, exactly")
    assert field.input_value() == "" and re.fullmatch(
        r"~\d\d\.\d+", field.get_attribute("placeholder")
    )


def test_the_sweep_as_printed_and_as_repaired(lesson):
    page = lesson("--lemma 11")
    for _ in range(3):
        press(page, "Next breakpoint")
        assert "So far the two agree" in verdict(page)
    press(page, "Next breakpoint")
    assert "They part at step 5" in verdict(page) and "never ends" in verdict(page)
    assert page.locator(".failing").count() == 2
    edit(page, values="8 7 5 4", ell="1")
    assert "reports 4313/1005" in verdict(page)


def test_pushing_the_ceiling_down(lesson):
    page = lesson("--lemma ceiling")
    assert "ceiling is 8." in verdict(page)
    page.get_by_label("Box 1, slider").press("End")
    assert "ceiling is 7." in verdict(page)
    for box, chance in enumerate(["61/131", "51/131", "19/131"], 1):
        page.get_by_label(f"Box {box}, value").fill(chance)
    assert "ceiling is 560/131" in verdict(page) and "It meets the guarantee" in verdict(page)


def test_projector_mode_fits_one_step_on_the_screen(lesson):
    page = lesson(PUZZLE)
    press(page, "Projector mode")
    page.keyboard.press("ArrowRight")
    assert page.locator(".step:visible").count() == 1 and "Terms" in page.inner_text("main")
    page.keyboard.press("PageUp")
    sizes = page.evaluate("""() => range(200).map(() => {
        const root = document.documentElement, size = course.projector.size;
        const fits = root.scrollHeight <= root.clientHeight && root.scrollWidth <= root.clientWidth;
        if (course.chapter.id !== 'map' || course.projector.place < 2) course.projector.move(1);
        return fits ? size : 0;
    })""")
    assert min(sizes) >= 15 and page.is_visible("#map")
    page.keyboard.press("Escape")
    assert page.is_visible("#editor")


SAME_WORDS = """(chapter) => [".as-written", ".as-edited"].map((name) => {
    const copy = byId(chapter).querySelector(name).cloneNode(true);
    for (const each of copy.querySelectorAll("figure")) each.replaceWith("[figure]");
    for (const each of copy.querySelectorAll("mfrac")) each.firstChild.after("/");
    return copy.textContent.replace(/\\s/g, "").replaceAll("~", "∼");
})"""


@pytest.mark.parametrize(
    "line",
    [
        f"{TWENTY_FIVE} --level 40",
        "0 0 -t 1 -l 0",
        "5 0 7.25 -t 0 -l 3 --marginals 1/2,1,0",
        "3e400 2e400 1e-400 -t 1 -l 1",
        "--file labels.csv -t 2 -l 3",
    ],
    ids=lambda line: line[:20],
)
def test_every_chapter_fits_a_phone_and_says_what_python_wrote(lesson, line):
    labelled_csv()
    page = lesson(line, size=PHONE)
    for id in chapters(page):
        page.evaluate(
            """(id) => {
            for (const button of byId(id).querySelectorAll(".panel button")) button.click();
        }""",
            id,
        )
        assert page.evaluate("document.documentElement.scrollWidth") == 360, id
        uncued = """[...document.querySelectorAll(".scroll:not(.overflows)")]
            .filter((box) => box.scrollWidth > box.clientWidth + 1).length"""
        assert page.evaluate(uncued) == 0
        assert not re.search("NaN|undefined|Infinity", page.inner_html(f"#{id}"))
        if id == "game":  # its last button has adopted a strategy
            page.go_back()
        if id != "map":
            written, edited = page.evaluate(SAME_WORDS, id)
            assert written == edited != ""


def test_axe_finds_nothing_in_any_chapter(lesson):
    """axe is slow, so it sees all chapters at once, and each formula as a single word."""
    page = lesson("3 2 1 -t 1 -l 2", size=PHONE)
    page.evaluate("""() => {
        for (const chapter of course.chapters) {
            course.bringUpToDate(chapter);
            chapter.hidden = false;
        }
        for (const stale of document.querySelectorAll(".as-written")) stale.remove();
        for (const each of document.querySelectorAll("math")) each.replaceWith(each.textContent);
        markOverflow();
    }""")
    assert violations(page, rules={"color-contrast": {"enabled": False}}) == ""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_in_the_colours(lesson, scheme):
    """This slide has every colour of text, and each kind of button."""
    page = lesson(f"{PUZZLE} --lemma 11", color_scheme=scheme)
    page.evaluate("course.projector.start(); course.projector.show(3)")
    press(page, "Next breakpoint")
    press(page, "Next breakpoint")
    assert "They part" in verdict(page) and violations(page) == ""


def test_axe_would_notice_a_fault(lesson):
    page = lesson("--exercises --lemma 7")
    assert violations(page) == ""
    page.evaluate("document.querySelector('label').replaceWith(element('input'))")
    assert "label" in violations(page)


def test_without_javascript(browser):
    page = browser.new_page(java_script_enabled=False)
    page.set_content(explain(lemma="lemma-7").render("html"))
    assert page.is_visible(".as-written figure >> nth=0") and not page.is_visible("#editor")
    page.close()


def test_the_map_and_printing(lesson):
    page = lesson("2 1 -t 1 -l 1", "#map", color_scheme="dark")
    assert page.locator(".node").count() == 11
    assert page.locator(".node.error").text_content().strip() == "Lemma 11 !!"
    assert page.locator(".node.gap").text_content().strip() == "Lemma 10 !"
    page.locator(".node.gap").press("Enter")
    assert page.is_visible("#lemma-10")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert page.is_visible("#ceiling .as-edited table >> nth=0") and not page.is_visible("#project")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"


def test_a_large_instance_is_summarised_until_a_small_one_is_typed(lesson):
    page = lesson(" ".join(map(str, range(1, 500))) + " -t 40 -l 100", "#definition-9")
    assert "40 of 499 boxes are drawn" in page.inner_text("main") and "too long" in verdict(page)
    edit(page, values="8 7 5 4", t="1", ell="1")
    assert "560/131" in verdict(page) and "499" not in page.inner_text("main")


def test_labels_stay_text(lesson):
    page = lesson(f"--lemma game --file {labelled_csv()} -t 2 -l 3")
    for part in (".activity", ".as-edited"):
        assert all(label in page.inner_text(part) for label in AWKWARD_LABELS)
    assert page.locator("img").count() == 0


def test_in_a_notebook_the_page_works_and_keeps_its_styles_to_itself(visit, tmp_path):
    host = tmp_path / "notebook.html"
    host.write_text(f"<h2>Mine</h2>{explain([8, 7, 5, 4], 1, 1)._repr_html_()}", "utf-8-sig")
    page = visit(host)
    inside = page.frame_locator("iframe")
    inside.get_by_role("link", name="The ceiling").click()
    inside.get_by_label("Values", exact=True).fill("3 2 1")
    inside.get_by_role("button", name="Apply").click()
    assert "ceiling is 3" in inside.locator("#ceiling .verdict").inner_text()
    assert page.evaluate("document.styleSheets.length + document.scripts.length") == 0
