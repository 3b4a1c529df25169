"""Hints, drafts and announcements. The demo is shared, so these work on practice of their own."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    assert_accessible,
    assert_fits_the_width,
    fill_answers,
    follow,
    open_demo_exercise,
    sign_in,
)

THETA3 = '[name="open.theta3"]'
TYPED = {"open.theta3": "12,5", "open.theta4": "80", "class": "2"}


@pytest.fixture
def practising(new_page, demo):
    def open_practice(login, **options):
        page = new_page(demo, 360, **options)
        open_demo_exercise(page, demo, login)
        page.click("text=Try another like this")
        expect(page.locator(".kicker")).to_contain_text("Practice")
        fill_answers(page, TYPED)
        return page

    return open_practice


def expect_typed(page):
    for name, text in TYPED.items():
        expect(page.locator(f'[name="{name}"]')).to_have_value(text)


def test_hints_work_without_javascript_and_use_what_is_typed(practising):
    page = practising("student3", java_script_enabled=False)
    page.get_by_label("Hint: Angular velocities, Open").click()
    for _ in range(2):
        page.click("text=Next hint")
    third = page.locator('[id="hint-open.velocity-3"]')
    expect(third).to_contain_text("12.5")
    expect(third).to_be_in_viewport()
    expect_typed(page)
    assert_fits_the_width(page)
    page.press(THETA3, "Enter")  # It must send the answers, though a hint's button comes first.
    expect(page.locator("#score")).to_contain_text("after 3 hints")


def test_a_draft_survives_a_reload_until_it_is_sent_or_discarded(practising):
    page = practising("student3")
    page.reload()
    expect_typed(page)
    expect(page.locator("#draft")).to_contain_text("has not been sent", use_inner_text=True)
    page.click("text=Submit answers")
    expect(page.locator("#score")).to_be_focused()
    assert page.title().startswith("Attempt 1: ")
    assert page.evaluate("localStorage.length") == 0
    page.fill(THETA3, "99")
    page.goto("/")
    page.go_back()
    expect(page.locator(THETA3)).to_have_value("99")
    page.reload()
    expect(page.locator(THETA3)).to_have_value("99")
    expect(page.locator(".box.edited")).to_have_count(1)
    page.click("text=Discard it")
    page.reload()
    expect_typed(page)


def test_a_draft_survives_a_dropped_connection(practising):
    page = practising("student4")
    address = page.url
    page.context.set_offline(True)
    page.click("text=Submit answers")
    expect(page.locator("#offline")).to_be_visible()
    page.context.set_offline(False)
    page.route(address, lambda route: route.abort("connectionreset"), times=1)
    with page.expect_event("requestfailed"):
        page.click("text=Submit answers")
    reopened = page.context.new_page()
    reopened.goto(address)
    expect_typed(reopened)
    expect(reopened.locator("#score")).to_have_count(0)


def test_a_draft_never_replaces_what_was_typed_while_its_script_loaded(practising):
    page = practising("student4")
    held = []
    page.route("**/draft.js", lambda route: held.append(route))
    with page.expect_request("**/draft.js"):
        page.reload(wait_until="commit")
    page.fill(THETA3, "99")
    held[0].continue_()
    expect(page.locator('[name="open.theta4"]')).to_have_value("80")
    expect(page.locator(THETA3)).to_have_value("99")


def test_a_draft_waits_through_an_ended_sign_in(practising, demo):
    page = practising("student4")
    page.context.clear_cookies()
    page.reload()
    sign_in(page, demo.account("student4"))
    expect_typed(page)


@pytest.mark.thorough
def test_the_students_pages_pass_axe_in_spanish_and_the_dark(new_page, demo):
    page = new_page(demo, 360, locale="es", color_scheme="dark")

    open_demo_exercise(page, demo, "student6")
    page.locator(".hint-buttons button").first.click()
    assert_accessible(page)
    page.click(".kicker a")
    follow(page, "Mechanisms")
    page.locator("section:has-text('Week 1') ol a").click()
    page.click("text=Ver la solución paso a paso")
    assert_accessible(page)
    page.goto("/practice")
    assert_accessible(page)


@pytest.mark.thorough
def test_a_long_equation_stays_in_sight_and_a_finished_exercise_has_no_empty_card(new_page, demo):
    page = new_page(demo, 360)
    sign_in(page, demo.account("instructor"))
    page.goto("/practice")
    page.locator("form:has([value=four-bar-velocity-equations])").last.evaluate("form => form.submit()")
    box = page.locator('[name="omega4"]')
    box.fill(f"({' + '.join(['L2*w2*sin(th2 - th3)'] * 6)})/(L4*sin(th4 - th3))")
    box.press("Enter")
    expect(page.locator("#score")).to_contain_text("Attempt 1")
    assert box.evaluate("box => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight")
    assert_accessible(page)
    exercise = page.url
    page.locator("[action*=give-up] button").click()
    page.wait_for_url("**/solution")
    page.goto(exercise)
    expect(page.locator(".finish")).to_be_hidden()
