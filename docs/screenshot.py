"""Takes the README's picture of the page again: python docs/screenshot.py"""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from byzverify.explain import explain

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_content(explain().render("html"))
    page.get_by_role("button", name="Projector mode").click()
    page.select_option("#slide-chapter", "lemma-8")
    page.evaluate("course.projector.show(course.projector.place + 1)")
    page.screenshot(path=Path(__file__).with_name("course.png"))
