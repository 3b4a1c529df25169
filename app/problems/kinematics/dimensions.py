"""The lengths and angles of a linkage's vectors, under the names that a student is given them by.

A formula is recognised by its values at a few trial givens, so that (r·cos δ, r·sin δ) is the length r
at the angle δ however it is written. What is no given and no plain number is worked out in a step.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from app.grader.tree import Degrees, Number
from app.language import Text, phrase
from app.problems.family import Field, Parameter, Step, UndefinedError, Values
from app.problems.figures.geometry import heading
from app.problems.formulas import Formula, evaluated, posed
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.quantities import COORDINATE, LENGTH

NOISE = 1e-9
# A constant with more figures than this is a result, and not something to state.
STATED_FIGURES = 7
# A dyad's working uses these, so a given that is called so enters the equations under another name.
TRIANGLE_ANGLES = ("psi", "gamma")

_NO_LENGTH = phrase("The length {name} is not above 0 for these givens.")


@dataclass(frozen=True)
class Bearing:
    """An angle as a constant in degrees, plus a given or a formula."""

    turn: float = 0
    rest: Amount = ZERO

    @property
    def amount(self) -> Amount:
        return self.rest + Amount.degrees(self.turn)

    @property
    def is_stated(self) -> bool:
        return self.rest.is_zero or bool(self.rest.given)


@dataclass(frozen=True)
class Polar:
    length: Amount
    bearing: Bearing
    # Whether the length is a given or a plain number.
    has_stated_length: bool

    @property
    def is_stated(self) -> bool:
        return self.has_stated_length and self.bearing.is_stated


@dataclass
class Dimensions:
    # Values of the givens, the first of them the middle of their ranges.
    probes: Sequence[Values]
    # Every name in use.
    taken: set[str]
    # What each given turned out to be.
    roles: dict[str, Field] = field(default_factory=dict)
    # The numbers that the description states outright.
    stated: dict[str, Parameter] = field(default_factory=dict)
    # By the name of the step that works them out.
    derived: dict[str, dict[Field, Amount]] = field(default_factory=dict)

    @property
    def middle(self) -> Values:
        return self.probes[0]

    def free(self, *names: str) -> str:
        """The first of these names that is not in use."""
        spares = (f"{names[-1]}{number}" for number in range(1, len(self.taken) + 2))
        return next(name for name in (*names, *spares) if name not in self.taken)

    @property
    def diagonal(self) -> str:
        return self.free("s", "q", "w")

    def with_stated(self, givens: Values) -> dict[str, Any]:
        return {**givens, **{name: parameter.default for name, parameter in self.stated.items()}}

    def is_positive(self, name: str) -> bool:
        if name in self.middle:
            return self.always(lambda values: values[name] > 0)
        if name in self.stated:
            return float(self.stated[name].default or 0) > 0
        return any(
            role.name == name and role.quantity is LENGTH for each in self.derived.values() for role in each
        )

    def always(self, test: Callable[[Values], bool]) -> bool:
        return all(map(test, self.probes))

    def vanishes(self, *amounts: Amount) -> bool:
        return all(each.is_smooth and abs(each.at(v)) < NOISE for each in amounts for v in self.probes)

    def simplest(self, amount: Amount, is_size: bool = False) -> Amount | None:
        """The plain number or the given that an amount always equals. If it `is_size`, signs are ignored."""
        if isinstance(amount.tree, Number | Degrees) or isinstance((-amount).tree, Number | Degrees):
            return Amount.of(amount.at({}))
        first = amount.at(self.middle)
        plain = Amount.of(0.0 if abs(first) < NOISE else float(f"{first:.{STATED_FIGURES}g}"))
        measure = abs if is_size else float
        for candidate in (plain, *map(Amount.of, amount.names)) if amount.is_smooth else ():
            pairs = ((measure(candidate.at(values)), amount.at(values)) for values in self.probes)
            if all(math.isclose(*pair, rel_tol=1e-11, abs_tol=1e-11) for pair in pairs):
                return candidate
        return None

    def bearing(self, angle: Amount) -> Bearing:
        for rest in (ZERO, *map(Amount.of, angle.names)) if angle.is_smooth else ():
            turns = [angle.at(values) - rest.at(values) for values in self.probes]
            turn = round(math.remainder(turns[0], 360), 4)
            if all(abs(math.remainder(each - turn, 360)) < NOISE for each in turns):
                return Bearing(180 if turn == -180 else turn + 0.0, rest)
        return Bearing(0, angle)

    def polar(self, span: Place, frame: Amount = ZERO) -> Polar:
        """The length and the bearing of a span, which is written in a frame that is turned by `frame`."""
        axis = span.x if self.vanishes(span.y) else span.y if self.vanishes(span.x) else None
        stated = self.simplest(span.distance, is_size=True)
        length = stated or (span.distance if axis is None else axis if axis.at(self.middle) > 0 else -axis)
        if axis is not None:
            ratios = {heading(span.at(v) / length.at(v)) for v in self.probes if abs(length.at(v)) > NOISE}
            if len(turns := {round(each) % 360 for each in ratios}) <= 1:
                return Polar(
                    length, self.bearing(frame + Amount.degrees(min(turns, default=0))), bool(stated)
                )
        if not self.always(lambda values: length.at(values) > 0):
            span = Place(span.x / length, span.y / length)
        return Polar(length, self.bearing(frame + Amount.call("atan2", span.y, span.x)), bool(stated))

    def named(self, amount: Amount, role: Field, step: str, *spares: str) -> str:
        """The name under which equations use an amount: a given's, or else the role's own or a spare."""
        simplest = self.simplest(amount)
        if simplest and simplest.given:
            self.roles.setdefault(simplest.given, role)
            if simplest.given not in TRIANGLE_ANGLES:
                return simplest.given
        role = replace(role, name=self.free(role.name, *spares))
        self.taken.add(role.name)
        if simplest and not simplest.given:
            value = simplest.at({})
            quantity = COORDINATE if role.quantity is LENGTH and value <= 0 else role.quantity
            self.stated[role.name] = Parameter(role.name, quantity, role.label, role.link, value, listed=True)
        else:
            self.derived.setdefault(step, {})[role] = amount
        return role.name

    def results_among(self, names: Iterable[str | None]) -> tuple[str, ...]:
        worked = {role.name for amounts in self.derived.values() for role in amounts}
        return tuple(dict.fromkeys(name for name in names if name and name in worked))

    def step(
        self, name: str, title: Text, nudge: Text, amounts: Mapping[Field, Amount], symbol: str = ""
    ) -> Step:
        """A step whose fields are these formulas, of givens or of earlier results."""
        lines = [
            Formula(role.name, amount.template, "" if role.quantity.is_angle else role.quantity.unit, symbol)
            for role, amount in amounts.items()
        ]
        read = dict.fromkeys(each for amount in amounts.values() for each in amount.names)
        return Step(
            name=name,
            title=title,
            skill="position",
            fields=tuple(amounts),
            uses=tuple(each for each in read if each not in self.middle and each not in self.stated),
            compute=lambda values: [_checked(role, amount.at(values)) for role, amount in amounts.items()],
            nudge=nudge,
            equations=lambda known: posed(lines, known),
            worked=lambda values: evaluated(lines, values),
            hint_levels=3 if read else 2,
        )


def _checked(role: Field, value: float) -> float:
    if role.quantity is LENGTH and value <= 0:
        raise UndefinedError(_NO_LENGTH.format(name=role.name))
    return value + 0.0
