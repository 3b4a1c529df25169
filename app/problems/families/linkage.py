"""Any linkage that the solver takes, written in its problem with givens in place of numbers."""

from app.problems.builders import Builder, Definition
from app.problems.drawn.building import with_forces_and_drawings
from app.problems.family import Family
from app.problems.kinematics.building import TITLE, linkage_family


def _build(definition: Definition) -> Family:
    return with_forces_and_drawings(*linkage_family(definition), definition)


BUILDER = Builder("linkage", TITLE, ("linkage",), _build)
