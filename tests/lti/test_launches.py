import time

import jwt
import pytest

from app.courses.models import Course, Role
from app.lti import handshake
from app.lti.claims import Message, Person
from app.lti.roles import role_from
from app.web.database import db
from app.web.models import Model
from tests.coursework import change, hours, new_assignment
from tests.lti.platform import INSTRUCTOR, LEARNER, ROLE
from tests.lti.steps import LTI, on, roles
from tests.people import Visitor, boxes, new_course


def row_counts(app):
    with app.app_context():
        return {t.name: len(db.session.execute(t.select()).all()) for t in Model.metadata.sorted_tables}


def test_an_instructor_new_to_linkwork_makes_the_course_and_a_student_walks_in(app, campus, visitor):
    before = row_counts(app)["users"]
    assert "not set up in Linkwork yet" in campus.launch("s1").text
    assert row_counts(app)["users"] == before
    page = campus.launch("t1", visitor=visitor)
    page = visitor.post(page.request.path, {"new": ""})
    page = visitor.post(page.request.path, boxes(page))
    assert "Theory of Machines" in page.text
    page = campus.launch("s1")
    assert (page.request.path, "Sign out" in page.text) == ("/courses/1/assignments", True)
    members = campus.person("t1").api("GET", "/courses/1/members").json["items"]
    assert [(m["user"]["name"], m["role"]) for m in members] == [
        ("Marta Ríos", "instructor"),
        ("Ana Peña", "student"),
    ]


def test_a_bad_launch_is_refused_with_its_reason_and_creates_nothing(app, linked):
    linked.platform.people["new"] = ("Eva", [LEARNER])
    clock, before = int(time.time()), row_counts(app)
    for reason, tampering in [
        ("signature does not match", {"key": "another"}),
        ("not a registered platform", {"claims": {"iss": "https://elsewhere.test"}}),
        ("not a registered platform", {"claims": {"iss": "\0"}}),
        ("meant for another tool", {"claims": {"aud": "other", "azp": "other"}}),
        ("meant for another tool", {"claims": {"aud": "other"}}),
        ("meant for another tool", {"claims": {"aud": ["linkwork", "other"], "azp": "other"}}),
        ("meant for another tool", {"claims": {"aud": None, "azp": None}}),
        ("deployment “other”", {"claims": {f"{LTI}deployment_id": "other"}}),
        ("has expired", {"claims": {"exp": clock - 120}}),
        ("has expired", {"claims": {"exp": None}}),
        ("dated in the future", {"claims": {"iat": clock + 600}}),
        ("state or nonce is wrong", {"claims": {"nonce": "made up"}}),
        ("not a valid LTI 1.3 message", {"claims": {f"{LTI}version": "1.1"}}),
        ("not a valid LTI 1.3 message", {"claims": {f"{LTI}resource_link": "text"}}),
        ("from inside a course", {"claims": {f"{LTI}context": None}}),
        ("only printable", {"claims": {"sub": "a\0\ud800"}}),
        ("NaN", {"claims": {"name": float("nan")}}),
        ("none of those roles", {"claims": {f"{LTI}roles": [f"{ROLE}#Mentor"]}}),
    ]:
        page = linked.launch("new", **tampering)
        assert (page.status_code, reason in page.text, "Sign out" in page.text) == (400, True, False), (
            tampering
        )
    assert row_counts(app) == before


def test_tokens_that_are_unsigned_or_unreadable_are_refused(linked, visitor):
    form = linked.message(visitor, "s1")
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    kid = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    unsigned = [jwt.encode(claims, None, "none", kid), jwt.encode(claims, "x" * 32, "HS256", kid)]
    for id_token in [*unsigned, "", "a.b.c", "W10.W10.x", "é.\0."]:
        assert visitor.client.post("/lti/launch", data=form | {"id_token": id_token}).status_code == 400
    assert "login_required" in visitor.client.post("/lti/launch", data={"error": "login_required"}).text
    assert "login_hint: is required" in visitor.get("/lti/login?iss=x").text
    assert "not a registered platform" in visitor.get("/lti/login?iss=%00&login_hint=x").text


def test_a_launch_works_once(app, linked, visitor):
    form = linked.message(visitor, "s1")
    assert "Sign out" in visitor.post("/lti/launch", form).text
    visitor.post("/sign-out")
    before = row_counts(app)
    page = visitor.post("/lti/launch", form)
    assert ("already used" in page.text, "Sign out" in page.text) == (True, False)
    other_state = linked.message(visitor, "s1")["state"]
    assert "nonce is wrong" in visitor.post("/lti/launch", form | {"state": other_state}).text
    assert row_counts(app) == before


def test_a_launch_cannot_be_planted_in_another_browser(app, linked, visitor):
    page = Visitor(app).post("/lti/launch", linked.message(visitor, "s1"))
    assert ("another browser" in page.text, "Sign out" in page.text) == (True, False)


def test_an_unfinished_launch_does_not_sign_in_again_after_signing_out(linked, visitor):
    picker = linked.launch("t1", "pick", visitor).request.path
    visitor.post("/sign-out")
    assert "already used" in visitor.get(picker.removesuffix("/pick")).text


