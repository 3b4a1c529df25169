from fractions import Fraction

import pytest
from sqlalchemy import event

from app.surveys.service.turnout import Credit, survey_credits
from app.web.database import db
from tests.people import boxes
from tests.surveys.polls import SECTIONS, Poll, new_survey

CHOICE = {"kind": "choice", "text": "Device"}


def editor_form(*rows, **settings):
    fields = {f"{index}-{name}": value for index, row in enumerate(rows) for name, value in row.items()}
    return {"title": "Mine", "scoring": "mean"} | settings | fields


def test_the_bundled_survey_has_thirteen_ratings_in_three_sections_and_a_comment(instructor, course):
    sections = new_survey(instructor, course, sections=None).api("GET").json["sections"]
    kinds = [[item["kind"] for item in section["items"]] for section in sections]
    assert kinds == [["rating"] * 4, ["rating"] * 4, ["rating"] * 5, ["text"]]
    assert all(item["text"]["en"] != item["text"]["es"] for section in sections for item in section["items"])


def test_a_draft_is_hidden_from_students_and_can_be_deleted(instructor, course, student):
    draft = new_survey(instructor, course, opened=False)
    assert student.api("GET", f"/courses/{course.id}/surveys").json["items"] == []
    assert student.get(draft.url).status_code == draft.answer(student, {"1": 3}).status_code == 404
    assert draft.api("POST", "/close").status_code == 409
    assert "There is no survey yet" in instructor.post(f"{draft.url}/delete").text


def test_only_instructors_manage_surveys(course, survey, student, assistant, outsider):
    for person, status in ((student, 403), (assistant, 403), (outsider, 404)):
        assert person.api("POST", f"/courses/{course.id}/surveys", {"title": "x"}).status_code == status
        assert person.api("PATCH", survey.url, {"title": "x"}).status_code == status
        assert person.api("DELETE", survey.url).status_code == status
        for path in ("/open", "/close", "/imports"):
            assert person.api("POST", survey.url + path, data="Q1,Q2\n1,2").status_code == status
    [theirs] = outsider.api("GET", "/courses").json["items"]
    copy = {"title": "x", "copy_of": survey.id}
    assert outsider.api("POST", f"/courses/{theirs['id']}/surveys", copy).status_code == 404


def test_items_lock_once_anyone_has_answered(survey, student):
    shown = survey.api("GET").json["sections"]
    survey.answer(student, {"1": 3})
    assert survey.api("PATCH", json={"sections": SECTIONS[:1]}).json["error"]["code"] == "locked"
    kept = survey.api("PATCH", json={"sections": shown, "title": "Renamed"}).json
    assert (kept["title"], kept["revision"]) == ("Renamed", 1)
    assert "The items are locked" in survey.instructor.get(f"{survey.url}/edit").text
    assert "Again" in survey.instructor.post(f"{survey.url}/edit", {"title": "Again"}).text


def test_answers_to_items_that_have_since_changed_are_asked_back(survey, student):
    revision = boxes(student.get(survey.url))["revision"]
    survey.api("PATCH", json={"sections": [SECTIONS[0] | {"title": "New"}, SECTIONS[1]]})
    page = student.post(survey.url, {"revision": revision, "1": "4", "4": "My words"})
    assert (page.status_code, "My words" in page.text, 'value="4" checked' in page.text) == (409, True, True)
    assert "Thank you" in student.post(survey.url, {"revision": boxes(page)["revision"], "1": "4"}).text


def test_a_bad_response_is_refused_with_its_reason_and_uses_up_nothing(survey, student):
    for answers, reason in [
        ({"1": 6}, "1: must be from 1 to 5"),
        ({"1": 0}, "1: must be from 1 to 5"),
        ({"1": 2.5}, "whole number"),
        ({"1": True}, "whole number"),
        ({"1": float("nan")}, "whole number"),
        ({"3": 3}, "3: must be from 1 to 2"),
        ({"4": 7}, "must be text"),
        ({"4": "a\x00"}, "plain text"),
        ({"4": "\ud800"}, "plain text"),
        ({"4": "x" * 2001}, "at most 2000"),
        ({"5": 1}, "not a known key"),
        ({"1": None, "4": " "}, "at least one"),
    ]:
        assert reason in survey.answer(student, answers).json["error"]["message"]
    assert survey.answer(student, {"1": 5, "4": "x" * 2000}).status_code == 204


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ({"sections": SECTIONS, "scoring": "sus"}, "exactly 10 rating items, and there are 2"),
        ({"sections": [{"items": [CHOICE | {"options": ["a", "a"]}]}]}, "different options"),
        ({"sections": [{"items": [{"kind": "text", "text": "a", "reverse": True}]}]}, "only for a rating"),
        ({"sections": [{"items": [{"text": {}}]}]}, "text: is required"),
        ({"sections": [{"items": [{"text": "a"}] * 31}] * 2}, "at most 60"),
        ({"sections": [{}] * 10_000}, "sections: must have a length from 1 to 20"),
        ({"sections": [{}] * 200_000}, "more than 20000 values"),
        ({"sections": [{"items": []}, 3]}, "from 1 to 60"),
        ({"assignment_id": 99}, "no such assignment"),
    ],
)
def test_a_bad_survey_is_refused_with_its_reason(instructor, course, body, reason):
    response = instructor.api("POST", f"/courses/{course.id}/surveys", {"title": "x"} | body)
    assert reason in response.json["error"]["message"]


