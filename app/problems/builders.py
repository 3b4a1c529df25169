"""Families that are built from a problem's own data, such as its linkage or its formulas."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from app.language import Text
from app.problems.family import Family
from app.problems.ranges import Range


@dataclass(frozen=True)
class GivenDetails:
    """What an author may say of a given besides its values."""

    unit: str | None = None
    label: Text | None = None
    hidden: bool = False


@dataclass(frozen=True)
class Definition:
    """What a builder is told of a problem."""

    # The builder's own keys as the author wrote them, not yet checked.
    data: Mapping[str, Any] = field(default_factory=dict)
    ranges: Mapping[str, Range] = field(default_factory=dict)
    # One for each of the ranges.
    details: Mapping[str, GivenDetails] = field(default_factory=dict)
    length_unit: str = "mm"
    speed_unit: str = "rad/s"
    asked: tuple[str, ...] = ()
    shown: tuple[str, ...] = ()


@dataclass(frozen=True)
class Builder:
    name: str
    title: Text
    # The keys of a problem file that only this family has.
    keys: tuple[str, ...]
    # Raises marshmallow's ValidationError, naming the key, where the data describes no family.
    build: Callable[[Definition], Family]
