"""The exercise families. Each module here defines `FAMILY` or `BUILDER`, and is found by that alone."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from typing import Any

from app.problems.builders import Builder
from app.problems.family import Family


@cache
def families() -> Mapping[str, Family]:
    """The families whose steps are the same in every problem, by name."""
    return _defined("FAMILY")


@cache
def builders() -> Mapping[str, Builder]:
    """The families whose steps come from each problem's data, by name."""
    return _defined("BUILDER")


def _defined(attribute: str) -> dict[str, Any]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    found = (getattr(module, attribute) for module in modules if hasattr(module, attribute))
    return dict(sorted((each.name, each) for each in found))
