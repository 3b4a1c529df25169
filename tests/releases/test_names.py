"""Programs import what a release defined. `names.txt` lists the first release's functions and classes.

Each line is a module, a name, and for a function the arguments that it took. Only `loops.algebra.derived` is
left out: it opened a file of stored equations, which is gone.
"""

import importlib
import inspect
from functools import reduce
from pathlib import Path

LINES = [line.split() for line in Path(__file__).with_name("names.txt").read_text("utf-8").splitlines()]


def fault_of(module, name, *arguments):
    try:
        found = reduce(getattr, name.split("."), importlib.import_module(module))
        if arguments and inspect.isfunction(found):
            in_order = [each for each in arguments if not each.endswith("=")]
            keywords = {each.removesuffix("="): None for each in arguments if each.endswith("=")}
            inspect.signature(found).bind(*in_order, **keywords)
            inspect.signature(found).bind(**dict.fromkeys(in_order), **keywords)
    except (ImportError, AttributeError, TypeError) as error:
        return f"{module}.{name}: {error}"
    return None


def test_every_released_function_and_class_can_be_called_where_and_as_it_was():
    assert [fault for line in LINES if (fault := fault_of(*line))] == []
