"""Sums of forces, moments and powers, term by term. One list gives both the numbers and the typeset line."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from app.problems.family import Values
from app.problems.forces.actions import Action
from app.problems.forces.free_bodies import FreeBodies
from app.problems.kinematics.amounts import Amount
from app.problems.kinematics.description import Slide
from app.problems.loops.algebra import PROJECTIONS, signed_sum
from app.problems.symbols import latex_of

_FUNCTIONS = {"cos": math.cos, "sin": math.sin}


class Term(NamedTuple):
    """The action's size, times a sign, a named factor and a function of its angle. Those two may be empty."""

    action: Action
    sign: int
    factor: str = ""
    function: str = ""

    def coefficient(self, values: Values) -> float:
        share = _FUNCTIONS[self.function](math.radians(values[self.action.angle])) if self.function else 1.0
        return float(self.sign * share * (values[self.factor] if self.factor else 1))

    def template(self, symbols: Mapping[str, str]) -> str:
        name = symbols.get(self.action.name, self.action.name)
        if not self.factor and not self.function:
            return f"${name}$"
        trigonometry = rf" \{self.function}\,@{self.action.angle}@" if self.function else ""
        return (rf"@{self.factor}@\," if self.factor else "") + f"@{name}@{trigonometry}"


class Sum(NamedTuple):
    """Terms that add up to zero or, if it `defines` a value, to that."""

    title: str
    terms: tuple[Term, ...]
    defines: str = ""

    def template(self, symbols: Mapping[str, str]) -> str:
        side = signed_sum((term.sign, term.template(symbols)) for term in self.terms)
        if self.defines:
            return f"{latex_of(self.defines)} = {side}"
        return f"{self.title} = {side} = 0" if self.title else f"{side} = 0"


def component(action: Action, axis: int, factor: str = "", sign: int = 1) -> Iterator[Term]:
    """The term for a force's x or y component, unless that is zero. A couple counts along x."""
    own, function = PROJECTIONS[(action.quarters - axis) % 4]
    if action.angle or function == "cos":
        yield Term(action, sign * own, factor, function if action.angle else "")


def forces(actions: Iterable[Action], defines: tuple[str, str] = ("", "")) -> list[Sum]:
    pushes = [action for action in actions if action.point]
    return [
        Sum(
            rf"\Sigma F_{{{letter}}}",
            tuple(t for action in pushes for t in component(action, axis)),
            defines[axis],
        )
        for axis, letter in enumerate("xy")
    ]


def moments(free: FreeBodies, link: str, about: str, actions: Iterable[Action], defines: str = "") -> Sum:
    terms: list[Term] = []
    for action in actions:
        if not action.point:
            terms += component(action, 0)
        elif action.point != about:
            x, y = free.arm(link, about, action.point)
            for letter, arm, axis, sign in (("x", x, 1, 1), ("y", y, 0, -1)):
                if not arm.is_zero and any(component(action, axis)):
                    terms += component(
                        action, axis, free.ledger.aid(f"{letter}{action.point}_{about}", arm), sign
                    )
    return Sum(rf"\Sigma M_{{{latex_of(about)}}}", tuple(terms), defines)


def powers(free: FreeBodies, drive: Action, applied: Iterable[Action]) -> Sum:
    topology = free.topology
    terms = [Term(drive, 1, topology.driver.velocity.name)]
    for action in applied:
        if action.point:
            for axis, speed in enumerate(free.ledger.rates(action.point, 1)):
                terms += _times(action, axis, speed)
        elif not isinstance(part := free.bodies[action.body].part, Slide) and (
            angle := topology.angles[part]
        ):
            terms += component(action, 0, angle.velocity.name)
    return Sum("", tuple(terms))


def _times(action: Action, axis: int, speed: Amount) -> Iterator[Term]:
    if name := speed.given or (-speed).given:
        yield from component(action, axis, name, 1 if speed.given else -1)
