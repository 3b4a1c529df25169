"""The steps that a linkage's topology gives: each group's position and rates, and each point's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Field, Mistake, Step, Values
from app.problems.kinematics.amounts import Amount
from app.problems.kinematics.description import GROUND
from app.problems.kinematics.dimensions import Dimensions
from app.problems.kinematics.joints import Prismatic
from app.problems.kinematics.pinned import pinned_step
from app.problems.kinematics.pose import Pose
from app.problems.kinematics.slides import Crossing, Lever, Rod
from app.problems.kinematics.sliding import WAYS, Sliding
from app.problems.kinematics.topology import Group, Topology
from app.problems.kinematics.vectors import INPUT_STEP, Hop
from app.problems.loops import acceleration_step, magnitude_step, point_step, velocity_step
from app.problems.loops.coriolis import coriolis_step
from app.problems.loops.linear_system import RateSystem
from app.problems.loops.points import SKILLS
from app.problems.quantities import RATIO
from app.problems.sides import SIGNS, Corner, lies
from app.problems.symbols import plain

_OF_TWO_LINKS = (
    phrase("Angles of links {first} and {second}"),
    phrase("Velocities of links {first} and {second}"),
    phrase("Accelerations of links {first} and {second}"),
)
_OF_PARTS = (phrase("Position: {parts}"), phrase("Velocities: {parts}"), phrase("Accelerations: {parts}"))
_LINK = phrase("link {n}", "in a list")
_SLIDE = phrase("the slide at {point}")
_SHAPE = phrase("Dimensions of link {link}")
_FIXED = {INPUT_STEP: phrase("The input"), f"shape-{GROUND}": phrase("Dimensions of the ground")}
_SHAPE_NUDGE = phrase("These follow from the givens alone. The figure and the conventions say how.")
_PRISMATIC_NUDGE = phrase(
    "This link slides on its guide without turning on it, so all its points slide alike."
)
_ADVANTAGE = phrase("Mechanical advantage")
_ADVANTAGE_NUDGE = phrase(
    "Without friction the power that goes in comes out. So the output gains in force what it loses in speed."
)


@dataclass(frozen=True, eq=False)
class Stage:
    """A group's steps. The value named `side` says which of its assemblies is meant."""

    topology: Topology
    group: Group
    # Of its steps' names, with {} for "position", "velocity" or "acceleration".
    pattern: str
    side: str
    # For a group with no closed form.
    known_poses: dict[str, Values] = field(default_factory=dict)

    @property
    def has_closed_form(self) -> bool:
        return len(self.group.loops) == 1

    @cached_property
    def corner(self) -> Corner | None:
        """The two outer joints and the pin, if the group is two links that meet at a pin."""
        if not self.has_closed_form or any(unknown.joint for unknown in self.group.unknowns):
            return None
        gap, angle = self.group.gap, self.topology.vectors.angle
        joint = [hop.end for hop in gap if angle(hop.piece) == angle(gap[0].piece)][-1]
        return gap[0].start, gap[-1].end, joint

    @property
    def sides(self) -> tuple[str, ...]:
        return tuple(SIGNS if self.corner else WAYS)

    def statement(self, side: str) -> Text | None:
        if self.corner:
            return lies(self.corner, side)
        return self._sliding.statement(side) if self.has_closed_form else None

    @cached_property
    def position(self) -> Step:
        topology, group = self.topology, self.group
        name, title = self.pattern.format("position"), self._title(0)
        if self.corner:
            is_first = topology.vectors.angle(group.gap[0].piece) == group.unknowns[0]
            first, second = group.unknowns if is_first else group.unknowns[::-1]
            step = pinned_step(
                name, title, group.loops[0], (first, second), self.corner, self.side, topology.dimensions
            )
        elif self.has_closed_form:
            step = self._sliding.step(name, title)
        else:
            pose = Pose(RateSystem(group.loops, group.unknowns), self.side, self.known_poses)
            step = pose.step(name, title)
        # A guide may have no point of its own to place.
        riders = (slide.point for slide, travel in topology.travels.items() if travel in group.unknowns)
        return replace(step, uses=self._uses(0), places=tuple(dict.fromkeys((*group.places, *riders))))

    def rates(self, order: int) -> Step:
        name, group = self.pattern.format(SKILLS[order]), self.group
        if order == 1:
            return velocity_step(name, self._title(1), group.loops, group.unknowns, uses=self._uses(1))
        driver = self.topology.driver
        return acceleration_step(
            name, self._title(2), group.loops, group.unknowns, uses=self._uses(2), driver=driver
        )

    def _uses(self, order: int) -> tuple[str, ...]:
        own = [unknown.fields[order].name for unknown in self.group.unknowns]
        vectors = [vector for loop in self.group.loops for vector in loop]
        return tuple(name for name in self.topology.reads(vectors, order) if name not in own)

    def _title(self, order: int) -> Text:
        topology, unknowns = self.topology, self.group.unknowns
        links = [link for link, angle in topology.vectors.turnings.items() if angle in unknowns]
        if self.corner:
            return _OF_TWO_LINKS[order].format(first=links[0], second=links[1])
        slides = [
            _SLIDE.format(point=plain(s.point))
            for s, travel in topology.travels.items()
            if travel in unknowns
        ]
        return _OF_PARTS[order].format(parts=listed([*(_LINK.format(n=link) for link in links), *slides]))

    @cached_property
    def _sliding(self) -> Sliding:
        (loop,), (first, second), gap = self.group.loops, self.group.unknowns, self.group.gap
        track = next(vector for vector in loop if vector.slide == second)
        kind = Crossing if first.joint else Lever if track.rotation == first else Rod
        turns = [self.topology.vectors.angle(hop.piece) == first for hop in gap]
        if track.sign < 0 if kind is Lever else not turns[0]:
            loop, turns = tuple(-vector for vector in reversed(loop)), turns[::-1]
            gap = tuple(Hop(hop.piece, hop.end, hop.start) for hop in reversed(gap))
        joint = next((hop.start for hop, turned in zip(gap, turns, strict=True) if not turned), gap[-1].end)
        ends = (gap[-1].end, gap[0].start) if kind is Rod else (gap[0].start, gap[-1].end)
        return kind(loop, (first, second), (*ends, joint), self.side, self.topology.dimensions)


