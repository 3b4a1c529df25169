import pytest
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, sign_in

pytestmark = pytest.mark.thorough


def post(demo, login, path, body=b""):
    """For routes that take or return no JSON."""
    demo.fetch(f"/api/v1{path}", body, {"Authorization": f"Bearer {demo.account(login)['token']}"})


def tab_to(page, target):
    for _ in range(80):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    raise AssertionError(f"The keyboard does not reach {target}")


def test_a_student_answers_by_keyboard_on_a_phone(new_page, demo):
    course = demo.api("instructor", "/courses")["items"][-1]["id"]
    survey = demo.api("instructor", f"/courses/{course}/surveys", {"title": "By keyboard"})["id"]
    post(demo, "instructor", f"/surveys/{survey}/open")
    page = new_page(demo, 360)
    sign_in(page, demo.account("student6"))
    page.goto(f"/courses/{course}/surveys")
    tab_to(page, page.get_by_role("link", name="By keyboard"))
    page.keyboard.press("Enter")
    expect(page.locator("main .notice")).to_contain_text("stored apart")
    assert_accessible(page)

    tab_to(page, page.get_by_role("radio").first)
    # Item 1 is rated 4. Item 2 is rated, and then skipped after all. The others are rated 2.
    for key in (
        ["ArrowRight"] * 3 + ["Tab", "Space"] + ["ArrowRight"] * 5 + ["Tab", "ArrowRight"] * 11 + ["Tab"]
    ):
        page.keyboard.press(key)
    page.keyboard.type("Typed on a phone")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Thank you")

    for number in range(1, 5):
        post(demo, f"student{number}", f"/surveys/{survey}/responses", b'{"answers": {"13": 5}}')
    teacher = new_page(demo, 360, color_scheme="dark")
    sign_in(teacher, demo.account("instructor"))
    teacher.goto(f"/surveys/{survey}")
    teacher.click("text=Close the survey…")
    teacher.click("text=Close it now")
    expect(teacher.locator(".comments")).to_have_text("Typed on a phone")
    assert_accessible(teacher)
    sections = demo.api("instructor", f"/surveys/{survey}/results")["sections"]
    means = [item["score"]["mean"] for section in sections for item in section["items"]]
    assert means[:12] == [4, None, *[2] * 10]
