"""Opening the page in real Chromium."""

from pathlib import Path

import pytest
from browsing import LAPTOP
from playwright.sync_api import sync_playwright

from support import tool

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]


@pytest.fixture(scope="module")
def browser():
    path = tool("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture(scope="module")
def tab(browser):
    """One for all tests, since opening a tab takes longer than most of them."""
    page = browser.new_page(reduced_motion="reduce")
    page.set_default_timeout(20_000)
    return page


@pytest.fixture
def visit(tab):
    """Opens a file. Any console message, script error or request for another fails the test."""
    complaints, addresses = [], []
    listeners = {
        "console": lambda message: complaints.append(message.text),
        "pageerror": lambda error: complaints.append(error),
        "request": lambda asked: asked.url in addresses or complaints.append(asked.url),
    }

    def open_file(name, link="", *, size=LAPTOP, color_scheme="light"):
        addresses.append(Path(name).resolve().as_uri())
        tab.set_viewport_size(size)
        tab.emulate_media(media="screen", color_scheme=color_scheme)
        tab.goto(addresses[-1] + link)
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_file
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not complaints


@pytest.fixture
def lesson(visit, byzsel_cli):
    def open_page(line, link="", **options):
        assert byzsel_cli(f"explain {line} -o lesson.html").code == 0
        return visit("lesson.html", link, **options)

    return open_page
