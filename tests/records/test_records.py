import io
import json
import zipfile

import pytest

from app.records.course_export import OWNED, REFERRED_TO
from app.web.models import Model
from tests.coursework import new_assignment, open_exercise
from tests.operations.rows import all_rows
from tests.people import new_course, new_person

NOT_EXPORTED = {
    "secrets": "api_tokens invitations password_links rate_counts secret_keys sign_ins",
    "the bank's own": "bank_entries bank_shares picture_files",
    "the platforms' own": "lti_columns lti_course_links lti_enrolments lti_identities lti_keys lti_launches "
    "lti_outbox lti_platforms lti_registration_links",
    "a person's own, in no course": "saved_linkages",
    "repeated in grades": "misses",
    "kept only until a regrade ends": "regrade_confirmations",
    "anonymous until shown": "survey_ballot_boxes survey_imports survey_participations",
}


def exported(person, course):
    with zipfile.ZipFile(io.BytesIO(person.api("GET", f"/courses/{course.id}/records.zip").data)) as archive:
        return {
            name.removesuffix(".jsonl"): [json.loads(line) for line in archive.open(name)]
            for name in archive.namelist()
        }


def test_every_table_is_exported_or_left_out_for_a_reason(app):
    left_out = " ".join(NOT_EXPORTED.values()).split()
    assert {"courses", *OWNED, *REFERRED_TO, *left_out} == set(Model.metadata.tables)


def test_the_export_holds_this_course_whole_and_no_other(app, course, instructor, exercise):
    exercise.submit({"open.theta3": "12,5°"})
    exercise.submit(exercise.right)
    other = new_course(app, "Cams")
    new_assignment(new_person(app, "stranger", other, "instructor"), other)
    open_exercise(new_person(app, "elsewhere", other)).submit({"open.theta3": "777"})

    records = exported(instructor, course)
    assert [each["answers"] for each in records["submissions"]] == [{"open.theta3": "12,5°"}, exercise.right]
    assert (len(records["grades"]), records["grades"][1]["score"]) == (2, "1")
    assert [each["givens"]["L1"] for each in records["exercises"]] == [exercise.mechanism["L1"]]
    assert [json.loads(each["content"])["slug"] for each in records["revisions"]] == ["four-bar-analysis"]
    assert {each["login"] for each in records["users"]} == {"instructor", "student"}
    assert not any(secret in str(records) for secret in ("argon2", "'seed'", course.join_code))


def test_an_open_surveys_responses_stay_out_of_the_export(course, instructor, student):
    survey = instructor.api("POST", f"/courses/{course.id}/surveys", {"title": "Usability"}).json
    instructor.api("POST", f"/surveys/{survey['id']}/open")
    response = {"answers": {"1": 4, "14": "Too slow"}}
    assert student.api("POST", f"/surveys/{survey['id']}/responses", response).status_code == 204
    records = exported(instructor, course)
    assert (len(records["surveys"]), "Too slow" in str(records)) == (1, False)


def test_erasure_leaves_no_trace_of_the_person_and_touches_nobody_else(app, admin, course, exercise):
    exercise.submit(exercise.right)
    before = all_rows(app.config["SETTINGS"])
    person = new_person(app, "zoe.quiroga", course, name="Zoe Quiroga", email="zq@example.edu")
    theirs = open_exercise(person)
    theirs.submit({"open.theta3": "123.4567"})
    assert person.api("POST", f"{theirs.url}/notes", {"text": "Quiroga here"}).status_code == 201

    page = admin.post(f"/accounts/{person.user.id}/erasure", {"login": "Zoe.Quiroga"})
    assert "is erased" in page.text
    after = all_rows(app.config["SETTINGS"])
    assert {table for table in after if after[table] != before[table]} <= {"users", "rate_counts"}
    assert set(before["users"]) < set(after["users"])
    assert not any(trace in str(after).lower() for trace in ("quiroga", "zq@", "123.4567"))
    assert person.api("GET", "/me").status_code == 401


@pytest.mark.parametrize(
    ("who", "login", "status"), [("student", "typo", 422), ("instructor", None, 409), ("admin", None, 409)]
)
def test_erasure_needs_the_login_and_spares_those_in_charge(request, admin, who, login, status):
    person = request.getfixturevalue(who)
    assert (
        admin.api("POST", f"/accounts/{person.user.id}/erasure", {"login": login or who}).status_code
        == status
    )
    assert person.api("GET", "/me").json["login"] == who
