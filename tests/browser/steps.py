"""What browser tests often do."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.coursework import four_bar_answers


def sign_in(page, account):
    if not page.locator("#password").count():
        page.goto("/sign-in")
    page.fill("#login", account["login"])
    page.fill("#password", account["password"])
    page.click("main button")


def fill_answers(page, answers):
    for name, text in answers.items():
        box = page.locator(f'[name="{name}"]')
        if name == "class":
            box.select_option(text)
        else:
            box.fill(text)


def assert_fits_the_width(page):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url


def assert_accessible(page):
    assert_fits_the_width(page)
    results = Axe().run(page)
    assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"


def open_demo_exercise(page, demo, login):
    sign_in(page, demo.account(login))
    page.click("text=Mechanisms")
    page.locator("main ol a").first.click()


def answers_to(page):
    """Worked from the numbers that the page shows."""
    expect(page.locator(".brief dd")).to_have_count(7)
    shown = (text.replace("−", "-") for text in page.locator(".brief dd").all_inner_texts())
    values = (float(re.match(r"-?[\d.]+", text)[0]) for text in shown)
    names = ("L1", "L2", "L3", "L4", "theta2", "omega2", "alpha2")
    return four_bar_answers(dict(zip(names, values, strict=True)))


def follow(page, name):
    """On a phone, most links are folded into the menu."""
    page.wait_for_load_state()
    link = page.get_by_role("link", name=name).first
    if not link.is_visible() and page.locator(".menu > summary").is_visible():
        page.click(".menu > summary")
    link.click()
