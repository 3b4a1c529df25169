"""A problem is data: a family, ranges, the fields asked, text and a grading policy."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from app.language import Text
from app.problems.builders import Definition
from app.problems.family import Branch, Family, Step, ToleranceRule, Values
from app.problems.pictures import Picture
from app.problems.ranges import Range


@dataclass(frozen=True)
class Policy:
    """How answers are marked. It is kept apart from the givens, so that a regrade can change it alone.

    >>> from app.problems import bundled_problems, grade, solved_variant
    >>> givens = {"L1": 4, "L2": 3, "L3": 4, "L4": 3, "theta2": 90}  # Its open assembly is a rectangle.
    >>> variant = solved_variant(bundled_problems()["four-bar-position"], givens)
    >>> grade(variant, {"open.theta4": "91°"}).score
    Fraction(0, 1)
    >>> grade(variant, {"open.theta4": "91°"}, policy=Policy(angle_tolerance=2)).score
    Fraction(1, 4)
    """

    angle_tolerance: float = 0.5
    relative_tolerance: float = 0.01
    # As a share of the field's typical size, so that zero can be answered.
    tolerance_floor: float = 0.0005
    follow_through_credit: float = 0.5
    slip_angle: float = 20.0
    slip_factor: float = 2.0
    weights: Mapping[str, float] = field(default_factory=dict)
    # None for the family's own rule.
    tolerance: ToleranceRule | None = None
    # How much of each requirement's share a design earns while it misses another. At 0 it is all or nothing.
    requirement_credit: float = 0.0

    def weight(self, field_name: str) -> Fraction:
        return exact(self.weights[field_name]) if field_name in self.weights else Fraction(1)


def exact(number: float) -> Fraction:
    """The decimal that was written, not its nearest binary fraction."""
    return Fraction(str(number))


@dataclass(frozen=True, eq=False)
class Route:
    """The steps that a student must work on one branch to reach the fields asked."""

    branch: Branch
    steps: tuple[Step, ...]
    # The full name of every field of the family, by the name that the steps use.
    full_names: Mapping[str, str]
    asked: frozenset[str]
    shown: frozenset[str]


@dataclass(frozen=True, eq=False)
class Problem:
    """What an author writes, from which each student is drawn a `Variant`.

    >>> from app.problems import load_problem
    >>> givens = {"L1": 100, "L2": 40, "L3": 120, "L4": 80, "theta2": {"min": 30, "max": 80}}
    >>> words = {"slug": "rocker", "title": "A rocker", "statement": "Find the rocker's angle."}
    >>> problem = load_problem({**words, "family": "four-bar", "givens": givens, "ask": ["open.theta4"]})
    >>> problem.skills, problem.is_fixed
    (('position',), False)
    """

    slug: str
    family: Family
    title: Text
    statement: Text
    ranges: Mapping[str, Range]
    asked: tuple[str, ...]
    # Results of earlier steps that are handed to the student, rounded.
    shown: tuple[str, ...] = ()
    length_unit: str = "mm"
    # The unit in which input speeds are given.
    speed_unit: str = "rad/s"
    tags: tuple[str, ...] = ()
    policy: Policy = field(default_factory=Policy)
    # Sets of givens that are drawn whole. `ranges` lists their columns too.
    rows: tuple[Values, ...] = ()
    # What the family was built from, if it is built from data.
    definition: Definition | None = None
    pictures: Mapping[str, Picture] = field(default_factory=dict)
    # False for a statement whose dollar signs and bars are shown as typed, not as mathematics and tables.
    typeset: bool = True

    def is_measured_by(self, policy: Policy) -> bool:
        return (policy.tolerance or self.family.tolerance) == "measured" and not self.family.design

    @property
    def is_fixed(self) -> bool:
        return all(allowed.is_fixed for allowed in self.ranges.values())

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        """One for each branch that is asked about; the first branch alone if none is."""
        routes = [self._route(branch) for branch in self.family.branches]
        distinct = [route for route in routes if any(step.per_branch for step in route.steps)]
        return tuple(distinct or routes[:1])

    @cached_property
    def skills(self) -> tuple[str, ...]:
        skills = (
            step.skill
            for route in self.routes
            for step in route.steps
            if not route.asked.isdisjoint(step.names)
        )
        return tuple(dict.fromkeys(skills))

    def _route(self, branch: Branch) -> Route:
        family = self.family
        full_names = {
            name: family.field_name(branch, step, name) for step in family.steps for name in step.names
        }
        asked = frozenset(name for name, full in full_names.items() if full in self.asked)
        shown = frozenset(name for name, full in full_names.items() if full in self.shown)
        needed = set(asked)
        steps: list[Step] = []
        for step in reversed(family.steps):
            if not needed.isdisjoint(step.names):
                steps.insert(0, step)
                needed.update(set(step.uses) - shown)
        return Route(branch, tuple(steps), full_names, asked, shown)
