"""Takes the README's picture of the page again: python docs/screenshot.py"""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from byzverify.explain import explain

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1240, "height": 1080}, reduced_motion="reduce")
    page.set_content(explain([12, 8, 6, 5, 4, 3], t=2, ell=3).render("html"))
    page.get_by_role("link", name="Lemma 8").click()
    page.get_by_role("button", name="Next move").click()
    page.evaluate("scrollTo(0, 0)")
    page.screenshot(path=Path(__file__).with_name("course.png"))
