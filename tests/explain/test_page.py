"""The page, in real Chromium: by mouse, by keyboard, and as an accessibility check sees it."""

import re
from fractions import Fraction as F
from pathlib import Path

import pytest
from browsing import PHONE, centre, chapters, drag, edit, press, verdict, violations

from byzverify.explain import explain
from byzverify.explain.topics import TOPICS
from support import AWKWARD_LABELS, FIGURE, PUZZLE, labelled_csv

PROJECTOR = {"width": 1366, "height": 768}
TWENTY_FIVE = " ".join(str(100 - 3 * j - j % 4) for j in range(25)) + " -t 4 -l 12"


def marginals(page):
    """Those under the vessels of the chapter's first figure."""
    figure = page.locator(".chapter:visible figure").first
    words = figure.locator("text.ours").all_text_contents()
    return words[words.index("p") + 1 :]


def test_the_game_comes_first_and_keeps_its_answer(lesson):
    page = lesson("")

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
        assert "Box 2 needs a number" in page.inner_text("#game .problem")
    press(page, "Next idea")
    page.get_by_label("Box 3, slider").press("ArrowRight")  # it takes from the last that has some
    assert marginals(page) == ["1/2", "49/100", "1/100", "0"]
    assert not re.search(r"131|4\.27|short of", page.inner_text("body"))
    press(page, "Reveal the optimum")
    assert "560/131" in verdict(page) and "That is the optimum" in verdict(page)


def test_edited_numbers_reach_every_chapter_and_the_link(lesson):
    page = lesson("")
    edit(page, values="2 12 8 8 6 4 3", ell="5")
    page.get_by_role("link", name="The ceiling").click()
    assert page.url.endswith("#ceiling&values=2,12,8,8,6,4,3&t=1&ell=5")
    page.reload()
    assert "Our best guarantee is 27" in verdict(page)
    page.go_back()
    page.go_back()
    assert page.input_value("[name=values]") == "8 7 5 4" and page.is_visible("#game")
    page.get_by_role("link", name="Lemma 11").click()
    assert page.input_value("[name=values]") == "10 6 5 4 3"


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
    assert "length 3 guarantees 6" in verdict(page)
    page.get_by_role("link", name="Theorem 3").first.click()
    press(page, "Box 2")
    press(page, "Play 1,000")
    assert "expects 27. That is the optimum" in verdict(page)
    assert 26 < float(re.search(r"averaged ~([\d.]+\d)", verdict(page))[1]) < 28


def test_slices_and_the_dual(lesson):
    page = lesson("--lemma lemma-5")
    for number, water in enumerate(["0", "1/2", "0", "1/2"], 1):
        page.get_by_label(f"Slice {number}, water").fill(water)
    assert f"guarantee is {(F(56, 15) + F(280, 67)) / 2} " in verdict(page)
    for _ in range(2):
        press(page, "Move the worst slice")
    assert marginals(page) == ["35/131", "40/131", "56/131", "0"]
    for T, said in [("4.27", "slice 3 has a greater"), ("560/131", "least"), ("5", "T can fall")]:
        page.get_by_label("Bound T, exactly").fill(T)
        assert said in verdict(page) and page.locator(".red.fill").count() == (T == "4.27")


def test_the_comb(lesson):
    page = lesson("--lemma 6 3 2 1 -t 1 -l 2 --marginals 2/3,2/3,2/3")
    strip = page.locator(".dragged-across")
    x, y = centre(strip)
    drag(page, (x, y), (x + 0.4 * strip.bounding_box()["width"], y))
    assert "opens boxes 2, 3. So does every U from 2/3 up to 1" in verdict(page)
    page.get_by_role("slider").press("Home")
    assert "opens boxes 1, 2" in verdict(page)
    press(page, "Draw 1,000")
    seen = re.findall(r"(\d+)%", page.inner_text(".panel tr:last-child"))
    assert len(seen) == 3 and all(57 <= int(x) <= 76 for x in seen)  # six standard deviations


