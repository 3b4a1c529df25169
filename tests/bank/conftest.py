import pytest

from tests.bank.authoring import create


@pytest.fixture
def rocker(instructor):
    """The instructor's own problem, as the API shows it."""
    return create(instructor)