def test_the_editor_builds_sections_and_every_kind_of_item(instructor, course, student):
    form = editor_form(
        {"kind": "section", "es": "Pistas"},
        {"kind": "reversed", "en": "Too hard", "es": "Muy difícil"},
        {"kind": "rating"},
        {"kind": "choice", "en": "Device", "options_en": "Phone\r\n\r\nLaptop"},
        {"kind": "text", "en": "More?"},
        points="0.5",
    )
    saved = instructor.post(f"/courses/{course.id}/surveys/new/blank", form)
    survey = Poll(instructor, int(saved.request.path.rpartition("/")[2]))
    [section] = survey.api("GET").json["sections"]
    assert section["title"] == {"en": "Pistas", "es": "Pistas"}
    assert [(item["kind"], item["reverse"], len(item["options"])) for item in section["items"]] == [
        ("rating", True, 0),
        ("choice", False, 2),
        ("text", False, 0),
    ]
    instructor.post(f"{survey.url}/open")
    page = student.get(survey.url, headers={"Accept-Language": "es"}).text
    assert all(
        words in page for words in ("1. Muy difícil", "2. Device", "al menos cinco", "participar: 0,5")
    )


def test_the_editors_buttons_and_refusals_keep_what_was_typed(instructor, course):
    url = f"/courses/{course.id}/surveys/new/blank"
    form = editor_form(
        {"kind": "rating", "en": "Alpha"}, {"kind": "choice", "en": "Beta", "options_en": "Lone"}
    )
    moved = instructor.post(url, form | {"rearrange": "up-1"}).text
    assert moved.index("Beta") < moved.index("Alpha")
    assert "Alpha" not in instructor.post(url, form | {"rearrange": "remove-0"}).text
    assert 'name="2-en"' in instructor.post(url, form | {"rearrange": "section"}).text
    refused = instructor.post(url, form).text
    assert all(words in refused for words in ("Row 2 needs from 2 to 20", "Alpha", "Lone"))
    assert instructor.api("GET", f"/courses/{course.id}/surveys").json["items"] == []


@pytest.mark.parametrize("url", ["/", "/courses/{}/assignments"])
def test_a_survey_is_offered_once_its_assignment_is_done_and_until_it_is_answered(
    instructor, course, student, classmate, assignment, exercise, url
):
    survey = new_survey(instructor, course, assignment_id=assignment["id"])

    def offered():
        pages = (each.get(url.format(course.id)).text for each in (student, classmate))
        return [f'href="{survey.url}"' in page for page in pages]

    assert offered() == [False, False]
    exercise.submit({"open.theta3": "10"})
    assert offered() == [True, False]
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": "closed"})
    survey.answer(student, {"1": 4})
    assert offered() == [False, True]
    survey.close()
    assert offered() == [False, False]


def test_credit_lists_who_took_part_in_two_queries(app, instructor, course, survey, student, classmate):
    new_survey(instructor, course, opened=False, points=5)
    paid, unanswered = (new_survey(instructor, course, points=points) for points in (1.5, 2))
    paid.answer(student, {"1": 1})
    survey.answer(classmate, {"1": 1})
    queries = []
    with app.app_context():
        event.listen(db.session, "do_orm_execute", lambda query: queries.append(query))
        assert survey_credits(course.id) == [
            Credit(paid.id, "Week 4", Fraction(3, 2), frozenset({student.user.id}), is_open=True),
            Credit(unanswered.id, "Week 4", Fraction(2), frozenset(), is_open=True),
        ]
    assert len(queries) == 2
