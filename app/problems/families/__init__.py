"""The exercise families. Each module here defines `FAMILY`, and is found by that alone."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache

from app.problems.family import Family


@cache
def families() -> Mapping[str, Family]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    return dict(sorted((module.FAMILY.name, module.FAMILY) for module in modules))