def listed(parts: Sequence[Text]) -> Text:
    return join(phrase(" and "), [join(", ", parts[:-1]), parts[-1]]) if parts[1:] else parts[0]


def loop_steps(stages: Sequence[Stage], order: int) -> list[Step]:
    return [stage.rates(order) if order else stage.position for stage in stages]


def sides_in_words(stages: Sequence[Stage], sides: Values) -> Text | None:
    """The sentence that tells this assembly from the others, unless only the figure can."""
    statements = [words for stage in stages if (words := stage.statement(sides[stage.side]))]
    return Text.same("{sides}.").format(sides=join("; ", statements)) if statements else None


def all_steps(topology: Topology, stages: Sequence[Stage]) -> tuple[Step, ...]:
    steps = []
    for order in range(3):
        steps += loop_steps(stages, order)
        steps += [_prismatic_step(topology, joint, order) for joint in topology.vectors.prismatics]
        steps += _point_steps(topology, order)
        if order == 1:
            steps += [*_advantage_steps(topology), *_coriolis_steps(topology)]
    # Only now has every vector been asked for, so that it is known which dimensions must be worked out.
    return *_shape_steps(topology.dimensions), *steps


def _shape_steps(dimensions: Dimensions) -> Iterator[Step]:
    for name, amounts in dimensions.derived.items():
        title = _FIXED.get(name) or _SHAPE.format(link=name.partition("-")[2])
        yield dimensions.step(name, title, _SHAPE_NUDGE, dict(amounts))


def _point_steps(topology: Topology, order: int) -> Iterator[Step]:
    description = topology.description
    for point in description.points:
        if point not in description.bodies[GROUND] and (path := topology.path(point)):
            step = point_step(point, path, order, topology.driver)
            yield replace(step, uses=topology.reads(path, order))
            if order:
                yield magnitude_step(point, order, step.fields[0].link or 1)


def _coriolis_steps(topology: Topology) -> Iterator[Step]:
    for slide, travel in topology.travels.items():
        if guide := topology.angles[slide.on]:
            step = coriolis_step(travel, guide, topology.driver)
            # The input's speed is itself a result if it is a formula of givens.
            speed = topology.dimensions.results_among([topology.driver.velocity.name])
            yield replace(step, uses=(*step.uses, *speed))


def _prismatic_step(topology: Topology, joint: Prismatic, order: int) -> Step:
    """The step for a prismatic joint's second slide, and for the angle of the link that follows the other."""
    vectors, dimensions = topology.vectors, topology.dimensions
    first, second = (topology.travels[slide].fields[order] for slide in (joint.first, joint.second))
    is_alike = Amount.call("cos", joint.first.angle - joint.second.angle).at(dimensions.middle) > 0
    amounts = {second: Amount.of(first.name) if is_alike else -Amount.of(first.name)}
    if order == 0:
        turn = vectors.frames[joint.body].turn - vectors.frames[joint.first.on].turn
        between = vectors.span(Hop(joint.body, joint.first.point, joint.second.point))
        lead = joint.first.through.seen_from(joint.second.through).along(joint.second.angle)
        lead += between.along(joint.second.angle - turn)
        lead = lead if lead.names else Amount.of(lead.at({}))
        amounts[second] += dimensions.simplest(lead) or -(dimensions.simplest(-lead) or -lead)
    for link in (body for body in (joint.body, joint.first.on) if vectors.followed.get(body) is joint):
        if leader := topology.angles[link]:
            amount = Amount.of(leader.fields[order].name)
            amounts[vectors.turnings[link].fields[order]] = (
                amount if order else amount + vectors.frames[link].turn
            )
    title = _OF_PARTS[order].format(parts=_LINK.format(n=joint.body))
    name = f"{SKILLS[order]}-link-{joint.body}-{joint.first.on}"
    return replace(dimensions.step(name, title, _PRISMATIC_NUDGE, amounts), skill=SKILLS[order])


def _advantage_steps(topology: Topology) -> Iterator[Step]:
    if not (ends := topology.description.advantage):
        return
    speeds = [Amount.of(_speed_of(topology, ends[end])) for end in ("input", "output")]
    amounts = {Field("advantage", RATIO, _ADVANTAGE): Amount.call("abs", speeds[0] / speeds[1])}
    inverted = Mistake(
        "inverted", diagnoses.INVERTED, lambda values: [{"advantage": 1 / values["advantage"]}]
    )
    load = "F" if topology.description.holders(ends["input"]) else "T"
    ratio = rf"\frac{{{load}_{{{ends['output']}}}}}{{{load}_{{{ends['input']}}}}}"
    step = topology.dimensions.step("advantage", _ADVANTAGE, _ADVANTAGE_NUDGE, amounts, ratio)
    yield replace(step, skill="velocity", mistakes=(inverted,))


def _speed_of(topology: Topology, name: str) -> str:
    """The name of the speed of a point, or else of the link that has this name."""
    if not topology.description.holders(name) and (angle := topology.angles[name]):
        return angle.velocity.name
    slides = [s for s in topology.travels if s.point == name and s.on == GROUND]
    return topology.travels[slides[0]].velocity.name if slides else f"v{name}"
