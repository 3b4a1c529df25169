from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.steps import answers_to, assert_accessible, fill_answers, sign_in
from tests.running import running


@pytest.mark.thorough
def test_what_is_typed_is_handed_in_when_the_countdown_ends(new_page, tmp_path):
    """One student watches it end, with a clock that is a day wrong. The other has closed the page."""
    with running("demo", tmp_path, "--students", "2", variables={"LINKWORK_WORKERS": "1"}) as demo:
        watching, gone = pages = [new_page(demo, 360) for _ in range(2)]
        watching.clock.install(time=datetime.now(UTC) + timedelta(days=1))
        for number, page in enumerate(pages, start=1):
            sign_in(page, demo.account(f"student{number}"))
        end = (datetime.now(UTC) + timedelta(seconds=25)).isoformat()
        settings = {"mode": "exam", "time_limit_minutes": 60, "closes_at": end, "solutions": "after-closing"}
        body = {"title": "Final", "items": [{"problem": "four-bar-analysis"}], **settings}
        exam = demo.api("instructor", "/courses/1/assignments", body)
        for page in pages:
            page.goto(f"/assignments/{exam['id']}")
            page.click("text=Start now")
            expect(page.get_by_role("timer")).to_contain_text("00:")
            fill_answers(page, answers_to(page))
        with gone.expect_response(lambda response: "class=" in (response.request.post_data or "")[-40:]):
            gone.locator("[name=class]").dispatch_event("input")
        gone.context.close()
        expect(watching.locator("#score")).to_contain_text("Attempt 1: 100%", timeout=30_000)
        assert_accessible(watching)
        work = f"/assignments/{exam['id']}/students/2"
        for _ in range(30):
            if demo.api("instructor", work)["items"][0]["points"] is None:
                watching.wait_for_timeout(500)
        assert demo.api("instructor", work)["items"][0]["points"] == 10
        watching.context.close()
