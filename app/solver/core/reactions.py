"""The forces in the joints. Each constraint pushes along the direction that it forbids.

The stages are balanced in reverse, from the last one placed back to the driver, so each is a small square
system: the transpose of the one that gave its rates. Moments are about the chain's origin, at unit size.
It is filled in from the motion's points, because building the whole Jacobian of `equations` again made a
four-bar's sweep with forces a quarter slower.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from app.errors import InputError
from app.language import phrase
from app.solver.core.chain import Chain
from app.solver.core.joints import GROUND, Joint, Pin
from app.solver.core.model import Model
from app.solver.geometry import cross, turn
from app.solver.loading import Forces, Loading
from app.solver.motion import Motion, Reals, Vectors

MOST_MAGNIFIED = 100

_NO_BODY = phrase("A mass or load names {body}, which is no moving link. Choose one of: {bodies}.")
_NOT_ON_BODY = phrase(
    "A mass or load names the point {point}, which is not on {body}. Choose one of: {points}."
)
_NEGATIVE_MASS = phrase("The mass and the inertia of {body} must be finite, and 0 or more.")
_NO_POINT = phrase("A force on link {body} needs the point at which it acts. Choose one of: {points}.")
_UNMARKED = phrase("Link {body} has a mass but no point. Give it one, such as its centre.")


class _Push(NamedTuple):
    """One unknown, at a size of 1: a force with its moment. `giver` bears the opposite."""

    receiver: int
    giver: int
    force: Vectors | complex
    moment: Reals | float


class _Applied(NamedTuple):
    """A known force at a place, and a couple."""

    body: str
    place: Vectors
    force: Vectors | complex
    couple: Reals | float


def check_loading(chain: Chain, blocks: Mapping[str, str], loading: Loading) -> None:
    """Raise InputError for a loading that does not fit the chain. `blocks` names each slide's block."""
    points = {blocks[line.name]: [line.point] for line in chain.lines}
    points = {name: list(own) for name, own in zip(chain.names[1:], chain.points[1:], strict=True)} | points
    named = [(load.link, load.point) for load in loading.loads]
    named += [(body, m.centre if isinstance(m.centre, str) else None) for body, m in loading.masses.items()]
    for body, point in named:
        if body not in points:
            raise InputError(_NO_BODY.format(body=body, bodies=", ".join(points)))
        if point is not None and point not in points[body]:
            raise InputError(_NOT_ON_BODY.format(point=point, body=body, points=", ".join(points[body])))
    for body, mass in loading.masses.items():
        if not (0 <= mass.mass < math.inf and 0 <= mass.inertia < math.inf):
            raise InputError(_NEGATIVE_MASS.format(body=body))
        if not points[body]:
            raise InputError(_UNMARKED.format(body=body))
    for load in loading.loads:
        if load.point is None and load.link not in blocks.values() and np.any(load.force):
            raise InputError(_NO_POINT.format(body=load.link, points=", ".join(points[load.link])))


def reactions(model: Model, blocks: Mapping[str, str], motion: Motion, loading: Loading) -> Forces:
    check_loading(model.chain, blocks, loading)
    with np.errstate(all="ignore"):
        return _Balance(model, blocks, motion).solved(loading)


