from dataclasses import replace

from app.bank.service import get_entry, store, store_bundled_problems
from app.language import Text
from app.problems import Policy, bundled_problems
from tests.coursework import new_assignment, open_exercise

FOUR_BAR = "four-bar-analysis"


def edit(app, **changes):
    with app.app_context():
        entry = store(replace(get_entry(FOUR_BAR).problem, **changes))
        return len(entry.revisions), len(entry.policy_versions)


def test_every_bundled_problem_is_in_the_bank(instructor):
    listed = instructor.api("GET", "/problems", headers={"Accept-Language": "es"}).json["items"]
    assert {each["slug"]: each["title"] for each in listed} == {
        slug: problem.title.es for slug, problem in bundled_problems().items()
    }


def test_starting_again_adds_no_revision(app):
    with app.app_context():
        store_bundled_problems()
    assert edit(app) == (1, 1)


def test_the_policy_is_versioned_apart_from_the_question(app):
    assert edit(app, policy=Policy(angle_tolerance=1)) == (1, 2)
    assert edit(app, title=Text.same("Edited")) == (2, 2)


def test_an_edit_reaches_new_assignments_only(app, exercise, classmate, instructor, course):
    edit(app, title=Text.same("Edited"), policy=Policy(angle_tolerance=5))
    new_assignment(instructor, course)
    for old in (exercise, open_exercise(classmate)):
        page = old.student.get(old.url).text
        assert ("Edited" in page, "±0.5°" in page) == (False, True)
    page = classmate.get(open_exercise(classmate, 1).url).text
    assert ("Edited" in page, "±5°" in page) == (True, True)
