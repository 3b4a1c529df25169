"""A family from a problem's `linkage`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from app.grader import convert
from app.language import Text, join, phrase
from app.problems.builders import Definition
from app.problems.family import Branch, Family, Parameter, Step, UndefinedError, Values
from app.problems.givens import given_fault
from app.problems.kinematics.assemblies import Assembly, Choice, assembled, middles, probes, trial_givens
from app.problems.kinematics.dimensions import Dimensions
from app.problems.kinematics.figure import Figure
from app.problems.kinematics.joints import prismatic_joints
from app.problems.kinematics.kinds import parameters_of
from app.problems.kinematics.reading import read_description
from app.problems.kinematics.steps import Stage, all_steps, sides_in_words
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.wording import convention
from app.problems.quantities import ANGULAR_VELOCITY, COORDINATE
from app.problems.ranges import OneOf
from app.problems.variants.working import attempt, work_through
from app.validation import refusal

TITLE = phrase("Any linkage")

_ASSEMBLY = phrase("Assembly {name}")
_LABELS = {"open": phrase("Open assembly"), "crossed": phrase("Crossed assembly")}
_AS_DRAWN = Text.same("{sides}.").format(sides=phrase("It is assembled as drawn"))
_WHICH_UNIT = phrase("could be in rad/s or in rpm. Make it a given, which is in the problem's speed_unit")
_SINGULAR = phrase(
    "cannot be followed from the middle of the ranges: it is at a toggle there, or its assemblies have a "
    "prismatic joint different ways round"
)


def linkage_family(definition: Definition) -> tuple[Family, Topology]:
    """The family of a linkage, without forces. Raises ValidationError, with the key and the cause."""
    _check_numbers(definition)
    description = read_description(definition.data.get("linkage"), definition.ranges)
    givens = parameters_of(description, definition, next(middles(definition.ranges)))

    def in_working_units(values: Values) -> Values:
        speeds = (name for name, parameter in givens.items() if parameter.quantity is ANGULAR_VELOCITY)
        return {**values, **{name: convert(values[name], definition.speed_unit, "rad/s") for name in speeds}}

    middle, found = assembled(description, [*map(in_working_units, middles(definition.ranges))])
    trials = map(in_working_units, trial_givens(definition.ranges))
    dimensions = Dimensions(probes(description, middle, trials), {*givens, "advantage"})
    choice = Choice(description, middle, found, list(prismatic_joints(description, dimensions)))
    assemblies = choice.named([*definition.asked, *definition.shown])
    topology = Topology(description, dimensions, next(iter(assemblies.values())).angles)
    stages = [
        Stage(topology, group, "{}" if number == 1 else f"{{}}-{number}", f"side {number}")
        for number, group in enumerate(topology.groups, start=1)
    ]
    # Measured tolerances judge how near a toggle is too near, which an author's machine may need to be.
    steps = tuple(replace(step, objection=None) for step in all_steps(topology, stages))
    shapes = [step for step in steps if step.name in dimensions.derived]
    branches = tuple(_branch(name, each, topology, stages, shapes) for name, each in assemblies.items())
    words = [convention(topology, definition.length_unit), *(b.definition for b in branches if not b.name)]
    figure = Figure(topology, stages, shapes, branches[0].constants)
    family = Family(
        name="linkage",
        title=TITLE,
        convention=join(" ", words),
        parameters=_parameters(topology, givens, definition),
        steps=steps,
        branches=branches,
        mechanism=description.kinematics,
        diagram=figure.diagram,
        givens_in=lambda mechanism: {},
        refusal=lambda values: _formula_fault(topology, values),
        tolerance="measured",
        excuses_inherent_faults=True,
    )
    posed = {name for stage in stages if not stage.has_closed_form for name in stage.position.names}
    usual = set(_usual_names(topology)) - posed
    return replace(
        family,
        usual_fields=tuple(name for name, field in family.fields.items() if field.name in usual),
        given_fields=tuple(name for name, field in family.fields.items() if field.name in posed),
    ), topology


def _check_numbers(definition: Definition) -> None:
    for name, allowed in definition.ranges.items():
        for value in allowed.values if isinstance(allowed, OneOf) else ():
            if fault := given_fault(Parameter(name, COORDINATE, TITLE), value):
                raise refusal(fault, f"givens.{name}")


def _parameters(
    topology: Topology, givens: Mapping[str, Parameter], definition: Definition
) -> tuple[Parameter, ...]:
    """The givens in the order that a page lists them: link by link, then the input, then the loads."""
    parameters = []
    for name, given in givens.items():
        role, details = topology.dimensions.roles.get(name, given), definition.details[name]
        parameters.append(
            replace(given, label=details.label or role.label, link=role.link, hidden=details.hidden)
        )
    parameters += topology.dimensions.stated.values()
    speed = topology.dimensions.stated.get(topology.driver.velocity.name)
    if speed and speed.default and speed.quantity is ANGULAR_VELOCITY and definition.speed_unit != "rad/s":
        raise refusal(_WHICH_UNIT, "linkage.input.omega")
    inputs = [field.name for field in topology.driver.fields]

    def place(parameter: Parameter) -> tuple[int, int]:
        if parameter.name in inputs:
            return 1, inputs.index(parameter.name)
        is_shape = parameter.name in topology.description.shaping or parameter.name not in givens
        return (0, parameter.link or 0) if is_shape else (2, 0)

    return tuple(sorted(parameters, key=place))


def _formula_fault(topology: Topology, values: Values) -> Text | None:
    try:
        for amount in topology.description.formulas:
            amount.at(values)
    except UndefinedError as error:
        return error.reason
    return None


def _branch(
    name: str, assembly: Assembly, topology: Topology, stages: Sequence[Stage], shapes: Sequence[Step]
) -> Branch:
    """The branch of one of the solver's assemblies. Each group takes the side that gives that pose."""
    dimensions = topology.dimensions
    pose = {angle.position.name: assembly.angles[link] for link, angle in topology.vectors.turnings.items()}
    pose |= {travel.position.name: assembly.travels[slide] for slide, travel in topology.travels.items()}
    values = pose | work_through(shapes, dimensions.with_stated(dimensions.middle))
    sides = {}
    for stage in stages:
        if not stage.has_closed_form:
            stage.known_poses[name] = values
        options = stage.sides if stage.has_closed_form else [name]
        fitting = (side for side in options if _gives(stage.position, {**values, stage.side: side}))
        if (side := next(fitting, None)) is None:
            raise refusal(_SINGULAR, "linkage")
        sides[stage.side] = side
    label = _LABELS.get(name, _ASSEMBLY.format(name=name) if name else Text.same(""))
    return Branch(name, label, sides_in_words(stages, sides) or _AS_DRAWN, sides)


def _gives(step: Step, values: Values) -> bool:
    if (results := attempt(step, values)) is None:
        return False
    misses = ((field, abs(results[field.name] - values[field.name])) for field in step.fields)
    return all(
        min(miss % 360, -miss % 360) < 1e-3
        if field.quantity.is_angle
        else miss <= 1e-5 * (1 + abs(values[field.name]))
        for field, miss in misses
    )


def _usual_names(topology: Topology) -> Iterator[str]:
    """The unknown coordinates, and their rates as far as the input has any."""
    drive = topology.description.drive
    orders = (0,) if drive.is_at_rest else (0, 2) if drive.speed.is_zero else (0, 1, 2)
    for group in topology.groups:
        yield from (unknown.fields[order].name for unknown in group.unknowns for order in orders)
    if not topology.groups:
        yield from (f"{axis}{point}" for point in topology.description.points for axis in "xy")
    if 1 in orders:
        yield "advantage"
        yield from (f"coriolis{travel.joint}" for travel in topology.travels.values())