def test_a_login_that_took_too_long_has_expired(linked, monkeypatch):
    monkeypatch.setattr(handshake, "LIFETIME", -handshake.LIFETIME)
    assert "has expired" in linked.launch("s1").text


def test_a_platform_clock_that_is_a_little_off_does_no_harm(linked):
    clock = int(time.time())
    for claims in ({"iat": clock + 30, "nbf": clock + 30}, {"exp": clock - 3}):
        assert "Sign out" in linked.launch("s1", claims=claims).text


def test_cookies_do_not_grow_with_launches_and_two_tabs_can_launch_at_once(linked, visitor):
    tabs = [linked.message(visitor, "s1") for _ in range(25)]
    pages = [visitor.post("/lti/launch", form) for form in tabs]
    assert all("Sign out" in page.text for page in pages)
    assert len({len(page.request.headers["Cookie"]) // 100 for page in pages}) <= 2
    assert len(visitor.client._cookies) == 2


def test_keys_are_remembered_and_fetched_again_for_an_unknown_key_id(linked):
    linked.launch("s1")
    assert linked.platform.calls.count("/keys") == 1
    linked.platform.key = "another"
    assert "Sign out" in linked.launch("s1").text
    assert linked.platform.calls.count("/keys") == 2


def test_a_broken_key_set_is_named(campus):
    campus.platform.interfere = on("/keys", ("Down for maintenance", 503))
    assert "did not answer with a set of keys" in campus.launch("t1").text


@pytest.mark.parametrize(
    ("uris", "role"),
    [
        ([LEARNER, "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"], Role.STUDENT),
        (["http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator"], None),
        ([INSTRUCTOR, f"{ROLE}/Instructor#TeachingAssistant"], Role.ASSISTANT),
        ([f"{ROLE}/Learner#Instructor"], Role.STUDENT),
        (["Instructor", "Learner"], Role.INSTRUCTOR),
        ([f"{ROLE}#ContentDeveloper"], None),
    ],
)
def test_only_roles_in_the_course_count(uris, role):
    assert role_from(uris) is role


def test_a_role_set_here_stands_until_the_platform_gives_another(linked, instructor, course):
    members = instructor.api("GET", f"/courses/{course.id}/members?search=Ana").json["items"]
    instructor.api("PATCH", f"/courses/{course.id}/members/{members[0]['id']}", {"role": "dropped"})
    assert "You were dropped" in linked.launch("s1").text
    linked.launch("s1", claims={f"{LTI}roles": [f"{ROLE}/Instructor#TeachingAssistant"]})
    linked.launch("t1", claims={f"{LTI}roles": [LEARNER]})
    assert roles(instructor, course) == {
        "Instructor": "instructor",
        "Ana Peña": "assistant",
        "Luis Gil": "student",
    }


def test_a_picked_assignment_opens_from_its_activity(linked, instructor, assignment):
    activity = linked.pick(assignment)
    [item] = linked.platform.picked
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Week 1", 10)
    assert linked.launch("s1", activity).request.path == f"/assignments/{assignment['id']}"
    change(instructor, assignment, opens_at=hours(1))
    assert "has not opened yet" in linked.launch("s1", activity).text
    page = linked.launch("s1", activity, claims={f"{LTI}launch_presentation": {"locale": "es-CO"}})
    assert '<html lang="es"' in page.text


def test_only_an_instructor_picks_and_only_from_the_course(app, linked, visitor, outsider):
    assert linked.launch("s1", "pick").status_code == 403
    course_id = outsider.api("GET", "/courses").json["items"][0]["id"]
    foreign = new_assignment(outsider, Course(id=course_id))
    picker = linked.launch("t1", "pick", visitor).request.path
    assert visitor.post(picker, {"assignment_ids": foreign["id"]}).status_code == 404
    answer = jwt.decode(
        boxes(visitor.post(picker, {"cancel": ""}))["JWT"], options={"verify_signature": False}
    )
    assert answer["https://purl.imsglobal.org/spec/lti-dl/claim/content_items"] == []
    assert answer["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == {"module": 7}


def test_a_copied_course_finds_its_own_copy_of_the_assignment(app, linked, instructor, course, assignment):
    activity = linked.pick(assignment)
    next_term = {f"{LTI}context": {"id": "course-2", "title": "Next term"}}
    page = linked.launch("t1", activity, visitor := Visitor(app), next_term)
    assert visitor.post(page.request.path, boxes(page) | {"course_id": course.id}).status_code == 409
    assert visitor.post(page.request.path, boxes(page) | {"course_id": new_course(app).id}).status_code == 404
    page = visitor.post(page.request.path, boxes(page))
    assert "not in this course" in page.text
    copy = new_assignment(instructor, Course(id=int(page.request.path.split("/")[2])))
    assert linked.launch("s1", activity, claims=next_term).request.path == f"/assignments/{copy['id']}"


def test_a_message_can_be_built_from_the_fields_of_the_first_release():
    person = Person("7", Role.STUDENT, "Ida Lee", "", "")
    message = Message(person, "deployment", "context", "Mechanisms", "es", 3, None, None, None, [], None)
    assert (message.language, message.assignment_id, message.product) == ("es", 3, "")
