"""Which way a field's number points, which gives "left", î and "@ 30°" their meaning in an answer."""

import re
from dataclasses import dataclass

from app.grader.formats import Axis
from app.problems.family import Family, Field

_COMPONENT = re.compile(r"d?([xy])_?[A-Z0-9]\w*|[A-Za-z][A-Z0-9]*_?([xy])")  # xP, dyB, vPx, F32y
_AT_ANGLE: dict[float | None, Axis] = {0: "x", 90: "y", 180: "-x", 270: "-y"}


@dataclass(frozen=True)
class AlongSlide(Field):
    """A position or a rate that is positive the way that its slide points."""

    # In degrees from +x, if that is the same in every variant and pose.
    heading: float | None = None


def axis_of(field: Field, family: Family) -> Axis:
    if isinstance(field, AlongSlide):
        return _AT_ANGLE.get(field.heading, "")
    if not field.quantity.signed:
        return "size"
    if named := _COMPONENT.fullmatch(field.name):
        return "x" if "x" in named.groups() else "y"
    # vB and aB, where B has an x and no y: it slides along x.
    names, joint = {each.name for each in family.fields.values()}, field.name[1:]
    return "x" if field.name[0] in "va" and f"x{joint}" in names and f"y{joint}" not in names else ""
