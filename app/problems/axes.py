"""Which way a field's number points, which gives "left", î and "@ 30°" their meaning in an answer."""

import re

from app.grader.formats import Axis
from app.problems.family import Family, Field

_COMPONENT = re.compile(r"d?([xy])_?[A-Z0-9]\w*|[A-Za-z][A-Z0-9]*_?([xy])")  # xP, dyB, vPx, F32y


def axis_of(field: Field, family: Family) -> Axis:
    if not field.quantity.signed:
        return "size"
    if named := _COMPONENT.fullmatch(field.name):
        return "x" if "x" in named.groups() else "y"
    # vB and aB, where B has an x and no y: it slides along x.
    names, joint = {each.name for each in family.fields.values()}, field.name[1:]
    return "x" if field.name[0] in "va" and f"x{joint}" in names and f"y{joint}" not in names else ""
