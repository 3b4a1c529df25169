"""A real Chromium against a real server. Set CHROMIUM to the browser's path if it is not on PATH."""

import os
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.running import running

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        pytest.skip("Browser tests need Chromium: install it, or set CHROMIUM to its path.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def demo(browser, tmp_path_factory):
    """Shared by the tests, so each takes a student of its own."""
    with running(
        "demo", tmp_path_factory.mktemp("demo"), "--students", "6", variables={"LINKWORK_WORKERS": "1"}
    ) as server:
        yield server


@pytest.fixture
def new_page(browser):
    """Opens pages that share no cookies. A script error, or a blocked or missing file, fails the test."""
    contexts, faults = [], []

    def note_console(message):
        # A refused form is a page too, and the browser logs its status.
        if message.type == "error" and not re.search(r"status of 4(00|01|09|22)", message.text):
            faults.append(message.text)

    def open_page(server, width=1280, **options):
        viewport = {"width": width, "height": 800}
        contexts.append(
            browser.new_context(base_url=server.address, viewport=viewport, **{"locale": "en"} | options)
        )
        page = contexts[-1].new_page()
        page.on("console", note_console)
        page.on("pageerror", faults.append)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