def test_dragging_the_level(lesson):
    page = lesson(f"{FIGURE} --lemma 9")
    x, y = centre(page.locator(".dragged-upright .dashes"))
    floor = centre(page.locator(".dragged-upright .axis"))[1]
    assert "leaves 27. That is the optimum" in verdict(page)
    drag(page, (x, y), (x + 90, floor + (y - floor) * 7 / 8))
    assert marginals(page)[:7] == ["7/12", "7/8", "7/8", "1", "1", "2/3", "0"]
    assert "empties box 1, which leaves 26. That is 1 short" in verdict(page)
    page = lesson(f"{FIGURE} --lemma 11")
    corner = centre(page.locator(".dragged-across .ours.dot").nth(1))
    page.mouse.click(*corner)
    assert page.get_by_label("Level E, exactly").input_value() == "6"
    assert centre(page.locator(".dragged-across .ink.dot")) == pytest.approx(corner, abs=1)


def test_the_level_by_keyboard(lesson):
    page = lesson(f"{PUZZLE} --lemma 9")
    page.get_by_role("slider").press("End")
    assert marginals(page)[:4] == ["7/15", "8/15", "0", "0"]
    page.keyboard.press("Tab")
    page.keyboard.type("9")
    assert "from 0 to 56/15" in page.inner_text(".panel .problem")
    page.keyboard.press("Backspace")
    page.keyboard.type("2.1")
    assert marginals(page)[:4] == ["21/80", "3/10", "21/50", "7/400"]
    edit(page, values=TWENTY_FIVE.partition(" -t")[0], t="4", ell="12")
    field = page.get_by_label("Level E, exactly")  # a long level is rounded, and never cut off
    assert not field.input_value() and field.get_attribute("placeholder").startswith("~")


def test_the_pseudocode_marks_its_line_as_it_runs(lesson):
    """On 10 6 5 4 3, box 3 joins the level after a fall of 1, which gains 1/15."""
    page = lesson("--lemma 11")
    for number in "2345672":
        press(page, "Next line")
        assert page.inner_text("tr[aria-current] td") == number
    assert "E = 5, G = 38/3, k = 3" in verdict(page).replace("\xa0", " ")
    page.evaluate("while (course.steps.get(course.projector.slides.at(-1))());")
    assert "It returns E = 5, with G = 38/3" in verdict(page)


def test_pushing_the_ceiling_down(lesson):
    page = lesson("--lemma ceiling")
    assert "ceiling is 8." in verdict(page)
    page.get_by_label("Box 1, slider").press("End")
    assert "ceiling is 7." in verdict(page)
    for box, chance in enumerate(["61/131", "51/131", "19/131"], 1):
        page.get_by_label(f"Box {box}, value").fill(chance)
    assert "ceiling is 560/131" in verdict(page) and "It meets our guarantee" in verdict(page)


def test_every_chapter_shows_its_control_on_arrival(lesson):
    page = lesson("", size=PROJECTOR)
    for id in list(TOPICS):
        page.evaluate("(id) => course.goTo(byId(id))", id)
        box = page.locator(f"#{id} .slide").first.bounding_box()
        assert box["y"] + box["height"] <= PROJECTOR["height"], id
        assert page.locator(f"#{id} .slide").first.locator("button:visible").count()


def test_the_remote_makes_the_moves_and_every_slide_fits_a_screen_and_a_page(lesson):
    page = lesson("", size=PROJECTOR)
    press(page, "Projector mode")
    page.evaluate("document.activeElement.blur()")
    for key in ("PageDown", "ArrowRight", " ", "PageDown"):
        page.keyboard.press(key)
    assert page.locator(".ladder b").all_inner_texts() == ["0", "3.5", "~3.73", "~4.18", "~4.27"]
    page.keyboard.press("PageDown")
    assert page.locator(".slide:visible").count() == 1 and page.is_visible(".current .statement")
    slides = page.evaluate("""() => course.projector.slides.map((slide, place) => {
        course.projector.show(place);
        const sizes = [...slide.children].map((x) => +x.style.getPropertyValue("--size") || 1);
        return slide.scrollHeight <= slide.clientHeight ? Math.min(...sizes) : 0;
    })""")
    assert 40 <= len(slides) <= 60 and min(slides) >= 0.8
    page.select_option("#slide-chapter", "lemma-7")
    before, number = page.inner_text(".current"), page.inner_text("#slide-number")
    page.keyboard.press("PageDown")
    assert page.inner_text("#slide-number") == number and page.inner_text(".current") != before
    page.emulate_media(media="null")
    printed = page.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", printed)) == len(slides)
    page.keyboard.press("Escape")
    assert page.is_visible("#editor")


