"""Only a registered platform's hosts are called, posted to, or allowed to frame a page."""

import time

import pytest
from flask import Response
from sqlalchemy import event
from sqlalchemy.exc import OperationalError

from app.lti.adapter import transport
from app.lti.claims import DEEP_LINKING, GRADES, ROSTER
from app.lti.origins import origin_of
from app.web.database import db
from tests.lti.steps import on, undelivered


def sync_error(instructor, course):
    return instructor.api("POST", f"/courses/{course.id}/lti/roster").json["error"]["message"]


def test_no_claim_redirect_or_next_page_leads_to_another_host(linked, instructor, course, stranger, graded):
    foreign = f"{stranger.address}/members"
    for answer in [
        ("", 302, {"Location": foreign}),
        ({"members": []}, {"Link": f'<{foreign}>; rel="next"'}),
        {"members": [], "next": foreign},
    ]:
        linked.platform.interfere = on("/members", answer)
        assert f"named {stranger.address}, which is not" in sync_error(instructor, course)

    linked.platform.interfere = on("/scores", ("", 307, {"Location": foreign}))
    graded.submit(graded.right)
    linked.work()
    assert "not one of its registered sites" in undelivered(instructor, course)[0][1]

    linked.platform.interfere = on("/keys", ("", 302, {"Location": foreign}))
    assert "not one of its registered sites" in linked.launch("s1", key="another").text

    linked.platform.interfere = None
    grades = {"scope": ["https://purl.imsglobal.org/spec/lti-ags/scope/score"], "lineitem": foreign}
    linked.launch("t1", 0, claims={ROSTER: {"context_memberships_url": foreign}, GRADES: grades})
    linked.work()
    assert "not one of its registered sites" in sync_error(instructor, course)
    assert "not one of its registered sites" in undelivered(instructor, course)[0][1]
    assert stranger.calls == []

    linked.admin.api("PUT", "/lti/platforms/1", linked.platform.details() | {"sites": [stranger.address]})
    linked.skip_the_backoff()
    linked.work()
    assert stranger.calls == ["/members/scores"]


def test_a_picked_assignment_is_not_posted_to_another_host(linked, assignment, visitor, stranger):
    settings = {
        "accept_types": ["ltiResourceLink"],
        "accept_presentation_document_targets": ["iframe"],
        "deep_link_return_url": stranger.address,
    }
    picker = linked.launch("t1", "pick", visitor, {DEEP_LINKING: settings}).request.path
    page = visitor.post(picker, {"assignment_ids": assignment["id"]})
    assert ("not one of its registered sites" in page.text, "JWT" in page.text) == (True, False)


def test_a_slow_or_endless_answer_is_given_up(linked, instructor, course, monkeypatch):
    monkeypatch.setattr(transport, "ANSWER_SECONDS", 0.3)

    def drip():
        for _ in range(20):
            time.sleep(0.05)
            yield " "

    for interfere in (lambda request: time.sleep(0.6), lambda request: Response(drip())):
        linked.platform.interfere = interfere
        assert "did not answer in time" in sync_error(instructor, course)
    monkeypatch.setattr(transport, "ANSWER_SECONDS", 15)
    linked.platform.interfere = on("/members", " " * (transport.LARGEST_ANSWER_BYTES + 1))
    assert "too large" in sync_error(instructor, course)


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("HTTPS://Campus.test:443/a?b=@c", "https://campus.test"),
        ("http://campus.test:443", "http://campus.test:443"),
        ("https://campus.test@other.test/", None),
        ("https://campus.test\\@other.test/", None),
        ("https://campus.test; script-src *", None),
        ("https://*.campus.test", None),
        ("javascript://campus.test/%0Aalert(1)", None),
    ],
)
def test_an_address_has_one_origin_or_none(url, origin):
    assert origin_of(url) == origin


def framers(visitor):
    policy = visitor.client.get("/sign-in", headers={"Sec-Fetch-Dest": "iframe"}).headers
    return policy["Content-Security-Policy"].partition("frame-ancestors ")[2]


def test_only_registered_platforms_may_frame_pages(admin, visitor, platform):
    assert framers(visitor) == "'none'"
    admin.api("POST", "/lti/platforms", platform.details() | {"sites": ["https://campus.test/courses"]})
    assert framers(visitor) == f"{platform.address} https://campus.test"
    admin.api("DELETE", "/lti/platforms/1")
    assert framers(visitor) == "'none'"


def test_the_page_about_an_outage_can_still_be_framed(app, campus, student):
    def fail(*_details):
        raise OperationalError("", None, Exception("down"))

    framers(student)
    with app.app_context():
        engine = db.engine
    event.listen(engine, "before_cursor_execute", fail)
    try:
        page = student.get("/")
    finally:
        event.remove(engine, "before_cursor_execute", fail)
    assert page.status_code == 503
    assert page.headers["Content-Security-Policy"].endswith(campus.platform.address)
