"""Working the page in a browser. The fixtures that open it are in conftest.py."""

from axe_playwright_python.sync_playwright import Axe

PHONE, LAPTOP = {"width": 360, "height": 700}, {"width": 1280, "height": 720}


def verdict(page):
    return " ".join(page.locator(".verdict:visible").all_inner_texts())


def press(page, name):
    """By keyboard."""
    page.get_by_role("button", name=name, exact=True).press("Enter")


def centre(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def chapters(page):
    """Opens each in turn."""
    for id in page.evaluate("course.chapters.map(({ id }) => id)"):
        page.evaluate("(id) => course.goTo(byId(id))", id)
        yield id


def edit(page, **texts):
    for name, words in texts.items():
        page.fill(f"#editor [name={name}]", words)
    page.keyboard.press("Enter")


def violations(page, **options):
    found = Axe().run(page, options={"resultTypes": ["violations"], **options})
    return found.generate_snapshot() if found.violations_count else ""
