"""An exercise as the lab opens it."""

import json
from collections.abc import Mapping
from typing import Any

from app.errors import InputError
from app.lab.cycle import assembled, nearest_branch
from app.lab.limits import read_bounded
from app.problems import Variant
from app.problems.synthesis import guidance_trial


def lab_state(variant: Variant, answers: Mapping[str, Any] | None = None) -> dict[str, str] | None:
    """The lab's address for an exercise, on the assembly that its first figure shows.

    It is None for a structure, or a chain with several inputs. A design exercise has no linkage of its own,
    so it opens the student's, or else the sample.
    """
    family = variant.problem.family
    if family.diagram is None:
        return None
    mechanism = {key: value for key, value in variant.mechanism.items() if key != "givens"}
    figure = family.diagram(variant.right_values(variant.problem.routes[0]))
    design = answers if answers and answers.keys() >= variant.key.keys() else variant.key
    if family.design and "L1" not in design:
        values = {**variant.values, **design}
        if (own := family.design.picture(values)) is None:
            return None
        mechanism, figure = guidance_trial.mechanism(values), own
    elif family.design:
        mechanism |= {name: design[name] for name in ("L1", "L2", "L3", "L4")}
        mechanism["theta2"] = design.get("theta2_1", mechanism["theta2"])
    try:
        _, assemblies = assembled(read_bounded(mechanism), nudge=True)
    except InputError:
        return None
    return {
        "mechanism": json.dumps(mechanism, separators=(",", ":")),
        "branch": nearest_branch(assemblies, figure.points),
    }
