"""Adding drawn fields to a linkage's family. A kind is there only if the problem names one of its fields."""

from collections.abc import Iterator
from dataclasses import replace

from app.language import phrase
from app.problems.builders import Definition
from app.problems.drawn import centres, free_body, polygons
from app.problems.drawn.answer import Drawing
from app.problems.drawn.scene import Scenes
from app.problems.family import Family, UndefinedError
from app.problems.forces.actions import FRAME
from app.problems.forces.building import Analysis, is_loaded, with_forces
from app.problems.forces.free_bodies import FreeBodies
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.vectors import IS_A_RESULT
from app.validation import refusal

_NAMES = (centres.NAME, *polygons.NAMES.values(), free_body.NAME)

_MEASURABLE = phrase(
    "{field} could be measured on the figure, which is to scale where answers are drawn. Hand it over "
    "with “show”, or ask it in another problem"
)


def with_forces_and_drawings(kinematics: Family, topology: Topology, definition: Definition) -> Family:
    """The family with its force steps and its drawn fields. Raises ValidationError, which names the key."""
    asked = {name.rpartition(".")[2] for name in definition.asked}
    if not any(pattern.fullmatch(name) for pattern in _NAMES for name in asked):
        return with_forces(kinematics, topology, definition)
    for step in kinematics.steps:
        if step.skill == "position" and (measurable := sorted(asked.intersection(step.names))):
            raise refusal(_MEASURABLE.format(field=measurable[0]), "ask")
    analysis = Analysis(kinematics, topology, definition)
    family = analysis.family() if is_loaded(topology) else kinematics
    try:
        drawings = list(_drawings(Scenes(family, topology), kinematics, analysis.free, definition, asked))
    except UndefinedError as error:
        raise refusal(error.reason, "linkage") from error
    if taken := next((each.name for each in drawings if each.name in family.parameters_by_name), None):
        raise refusal(IS_A_RESULT, f"givens.{taken}")
    if all(map(centres.NAME.fullmatch, asked)):
        # Centres do not depend on the speed, and “ω = 0” would say that nothing moves.
        unlisted = (replace(p, listed=False) if p.quantity.time_power else p for p in family.parameters)
        family = replace(family, parameters=tuple(unlisted))
    # With no position asked, nothing needs to be sketched.
    typed = (replace(step, places=(), overlay=None) for step in family.steps)
    return replace(family, steps=(*typed, *(each.step(each.name in asked) for each in drawings)))


def _drawings(
    scenes: Scenes, kinematics: Family, free: FreeBodies, definition: Definition, asked: set[str]
) -> Iterator[Drawing]:
    if kinematics.diagram and any(map(centres.NAME.fullmatch, asked)):
        yield from centres.Centres(scenes, kinematics.diagram, definition.length_unit, asked).drawings()
    for order, pattern in polygons.NAMES.items():
        if any(map(pattern.fullmatch, asked)):
            yield from polygons.Polygon(scenes, order, definition.length_unit, asked).drawings()
    if any(map(free_body.NAME.fullmatch, asked)):
        bodies: list[free_body.Isolated] = []
        for body in (body for body in free.bodies.values() if body.number != FRAME):
            bodies.append(free_body.Isolated(scenes, free, body, tuple(bodies)))
        yield from bodies
