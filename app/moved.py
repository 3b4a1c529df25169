"""Released modules that have moved. Importing an old name gives the very module that now does its job.

>>> from app.problems.linkages import barker as by_old_name
>>> by_old_name.__name__
'app.problems.four_bars.barker'
"""

import importlib
import sys
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "app.problems.designs": "app.retired.tuned_designs",
    "app.problems.linkages.barker": "app.problems.four_bars.barker",
    "app.problems.linkages.crank_rocker": "app.problems.four_bars.crank_rocker",
    "app.problems.linkages.designed": "app.problems.synthesis.own_four_bar",
    "app.problems.linkages.drawn_chain": "app.problems.chains.drawn_chain",
    "app.problems.linkages.four_bar": "app.problems.four_bars.four_bar",
    "app.problems.linkages.freudenstein": "app.problems.synthesis.freudenstein",
    "app.problems.linkages.function_trial": "app.problems.synthesis.function_trial",
    "app.problems.linkages.gallery": "app.problems.chains.gallery",
    "app.problems.linkages.rocker_trial": "app.problems.synthesis.rocker_trial",
    "app.problems.linkages.six_bar": "app.problems.kinematics.six_bar",
    "app.problems.linkages.skeleton": "app.retired.skeleton",
    "app.problems.linkages.symbolic_loop": "app.problems.four_bars.symbolic_loop",
    "app.problems.loops.derivation": "app.retired.derivation",
    "app.problems.variants.fairness": "app.problems.issuing.fairness",
    "app.problems.variants.generation": "app.problems.issuing.generation",
    "app.web.memory": "app.retired.memory",
}


class OldNames(Loader):
    """A finder and loader for `sys.meta_path`, which Python asks only for what it finds no file of."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, self)
        if any(old.startswith(f"{name}.") for old in MOVED):
            return ModuleSpec(name, None, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        # An import gives whatever stands in sys.modules once its module has run.
        sys.modules[module.__name__] = importlib.import_module(MOVED[module.__name__])
