import pytest
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, sign_in

pytestmark = pytest.mark.thorough


def test_ticked_options_come_back_after_a_reload_and_are_marked(new_page, demo):
    page = new_page(demo, 360)
    sign_in(page, demo.account("assistant"))
    token = {"Authorization": f"Bearer {demo.account('assistant')['token']}"}
    started = page.request.post("/api/v1/me/practice", headers=token, data={"problem": "concept-pairs"})
    page.goto(f"/exercises/{started.json()['id']}")
    for option in ("A screw", "A ball in its", "A piston", "A lower pair with two"):
        page.get_by_label(option).check()
    page.reload()
    expect(page.locator(".restored")).to_be_visible()
    expect(page.locator(".option-list :checked")).to_have_count(4)
    page.click("text=Submit answers")
    expect(page.locator(".box.correct #lower")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("A wheel").check()
    expect(page.locator(".box.edited #lower")).to_be_visible()
