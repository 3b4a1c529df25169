"""Calls that a program written against the first release can make."""

import pytest

from app.homework import assignment_views, schemas
from app.homework.models import Assignment
from app.homework.service.items import outdated_items
from app.web.database import db


@pytest.mark.parametrize("name", ["extend", "withdraw", "copy"])
def test_the_views_that_moved_are_still_found_among_the_assignments_views(app, name):
    assert getattr(assignment_views, name) is app.view_functions[f"assignments.{name}"]


def test_the_assignment_form_is_still_among_the_schemas():
    typed = {"title": "Week 1", "problems": ["four-bar-analysis"], "points": "4"}
    loaded = schemas.AssignmentFormSchema().load(typed)
    assert loaded["title"] == "Week 1"
    assert [(item["problem"], item["points"]) for item in loaded["items"]] == [("four-bar-analysis", 4)]


def test_outdated_items_still_takes_its_assignment_by_name(app, assignment):
    with app.app_context():
        assert outdated_items(assignment=db.session.get(Assignment, assignment["id"])) == set()
