from functools import cache

import pytest

from app.problems import bundled_problems, check_problem, dump_problem, fixed_variant, generate, load_problem
from tests.problems.textbook import NORTON


@pytest.fixture(scope="session")
def analysis():
    return bundled_problems()["four-bar-analysis"]


@pytest.fixture(scope="session")
def norton(analysis):
    """Norton's problems 4-1g, 6-1g and 7-1g."""
    return fixed_variant(analysis, NORTON)


@pytest.fixture(scope="session")
def variants(analysis):
    return [generate(analysis, seed) for seed in range(40)]


@pytest.fixture(scope="session")
def edited(analysis):
    """The bundled analysis problem with some keys, or some givens, replaced."""

    def build(givens=None, **changes):
        data = dump_problem(analysis)
        return load_problem({**data, **changes, "givens": {**data["givens"], **(givens or {})}})

    return build


@pytest.fixture(scope="session")
def samples_of():
    """The fair variants on the strength of which a bundled problem would be saved."""

    @cache
    def samples(slug):
        report = check_problem(bundled_problems()[slug])
        assert report.error is None
        return report.samples

    return samples
