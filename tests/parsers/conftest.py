import pint
import pytest


@pytest.fixture(scope="session")
def registry():
    return pint.UnitRegistry()
