"""The position of two links that meet at a pin, whichever way their angles are measured.

`dyad_step` finds the directions from the outer joints to the pin. A link's own angle may differ from that.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Change, Line, Mistake, Step, Values
from app.problems.formulas import Formula, evaluated, posed, turns_to_add
from app.problems.kinematics.dimensions import Dimensions
from app.problems.kinematics.reach import Reach
from app.problems.loops import Coordinate, Loop, Vector, dyad_step
from app.problems.loops.algebra import direction_of
from app.problems.sides import Corner
from app.problems.symbols import latex_of, plain

_AIM = phrase("Let {aim} be the direction from {start} to {joint}:")
_BENT = phrase("Along and across {angle}, the line from {start} to {joint} has this length and angle:")
_TURN_BACK = phrase("The link's own angle follows:")


@dataclass(frozen=True)
class _Arm:
    """The vectors of one link, from its outer joint to the pin."""

    angle: Coordinate
    vectors: tuple[Vector, ...]
    ends: tuple[str, str]
    dimensions: Dimensions

    @cached_property
    def reach(self) -> Reach:
        free, ends = self.dimensions.free, "".join(self.ends)
        symbols = free(f"R{ends}"), free(f"beta{self.angle.link}", f"beta{ends}")
        return Reach(tuple(replace(vector, angle=0) for vector in self.vectors), symbols, self.dimensions)

    @cached_property
    def is_plain(self) -> bool:
        """Whether the link's own angle is the direction to the pin."""
        straight = self.reach.straight
        return straight is not None and straight.is_level and self.vectors[0].sign > 0

    @cached_property
    def aim(self) -> Coordinate:
        if self.is_plain:
            return self.angle
        name = self.dimensions.free(f"phi{self.angle.link}", f"phi{''.join(self.ends)}")
        return replace(self.angle, position=replace(self.angle.position, name=name))

    def lifted(self, values: Values) -> dict[str, float]:
        """The arm's length and aim, which `dyad_step` reads, as far as these values give them."""
        if self.is_plain or any(
            n and n not in values for v in self.vectors for n in (v.length_name, v.offset)
        ):
            return {}
        lifted = self.reach.numbers(values)
        if (own := self.angle.position.name) in values:
            lifted[self.aim.position.name] = (values[own] + self.reach.slant(values)) % 360
        return lifted

    def lowered(self, aim: float, values: Values) -> float:
        return aim if self.is_plain else (aim - self.reach.slant(values)) % 360

    def shape(self) -> list[Text | Formula]:
        start, joint = map(plain, self.ends)
        return self.reach.lines(_BENT.format(angle=plain(self.angle.position.name), start=start, joint=joint))

    def definition(self) -> list[Line]:
        aim, (start, joint) = self.aim.position.name, map(plain, self.ends)
        line = self.reach.straight or Vector("", 0, offset=self.reach.symbols[1])
        turned = direction_of(replace(line, angle=self.angle))
        sentence = _AIM.format(aim=plain(aim), start=start, joint=joint)
        return [sentence, Equation(f"{latex_of(aim)} = {turned}")]

    def turning_back(self, values: Values) -> list[Text | Formula]:
        aim, own = self.aim.position.name, self.angle.position.name
        turns = turns_to_add(values[aim] - self.reach.slant(values))
        return [_TURN_BACK, Formula(own, f"#{aim}# - {self.reach.slant_template}", turns=turns)]


def pinned_step(
    name: str,
    title: Text,
    loop: Loop,
    unknowns: tuple[Coordinate, Coordinate],
    joints: Corner,
    side: str,
    dimensions: Dimensions,
) -> Step:
    """The position step of a loop that runs from joints[0] by two links and their pin to joints[1]."""
    arms = [
        _Arm(
            angle,
            tuple(v if n == 0 else -v for v in loop if v.rotation == angle),
            (joints[n], joints[2]),
            dimensions,
        )
        for n, angle in enumerate(unknowns)
    ]
    aimed = list(loop)
    for arm, sign in zip(arms, (1, -1), strict=True):
        if not arm.is_plain:
            place = next(n for n, vector in enumerate(aimed) if vector.rotation == arm.angle)
            aimed = [vector for vector in aimed if vector.rotation != arm.angle]
            aimed.insert(place, Vector(arm.reach.length_name, arm.aim, sign=sign))
    aims = arms[0].aim, arms[1].aim
    dyad = dyad_step(name, title, tuple(aimed), aims, joints=joints, side=side, diagonal=dimensions.diagonal)
    return dyad if all(arm.is_plain for arm in arms) else _Turned(dyad, arms).step()


@dataclass(frozen=True)
class _Turned:
    dyad: Step
    arms: list[_Arm]

    def step(self) -> Step:
        dyad, overlay, objection = self.dyad, self.dyad.overlay, self.dyad.objection
        mistakes = [replace(each, answers=self._wrong(each)) for each in dyad.mistakes]
        return replace(
            dyad,
            fields=tuple(arm.angle.position for arm in self.arms),
            compute=lambda values: list(self._lowered(dyad.results(self._lifted(values)), values).values()),
            equations=self._equations,
            worked=self._worked,
            mistakes=(*mistakes, Mistake("offset-ignored", diagnoses.OFFSET_IGNORED, self._left_as_aimed)),
            changes=self._changes,
            overlay=(lambda values: overlay(self._lifted(values))) if overlay else None,
            objection=(lambda values: objection(self._lifted(values))) if objection else None,
        )

    def _lifted(self, values: Values) -> Values:
        return {**values, **self.arms[0].lifted(values), **self.arms[1].lifted(values)}

    def _lowered(self, aims: Values, values: Values) -> dict[str, Any]:
        found = (arm for arm in self.arms if arm.aim.position.name in aims)
        return {arm.angle.position.name: arm.lowered(aims[arm.aim.position.name], values) for arm in found}

    def _wrong(self, mistake: Mistake) -> Callable[[Values], Iterator[dict[str, Any]]]:
        return lambda values: (self._lowered(form, values) for form in mistake.answers(self._lifted(values)))

    def _changes(self, values: Values) -> Iterator[Change]:
        for change in self.dyad.changes(self._lifted(values)) if self.dyad.changes else ():
            aims = dict(zip(self.dyad.names, change.results, strict=True))
            yield change._replace(results=list(self._lowered(aims, values).values()))

    def _left_as_aimed(self, values: Values) -> Iterator[dict[str, Any]]:
        for arm in self.arms:
            if any(vector.offset for vector in arm.vectors):
                yield {arm.angle.position.name: arm.lifted(values)[arm.aim.position.name]}

    def _equations(self, known: Values) -> list[Line]:
        turned = [arm for arm in self.arms if not arm.is_plain]
        return [
            *(line for arm in turned for line in (*posed(arm.shape(), known), *arm.definition())),
            *self.dyad.equations(known),
        ]

    def _worked(self, values: Values) -> list[Line]:
        values, turned = self._lifted(values), [arm for arm in self.arms if not arm.is_plain]
        return [
            *(line for arm in turned for line in (*evaluated(arm.shape(), values), *arm.definition())),
            *self.dyad.worked(values),
            *(line for arm in turned for line in evaluated(arm.turning_back(values), values)),
        ]
