"""An exercise as the lab opens it."""

import json

from app.errors import InputError
from app.lab.cycle import assembled, nearest_branch
from app.lab.limits import read_bounded
from app.problems import Variant


def lab_state(variant: Variant) -> dict[str, str] | None:
    """On the assembly that its first figure shows. None for a structure, or a chain with several inputs."""
    mechanism = {key: value for key, value in variant.mechanism.items() if key != "givens"}
    try:
        _, assemblies = assembled(read_bounded(mechanism), nudge=True)
    except InputError:
        return None
    figure = variant.problem.family.diagram(variant.right_values(variant.problem.routes[0]))
    return {
        "mechanism": json.dumps(mechanism, separators=(",", ":")),
        "branch": nearest_branch(assemblies, figure.points),
    }
