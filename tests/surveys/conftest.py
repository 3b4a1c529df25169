import pytest

from tests.people import new_person
from tests.surveys.polls import new_survey


@pytest.fixture
def students(app, course):
    return [new_person(app, f"student{number}", course) for number in range(6)]


@pytest.fixture
def survey(instructor, course):
    """Open: two ratings, the second reversed, then a choice and a text."""
    return new_survey(instructor, course)