# A slide's numbers, and its figure's symbols and coloured areas, as Python wrote them and as drawn.
BOTH_VERSIONS = """([id, html]) => {
    window.written ??= new DOMParser().parseFromString(html, "text/html");
    return [written.getElementById(id), byId(id)].map((chapter) => {
        const parts = chapter.querySelectorAll(".notes, .slide[data-control=''] .numbers");
        return [...parts].map((part) => {
            const copy = part.cloneNode(true);
            const marks = [...copy.querySelectorAll(".symbol, .fill")]
                .filter((x) => x.textContent || x.localName === "rect")
                .map((x) => x.getAttribute("class") + x.textContent);
            for (const each of copy.querySelectorAll("figure")) each.remove();
            for (const each of copy.querySelectorAll("mfrac")) each.firstChild.after("/");
            return [marks.sort(), copy.textContent.replace(/\\s/g, "").replaceAll("~", "∼")];
        });
    });
}"""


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
def test_every_chapter_fits_a_phone_and_shows_what_python_drew(lesson, line):
    labelled_csv()
    page, html = lesson(line, size=PHONE), Path("lesson.html").read_text("utf-8")
    for id in chapters(page):
        page.evaluate(
            """(id) => {
            for (const each of byId(id).querySelectorAll(".panel button:not(.not-on-slides)")) {
                each.click();
            }
        }""",
            id,
        )
        assert page.evaluate("document.documentElement.scrollWidth") == 360, id
        uncued = """[...document.querySelectorAll(".scroll:not(.overflows)")]
            .filter((box) => box.scrollWidth > box.clientWidth + 1).length"""
        assert page.evaluate(uncued) == 0
        assert not re.search("NaN|undefined|Infinity", page.inner_html(f"#{id}"))
        if id != "map":
            written, drawn = page.evaluate(BOTH_VERSIONS, [id, html if id == "game" else ""])
            assert written == drawn and written[1][0], id


def test_axe_finds_nothing_in_any_chapter(lesson):
    """axe is slow, so it sees all chapters at once, and each formula as a single word."""
    page = lesson("3 2 1 -t 1 -l 2", size=PHONE)
    page.evaluate("""() => {
        for (const chapter of course.chapters) {
            course.bringUpToDate(chapter);
            chapter.hidden = false;
        }
        for (const each of document.querySelectorAll("math")) each.replaceWith(each.textContent);
        markOverflow();
    }""")
    assert violations(page, rules={"color-contrast": {"enabled": False}}) == ""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_in_the_colours(lesson, scheme):
    """axe cannot judge the colours of formulas, so each coloured symbol becomes a word."""
    page = lesson("--lemma 5", color_scheme=scheme)
    page.evaluate("course.projector.start(); course.projector.show(6)")
    page.evaluate("""() => {
        const symbol = document.querySelector(".current math .violet");
        for (const colour of ["blue", "red", "green", "gold", "violet"]) {
            symbol.setAttribute("class", colour);
            const { color, backgroundColor } = getComputedStyle(symbol);
            const word = bold("", colour);
            Object.assign(word.style, { color, backgroundColor, fontSize: "12px" });
            document.querySelector(".current .panel").append(word, " ");
        }
    }""")
    assert "Not a bound" in verdict(page) and violations(page) == ""


def test_axe_would_notice_a_fault(lesson):
    page = lesson("--exercises --lemma 7")
    assert violations(page) == ""
    page.evaluate("document.querySelector('label').replaceWith(element('input'))")
    assert "label" in violations(page)


def test_without_javascript(browser):
    page = browser.new_page(java_script_enabled=False)
    page.set_content(explain(lemma="lemma-7").render("html"))
    assert page.locator(".slide figure:visible").count() == 4 and not page.is_visible("#editor")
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
    assert page.is_visible("#ceiling .numbers math >> nth=0") and not page.is_visible("#project")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"


def test_a_large_instance_is_summarised_until_a_small_one_is_typed(lesson):
    page = lesson(" ".join(map(str, range(1, 500))) + " -t 40 -l 100", "#definition-9")
    assert "Your optimum is" in page.inner_text("header") and "too long" in page.inner_text("main")
    edit(page, values="8 7 5 4", t="1", ell="1")
    assert "560/131" in verdict(page) and "499" not in page.inner_text("body")


def test_labels_stay_text(lesson):
    page = lesson(f"--lemma game --file {labelled_csv()} -t 2 -l 3")
    assert all(label in page.inner_text(".panel") for label in AWKWARD_LABELS)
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
