"""pytest runs the examples in the package's docstrings. This sees that the public classes have one."""

import inspect

import pytest

from app import grader, problems, solver


@pytest.mark.parametrize("package", [grader, problems, solver])
def test_every_public_class_opens_with_an_example(package):
    classes = {name: found for name in package.__all__ if inspect.isclass(found := getattr(package, name))}
    assert classes
    assert [name for name, found in classes.items() if ">>>" not in (found.__doc__ or "")] == []