class _Balance:
    def __init__(self, model: Model, blocks: Mapping[str, str], motion: Motion) -> None:
        self.model, self.chain, self.blocks, self.motion = model, model.chain, blocks, motion
        self.undefined = motion.singular | ~motion.reachable
        self.shape = np.shape(self.undefined)
        self.lines = {blocks[line.name]: line for line in self.chain.lines}
        self.holders = self.chain.holders(model.order)
        self.rotations: dict[int, Vectors] = {GROUND: np.array(1 + 0j)}
        # What each body has received so far.
        self.forces = np.zeros((len(model.order), *self.shape), complex)
        self.moments = np.zeros(self.forces.shape)

    def solved(self, loading: Loading) -> Forces:
        chain, names = self.chain, self.chain.names
        on_blocks: dict[str, Any] = defaultdict(complex)
        borne = self._load(loading, on_blocks)
        pins: dict[str, dict[str, Any]] = defaultdict(lambda: defaultdict(complex))
        sliders, effort, greatest = {}, np.zeros(self.shape), np.zeros(self.shape)
        groups = [chain.first[1:], *(stage.links for stage in self.model.stages)]
        for links, joints in reversed(list(zip(groups, self.model.joints, strict=True))):
            if not links:
                continue
            pushes = [push for joint in joints for push in self._pushes(joint)]
            if chain.input in links:
                pushes.append(_Push(chain.input, GROUND, 0j, 1.0))
            sizes = self._balanced(links, pushes)
            greatest = np.maximum(greatest, np.abs(sizes).max(axis=0))
            found = iter(zip(sizes, pushes, strict=True))
            for joint in joints:
                size, push = next(found)
                if isinstance(joint, Pin):
                    point, giver, force = joint.name, names[push.giver], size + 1j * next(found)[0]
                else:
                    # The block passes on all that it receives to the link that it is pinned to.
                    giver = self.blocks[joint.name]
                    point = self.lines[giver].point
                    sliders[joint.name] = size * push.force
                    force = sliders[joint.name] + on_blocks[giver]
                    if chain.driven and chain.driven.name == joint.name:
                        effort, push = next(found)
                        force = force + effort * push.force
                pins[point][names[push.receiver]] += force
                pins[point][giver] -= force
            if chain.input in links:
                effort = next(found)[0] * chain.scale
        shaking = self.forces[GROUND]
        return Forces(
            input=effort,
            pins={point: dict(pins[point]) for point in self.holders if point in pins},
            sliders={line.name: sliders[line.name] for line in chain.lines},
            shaking_force=shaking,
            shaking_moment=self.moments[GROUND] * chain.scale + cross(np.array(chain.origin), shaking),
            near_singular=greatest > MOST_MAGNIFIED * borne,
        )

    def _load(self, loading: Loading, on_blocks: dict[str, Any]) -> Reals:
        """Put each load, weight and inertia force on its body, and give the sum of their sizes.

        A block hands its force to its pin, and its moment about that pin to its guide.
        """
        borne = np.zeros(self.shape)
        for body, place, force, couple in self._applied(loading):
            couple = couple / self.chain.scale
            borne += np.abs(force) + np.abs(couple)
            moment = cross(self._arm(place), np.asarray(force)) + couple
            if line := self.lines.get(body):
                on_blocks[body] += force
                receiver = self.holders[line.point].body
                at_pin = cross(self._arm_to(line.point), np.asarray(force))
                self.moments[line.anchor.body] += moment - at_pin
                moment = at_pin
            else:
                receiver = self.chain.names.index(body)
            self.forces[receiver] += force
            self.moments[receiver] += moment
        return borne

    def _applied(self, loading: Loading) -> Iterator[_Applied]:
        chain, points = self.chain, self.motion.points
        for body, (mass, inertia, centre) in loading.masses.items():
            if line := self.lines.get(body):
                frame, base, local = line.anchor.body, line.point, 0j
            else:
                frame = chain.names.index(body)
                base, at = min(chain.points[frame].items(), key=lambda point: abs(point[1]))
                local = chain.starts.get(frame, 0j) + chain.scale * at
            if isinstance(centre, str):
                base, centre = centre, local
            link = self.motion.links.get(chain.names[frame])
            omega, alpha = (link.omega, link.alpha) if link else (0.0, 0.0)
            arm = self._rotation(frame) * (centre - local)
            acceleration = points[base].acceleration + (1j * alpha - omega * omega) * arm
            force = -mass * (acceleration + 1j * loading.gravity)
            yield _Applied(body, points[base].position + arm, force, -inertia * alpha)
        for load in loading.loads:
            point = self.lines[load.link].point if load.link in self.lines else load.point
            place = points[point].position if point else np.array(chain.origin)
            yield _Applied(load.link, place, load.force, load.torque)

    def _pushes(self, joint: Joint) -> list[_Push]:
        if isinstance(joint, Pin):
            arm, bodies = self._arm_to(joint.name), (joint.second.body, joint.first.body)
            return [_Push(*bodies, 1 + 0j, -arm.imag), _Push(*bodies, 1j, arm.real)]
        arm = self._arm_to(self.lines[self.blocks[joint.name]].point)
        along = self._rotation(joint.line.body) * joint.direction
        driven = self.chain.driven and self.chain.driven.name == joint.name
        directions = (1j * along, along) if driven else (1j * along,)
        return [_Push(joint.point.body, joint.line.body, each, cross(arm, each)) for each in directions]

    def _balanced(self, links: Sequence[int], pushes: list[_Push]) -> Reals:
        """The size of each push that holds these links in balance. The bodies before them receive theirs."""
        count = len(pushes)
        matrix = np.zeros((*self.shape, count, count))
        for column, push in enumerate(pushes):
            for body, sign in ((push.receiver, 1), (push.giver, -1)):
                if body in links:
                    row = 3 * links.index(body)
                    for offset, entry in enumerate((push.force.real, push.force.imag, push.moment)):
                        matrix[..., row + offset, column] = sign * entry
        matrix[self.undefined] = np.eye(count)
        known = [part for b in links for part in (self.forces[b].real, self.forces[b].imag, self.moments[b])]
        solution = np.linalg.solve(matrix, -np.stack(known, axis=-1)[..., None])[..., 0]
        solution[self.undefined] = np.nan
        sizes = np.moveaxis(solution, -1, 0)
        for size, push in zip(sizes, pushes, strict=True):
            for body, signed in ((push.receiver, size), (push.giver, -size)):
                if body not in links:
                    self.forces[body] += signed * push.force
                    self.moments[body] += signed * push.moment
        return sizes

    def _arm(self, place: Vectors) -> Vectors:
        return (place - self.chain.origin) / self.chain.scale

    def _arm_to(self, point: str) -> Vectors:
        return self._arm(self.motion.points[point].position)

    def _rotation(self, body: int) -> Vectors:
        if body not in self.rotations:
            self.rotations[body] = turn(np.asarray(self.motion.links[self.chain.names[body]].theta))
        return self.rotations[body]
