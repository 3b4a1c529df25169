"""Linkwork at 127.0.0.1, in the frame of a platform at localhost, which is another site."""

import pytest
from flask import Flask
from playwright.sync_api import expect

from config import Settings
from tests.browser.steps import fill_answers
from tests.lti.classroom import Classroom, wait_until
from tests.lti.platform import Platform, serving
from tests.operations.service import browser as http_client

pytestmark = pytest.mark.thorough


@pytest.fixture(scope="module")
def school(browser, tmp_path_factory):
    with Platform.running() as platform:
        classroom = Classroom.linked(Settings(data=tmp_path_factory.mktemp("lti")), platform, students=2)
        with classroom.service.served() as server:
            platform.tool, platform.tool_keys = server.address, None
            yield server, platform, classroom.service.exercises[0].right


def answer(view, answers):
    view.locator("main ol a").first.click()
    fill_answers(view, answers)
    view.locator("main button[type=submit]").first.click()


def test_in_a_frame_an_instructor_picks_and_a_students_score_reaches_the_platform(school, new_page, browser):
    server, platform, right = school
    page = new_page(server)
    tool = page.frame_locator("iframe")
    page.goto(f"{platform.address}/course/t1/pick")
    tool.get_by_label("Week 1").check()
    tool.get_by_role("button", name="Add to the course").click()
    expect(tool.get_by_text("Added to the course")).to_be_visible()
    assert len(platform.picked) == 2

    # Not `new_page`, to which Chromium's note that it ignores autofocus in such a frame is an error.
    with browser.new_context(locale="en") as context:
        page = context.new_page()
        tool = page.frame_locator("iframe")
        page.goto(f"{platform.address}/course/s1/0")
        answer(tool, right)
        wait_until(lambda: platform.scores("s1") == [10])
        tool.get_by_text("Español").click()
        tool.get_by_role("link", name="Cursos").click()
        expect(tool.locator("h1")).to_have_text("Tus cursos")
        page.goto(server.address)
        assert page.url.endswith("/sign-in"), "The frame's sign-in holds only inside the platform."


def without_cookies(route):
    """Chromium keeps partitioned cookies in any frame, so Safari's refusal is imitated."""
    asked = route.request
    with http_client() as session:
        redirect = session.request(asked.method, asked.url, data=asked.post_data_json, allow_redirects=False)
    route.fulfill(status=redirect.status_code, headers={"Location": redirect.headers["Location"]})


def test_a_pick_made_in_a_new_window_returns_through_the_frame(school, new_page):
    server, platform, _right = school
    page, before = new_page(server), len(platform.picked)
    page.route(lambda url: url.startswith(f"{server.address}/lti/login"), without_cookies)
    page.goto(f"{platform.address}/posting/t1/pick")
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_text("Open in a new window").click()
    window = opened.value
    window.get_by_label("Week 1").check()
    with window.expect_event("close"):
        window.get_by_role("button", name="Add to the course").click(no_wait_after=True)
    expect(page).to_have_title("Picked")
    assert len(platform.picked) == before + 1


def test_the_longest_hint_passes_a_real_server(school, new_page):
    server, platform, _right = school
    page = new_page(server)
    page.goto(f"{platform.address}/course/s2/home.{'x' * 7995}")
    expect(page.frame_locator("iframe").get_by_text("Week 1")).to_be_visible()


def test_a_frame_without_cookies_offers_a_window_that_works(school, new_page):
    server, platform, right = school
    page = new_page(server, width=360)
    page.route("**/lti/login?*", without_cookies)
    page.goto(f"{platform.address}/course/s2/0")
    with page.context.expect_page() as opened:
        page.frame_locator("iframe").get_by_text("Open in a new window").click()
    answer(opened.value, right)
    wait_until(lambda: platform.scores("s2") == [10])


def test_another_site_cannot_frame_a_page(school, browser):
    server, _platform, _right = school
    site = Flask(__name__)
    site.get("/")(lambda: f'<iframe src="{server.address}/sign-in"></iframe>')
    with serving(site) as port, browser.new_context() as context:
        page = context.new_page()
        with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
            page.goto(f"http://localhost:{port}/")
        assert page.frame_locator("iframe").locator("#password").count() == 0
