import re

import pytest

from app.bank.service import usable_entries, usable_entry
from app.courses.models import Role
from app.web.errors import Refused
from tests.bank.authoring import ROCKER, create, fetch, file_of, listed
from tests.people import new_person

BODIES = {
    "create_problem": {"definition": ROCKER},
    "edit_problem": {"definition": ROCKER},
    "preview_problem": {"definition": ROCKER},
    "try_as_student": {"definition": ROCKER},
    "share_problem": {"login": "outsider"},
}
OWNER_ONLY = {
    "edit",
    "change",
    "unshare",
    "edit_problem",
    "change_problem",
    "share_problem",
    "unshare_problem",
}


def statuses(app, person, slug, only_of_the_problem=False):
    """The answer of every route of the bank, by its view's name and its method."""
    found = {}
    for rule in app.url_map.iter_rules():
        blueprint, _, view = rule.endpoint.partition(".")
        if blueprint not in ("bank", "bank_api") or (only_of_the_problem and "slug" not in rule.arguments):
            continue
        path = re.sub("<int:.*?>", "1", rule.rule.replace("<slug>", slug))
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            if blueprint == "bank_api":
                response = person.api(method, path.removeprefix("/api/v1"), BODIES.get(view, {}))
            else:
                fields = {"_draft": file_of(ROCKER).decode()} if view == "try_draft" else {}
                response = person.get(path) if method == "GET" else person.post(path, fields)
            found[view, method] = response.status_code
    return found


def test_students_and_assistants_reach_no_route(app, instructor, rocker, student, assistant):
    instructor.api("PATCH", f"/problems/{rocker['slug']}", {"shared_with_all": True})
    for person, slug in (
        (student, rocker["slug"]),
        (student, "four-bar-analysis"),
        (assistant, rocker["slug"]),
    ):
        assert set(statuses(app, person, slug).values()) == {403}
    assert ('href="/bank"' in student.get("/").text, 'href="/bank"' in instructor.get("/").text) == (
        False,
        True,
    )


def test_a_private_problem_does_not_exist_for_other_instructors(app, rocker, outsider, admin):
    for person in (outsider, admin):
        assert set(statuses(app, person, rocker["slug"], only_of_the_problem=True).values()) == {404}
        assert rocker["slug"] not in listed(person)


def test_a_shared_or_bundled_problem_is_read_only(app, instructor, rocker, outsider):
    instructor.post(f"/bank/problems/{rocker['slug']}", {"login": " Outsider"})
    for slug in (rocker["slug"], "four-bar-analysis"):
        found = statuses(app, outsider, slug, only_of_the_problem=True)
        del found["show", "POST"]  # Its form shares, which share_problem covers.
        assert {view for (view, _), status in found.items() if status >= 400} == OWNER_ONLY


def test_sharing_lasts_until_it_is_ended(app, instructor, rocker, outsider):
    path = f"/problems/{rocker['slug']}/shares"
    for _ in range(2):
        [colleague] = instructor.api("POST", path, {"login": "outsider"}).json["shared_with"]
    assert (listed(outsider, "shelf=shared"), fetch(outsider, rocker)["shared_with"]) == (
        [rocker["slug"]],
        [],
    )
    copied = outsider.api("POST", f"/problems/{rocker['slug']}/copies").json
    with app.app_context():
        assert usable_entry(outsider.user, rocker["slug"]).problem.slug == rocker["slug"]
    assert instructor.api("DELETE", f"{path}/{colleague['id']}").status_code == 204
    with app.app_context(), pytest.raises(Refused):
        usable_entry(outsider.user, rocker["slug"])
    assert fetch(outsider, copied)["title"] == "Wiper rocker (copy)"


def test_a_problem_is_shared_only_with_instructors(app, instructor, rocker, student, course):
    new_person(app, "colleague", course, Role.INSTRUCTOR)
    logins = ("student", "nobody", "instructor", "colleague")
    path = f"/problems/{rocker['slug']}/shares"
    assert [instructor.api("POST", path, {"login": each}).status_code for each in logins] == [
        422,
        422,
        422,
        200,
    ]


def test_an_archived_problem_is_set_aside_until_it_is_restored(app, instructor, rocker):
    settings = f"/bank/problems/{rocker['slug']}/settings"
    assert "is archived" in instructor.post(settings, {"archived": "true"}).text
    assert (listed(instructor, "shelf=own"), listed(instructor, "shelf=archived")) == ([], [rocker["slug"]])
    with app.app_context():
        assert usable_entries(instructor.user, "wiper rocker") == []
        with pytest.raises(Refused):
            usable_entry(instructor.user, rocker["slug"])
    instructor.post(settings, {"archived": "false"})
    assert listed(instructor)[0] == rocker["slug"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("search=LIMPIAPARABRISAS+balancin", True),
        ("search=wiper+crank", True),
        ("search=wiper+slider", False),
        ("search=%25", False),
        ("search=wi%00per", True),
        ("tag=Week+3", True),
        ("tag=week", False),
    ],
)
def test_search_ignores_case_accents_and_language(instructor, rocker, query, found):
    assert listed(instructor, f"shelf=own&{query}") == [rocker["slug"]] * found


def test_a_title_and_a_tag_stay_text(instructor):
    problem = create(instructor, title="<b>Bold</b>", tags=['"><b>'])
    for url in ("/bank", *(f"/bank/problems/{problem['slug']}{page}" for page in ("", "/edit", "/try"))):
        page = instructor.get(url).text
        assert ("<b>" in page, "&lt;b&gt;Bold" in page) == (False, True)


@pytest.mark.parametrize(
    "body",
    [
        [],
        {"definition": 3},
        {"definition": ROCKER | {"title": "\ud800"}},
        {"definition": ROCKER | {"tags": [1]}},
    ],
    ids=range(4),
)
def test_a_malformed_definition_is_refused(instructor, body):
    for path in ("/problems", "/problem-previews", "/problem-trials"):
        assert instructor.api("POST", path, body).status_code == 422
