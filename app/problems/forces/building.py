"""Adding the force analysis to a linkage's family."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from app.language import join
from app.problems.builders import Definition
from app.problems.family import Family, Step, Values
from app.problems.forces.diagrams import SKEW, with_loads
from app.problems.forces.free_bodies import FreeBodies
from app.problems.forces.inertia import Inertia
from app.problems.forces.ledger import Ledger
from app.problems.forces.loading import Loading
from app.problems.forces.sizes import Sizes, typical_size
from app.problems.forces.steps import joint_steps, other_form_steps, shaking_steps, share_steps, work_step
from app.problems.forces.wording import conventions
from app.problems.kinematics.topology import Topology
from app.problems.variants.working import work_through

# Draws times moving links. A problem that needs more would keep each student waiting for seconds.
CHECKING_BUDGET = 6000


def with_forces(family: Family, topology: Topology, definition: Definition) -> Family:
    """The family with its forces, if it has any loading. Raises ValidationError, with the key and cause."""
    return Analysis(family, topology, definition).family() if is_loaded(topology) else family


def is_loaded(topology: Topology) -> bool:
    written, slides = topology.description.loading, topology.description.slides
    return bool(written.get("masses") or written.get("loads") or any(slide.extras for slide in slides))


class Analysis:
    def __init__(self, kinematics: Family, topology: Topology, definition: Definition) -> None:
        self.kinematics, self.topology = kinematics, topology
        self.ledger = ledger = Ledger(kinematics, topology, definition)
        self.loading = Loading(ledger, definition)
        self.inertia = Inertia(self.loading)
        self.applied = [*self.loading.applied, *self.inertia.actions]
        self.free = free = FreeBodies(ledger, self.applied)
        ledger.typical, ledger.rough = partial(typical_size, self.loading), self._rough_pose()
        self._forms = list(other_form_steps(free))
        along = (force for member in free.members for force in member.ends.values())
        joints = {force.name for force in (*free.joints, *along) if force.kind != "drive"}
        joints.update(name for step in self._forms for name in step.names)
        self.is_asked = bool(definition.asked)
        self.asks_joints = not self.is_asked or not joints.isdisjoint(ledger.wanted)
        speed = topology.description.drive.speed
        self.moves = definition.ranges[speed.given].bounds != (0, 0) if speed.given else not speed.is_zero

    def family(self) -> Family:
        free, loading, draw = self.free, self.loading, self.kinematics.diagram
        usual = {action.name for action in (*free.joints, *self.inertia.actions)}
        wanted = self.ledger.wanted if self.is_asked else usual
        loads = [action for load in loading.loads for action in load.actions]
        loads += [free.drive] if "torque" in wanted else []
        family = replace(
            self.kinematics,
            convention=join(
                " ", [self.kinematics.convention, conventions(free, loading, wanted, self.asks_joints)]
            ),
            parameters=tuple(self.ledger.parameters.values()),
            steps=(*self.kinematics.steps, *self._steps()),
            mechanism=lambda values: Sizes(loading, values).mechanism(),
            diagram=(lambda values: with_loads(free, loads, draw(values), values)) if draw else None,
            affordable_draws=CHECKING_BUDGET // len(self.topology.description.links),
        )
        fields = (name for name, field in family.fields.items() if field.name in usual)
        return replace(family, usual_fields=tuple(fields))

    def _steps(self) -> Iterator[Step]:
        yield from self.loading.steps
        yield from self.inertia.steps()
        if self.moves:
            yield from share_steps(self.free, self.loading.applied, self.inertia.actions)
        if by_work := self.moves and not self.asks_joints:
            yield work_step(self.free, self.applied)
        for step in joint_steps(self.free, by_work):
            yield step
            yield from (form for form in self._forms if form.uses[0] in step.names)
        yield from shaking_steps(self.free, self.applied, self.asks_joints)

    def _rough_pose(self) -> Values:
        dimensions, family = self.topology.dimensions, self.kinematics
        middle = {**dimensions.with_stated(dimensions.middle), **family.branches[0].constants}
        values = work_through(family.steps, middle)
        angles = {angle.position.name for angle in self.topology.angles.values() if angle}
        return values | {name: values[name] + SKEW for name in angles}
