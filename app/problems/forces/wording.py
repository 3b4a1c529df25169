"""The conventions of a force analysis, as far as a problem needs them."""

from collections.abc import Collection, Iterator

from app.language import Text, join, phrase
from app.problems.forces.actions import FRAME
from app.problems.forces.free_bodies import FreeBodies
from app.problems.forces.loading import Loading
from app.problems.kinematics.description import Slide
from app.problems.symbols import plain

_JOINTS = phrase("The joints have no friction, and a link with no mass given is light.")
_GRAVITY = {True: phrase("Gravity acts along −y."), False: phrase("Gravity does not act in this plane.")}
_SENSES = phrase("A load is positive the way that its arrow points.")
_CENTRES = phrase("Centres of mass: {centres}.")
_CENTRE = phrase("{point} (link {link})")
_PIN_FORCES = phrase("{symbol} is the force of link {source} on link {body}, and the ground is link 1.")
_BLOCK = phrase("The block at {point} is link {number}.")
_NUMBERED = phrase("Link {name} is number {number}.")
_HOST = phrase("The pin at {point} is fixed in link {number}.")
_NORMAL = phrase("{symbol} is positive a quarter turn counter-clockwise from the way that {travel} runs.")
_INERTIA = phrase("The index D marks d'Alembert's inertia force, −m·a, and his inertia couple, −I·α.")
_DRIVES = {
    "torque": phrase("The driving torque acts on link {number}, and is positive counter-clockwise."),
    "thrust": phrase("The driving thrust acts on link {number}, and is positive the way that {travel} runs."),
}
_SHAKING = phrase("The shaking force and moment are all that the ground receives, from the driver too.")


def conventions(free: FreeBodies, loading: Loading, wanted: Collection[str], asks_joints: bool) -> Text:
    sentences = [*_numbers(free), _JOINTS, *_loading(loading)]
    return join(" ", [*sentences, *(_pins(free) if asks_joints else ()), *_signs(free, wanted)])


def _numbers(free: FreeBodies) -> Iterator[Text]:
    for body in free.bodies.values():
        if isinstance(body.part, Slide):
            yield _BLOCK.format(point=plain(body.part.point), number=body.number)
        elif body.number != FRAME and body.part != str(body.number):
            yield _NUMBERED.format(name=body.part, number=body.number)


def _loading(loading: Loading) -> Iterator[Text]:
    number, links = loading.description.number, [m for m in loading.masses if isinstance(m.part, str)]
    if centres := [_CENTRE.format(point=plain(mass.centre), link=number(mass.part)) for mass in links]:
        yield _CENTRES.format(centres=join(", ", centres))
    if loading.masses:
        yield _GRAVITY[bool(loading.gravity)]
    if loading.loads:
        yield _SENSES


def _pins(free: FreeBodies) -> Iterator[Text]:
    pins = [joint for joint in free.joints if joint.kind == "pin"]
    for pin in sorted(pins, key=lambda each: each.source == FRAME)[:1]:
        yield _PIN_FORCES.format(symbol=plain(pin.name[:-1]), source=pin.source, body=pin.body)
    yield from (_HOST.format(point=plain(point), number=number) for point, number in free.hosts.items())


def _signs(free: FreeBodies, wanted: Collection[str]) -> Iterator[Text]:
    if any(name.startswith(("FD", "TD")) and name[2:3].isdigit() for name in wanted):
        yield _INERTIA
    for travel in free.topology.travels.values():
        if (name := f"N{travel.joint}") in wanted:
            yield _NORMAL.format(symbol=plain(name), travel=plain(travel.position.name))
    if free.drive.name in wanted:
        running = plain(free.topology.driver.position.name)
        yield _DRIVES[free.drive.name].format(number=free.drive.body, travel=running)
    if any(name in wanted for name in ("FSx", "FSy", "FS", "MS")):
        yield _SHAKING
