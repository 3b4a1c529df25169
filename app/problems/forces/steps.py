"""The steps that find the forces, in a course's order: group by group from the load back to the driver.

A body that is pinned to an earlier group gives its moments about that pin. With the sums of the bodies that
have no such pin, they settle the forces within the group. Each such pin's own force then follows by itself.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from app.language import Text, join, phrase
from app.problems.family import Mistake, Step, changed
from app.problems.forces import sums
from app.problems.forces.actions import FRAME, Action
from app.problems.forces.balance import Balance, Passage
from app.problems.forces.diagrams import free_body_diagram
from app.problems.forces.free_bodies import FreeBodies, FreeBody, Member
from app.problems.kinematics.amounts import Amount, Place
from app.problems.kinematics.description import GROUND, Slide
from app.problems.kinematics.steps import listed
from app.problems.loops.points import COMPONENT, COMPONENTS_ADDED, SIZE, SIZE_NUDGE
from app.problems.symbols import plain

_BALANCE = phrase("Balance of link {links}")
_BALANCES = phrase("Balance of links {links}")
_DRIVER = {"torque": phrase("Driving torque"), "thrust": phrase("Driving thrust")}
_AT_PIN = phrase("Force at {point}")
_AT_PINS = phrase("Forces on the pins of link {link}")
_BY_WORK = phrase("{title}, by virtual work")
_SHAKING_FORCE, _SHAKING_MOMENT = phrase("Shaking force"), phrase("Shaking moment about {origin}")

_DRAW = phrase("Draw the free body of link {link}.")
_DRAW_EACH = phrase("Draw the free bodies of links {links}. A joint's force is reversed on its other link.")
_ABOUT_PIN = phrase("Moments about {point} leave out the unknown force there.")
_IS_MEMBER = {
    "axial": phrase("Link {link} is light and loaded only at its two pins, so its force lies along it."),
    "normal": phrase(
        "Link {link} is a light block without friction, so it passes on only a force across its line."
    ),
    "drive": phrase("The cylinder is light and pinned at both ends, so its force lies along it."),
}
_SUM_NUDGE = phrase(
    "Only the force at {point} is still unknown on link {link}. Its forces add up to zero, in x and in y."
)
_RESOLVE = phrase(
    "Resolve that force into x and y. The links on either side of a pin receive opposite forces."
)
_THIRD_LAW = phrase("By Newton's third law it is the force of link {source} on link {body}, reversed.")
_WORK_NUDGE = phrase(
    "The joints do no work. So the powers of the driver, the loads, the weights and the inertia terms add "
    "up to zero: each force times its point's velocity, and each couple times its link's ω."
)
_SHARES = {"L": phrase("{title} for the loads alone"), "D": phrase("{title} for inertia alone")}
_SHARE_NUDGE = phrase("The joints do no work. Balance the driver's power against that of these terms alone.")
_POWERS = phrase("The powers add up to zero:")
_FROM_JOINTS = phrase("Add up what the ground receives at its pivots and guides, and from the driver.")
_FROM_LOADS = phrase(
    "The joints' forces cancel in pairs, so the ground receives all the loads and inertia terms."
)
_FORCES_ON = phrase("The forces on link {link}:")
_MOMENTS_ON = phrase("The moments on link {link} about {point}:")
_ALL_ON = phrase("The forces on link {link}, and their moments about {point}:")


def joint_steps(free: FreeBodies, by_work: bool) -> Iterator[Step]:
    """The steps for the joints' forces. They leave out the driver's effort if that is found `by_work`."""
    for group in sorted({body.group for body in free.bodies.values()} - {-1}, reverse=True):
        members = [member for member in free.members if member.bodies[0].group == group]
        light = [body for member in members for body in member.bodies]
        bodies = [body for body in free.bodies.values() if body.group == group and body not in light]
        core = list(_core(free, bodies, members, by_work))
        pins = [_pin_step(free, body, pin) for body in bodies if (pin := _footing(free, body))]
        rest = [*(_member_step(free, member) for member in members), *pins]
        # A crank's pivot does not wait for its torque, which a course finds last.
        yield from (*rest, *core) if group == 0 and not free.drive.point else (*core, *rest)


def work_step(free: FreeBodies, applied: Sequence[Action]) -> Step:
    name = free.drive.name
    balance = Balance(free.ledger, [Passage(_POWERS, [sums.powers(free, free.drive, applied)])], (name,))
    return balance.step("virtual-work", _BY_WORK.format(title=_DRIVER[name]), _WORK_NUDGE)


def share_steps(free: FreeBodies, loads: Sequence[Action], inertia: Sequence[Action]) -> Iterator[Step]:
    """The driver's effort is the sum of what the loads need and what inertia needs."""
    letter, key = ("Q", "force") if free.drive.point else ("T", "torque")
    if not loads or not inertia:
        return
    for (index, label), actions in zip(_SHARES.items(), (loads, inertia), strict=True):
        title = label.format(title=_DRIVER[free.drive.name])
        name = free.ledger.field(free.ledger.fresh(letter + index), key, title, free.drive.body).name
        passage = Passage(_POWERS, [sums.powers(free, replace(free.drive, name=name), actions)])
        yield Balance(free.ledger, [passage], (name,)).step(f"virtual-work-{name}", title, _SHARE_NUDGE)


def shaking_steps(free: FreeBodies, applied: Sequence[Action], from_joints: bool) -> Iterator[Step]:
    ledger, origin = free.ledger, free.topology.vectors.origin
    actions, words = (free.bodies[FRAME].actions, _FROM_JOINTS) if from_joints else (applied, _FROM_LOADS)
    x, y = (
        ledger.field(f"FS{a}", "force", COMPONENT.format(title=_SHAKING_FORCE, axis=a), FRAME).name
        for a in "xy"
    )
    yield Balance(ledger, [Passage(words, sums.forces(actions, (x, y)))], (x, y)).step(
        "shaking", _SHAKING_FORCE, words
    )
    yield _size_step(free, "FS", "FS", _SHAKING_FORCE, FRAME)
    title = _SHAKING_MOMENT.format(origin=plain(origin))
    moment = sums.moments(free, GROUND, origin, actions, ledger.field("MS", "torque", title, FRAME).name)
    yield Balance(ledger, [Passage(words, [moment])], ("MS",)).step("shaking-moment", title, words)


def _footing(free: FreeBodies, body: FreeBody) -> tuple[Action, ...] | None:
    """The components at the body's pin to an earlier group, if it has one."""
    return next((pin for source, pin in body.pins.items() if free.bodies[source].group < body.group), None)


def _core(free: FreeBodies, bodies: list[FreeBody], members: list[Member], by_work: bool) -> Iterator[Step]:
    passages, nudges = [], []
    unknowns: dict[str, None] = {}
    for member in members:
        force = next(iter(member.ends.values()))
        nudges.append(_IS_MEMBER[force.kind].format(link=member.bodies[0].number))
        if force.kind == "axial":
            free.ledger.field(force.name, "force", free.axial_label(member), force.body)
    notes = [Passage(words, ()) for words in nudges]
    for body in bodies:
        actions, footing = _with_members(body, members), _footing(free, body)
        if passage := _passage(free, body, actions, footing):
            passages.append(passage)
            nudges += [_ABOUT_PIN.format(point=plain(str(footing[0].point)))] if footing else []
        found = (a for a in actions if a.source and free.bodies[a.source].group <= body.group)
        unknowns |= dict.fromkeys(action.name for action in found if action not in (footing or ()))
    drive = free.drive.name
    skipped = (drive,) if by_work else ()
    if not unknowns.keys() - set(skipped):
        return
    drawn = [body for body in bodies if isinstance(body.part, str) or not _footing(free, body)]
    numbers = [str(body.number) for body in drawn]
    links = listed([*map(Text.same, numbers)])
    title = (_BALANCES if numbers[1:] else _BALANCE).format(links=links)
    nudge = _DRAW_EACH.format(links=links) if numbers[1:] else _DRAW.format(link=links)
    tempting = [
        body
        for body in drawn
        if len(body.pins) == 2 and body.others and not any(a.source for a in body.others)
    ]
    balance = Balance(free.ledger, [*notes, *passages], tuple(unknowns), skipped, tempting)
    is_driver = drive in unknowns and not by_work
    name = drive if is_driver else "forces-" + "-".join(numbers)
    yield balance.step(
        name, _DRIVER[drive] if is_driver else title, join(" ", [nudge, *dict.fromkeys(nudges)])
    )


def _with_members(body: FreeBody, members: list[Member]) -> list[Action]:
    """The body's actions, with one force along a two-force member in place of the components at its pin."""
    actions = list(body.actions)
    for pin, force in (end for member in members for end in member.ends.items()):
        if force.source == body.number:
            actions = [force.opposite, *(a for a in actions if a.name not in (pin[0].name, pin[1].name))]
    for block in (member.bodies[0] for member in members if len(member.bodies) == 2):
        actions = [action for action in actions if action.source != block.number or action.kind != "normal"]
    return actions


def _passage(
    free: FreeBodies, body: FreeBody, actions: list[Action], footing: tuple[Action, ...] | None
) -> Passage | None:
    diagram = partial(free_body_diagram, free, body, actions)
    if isinstance(body.part, Slide):
        return (
            None if footing else Passage(_FORCES_ON.format(link=body.number), sums.forces(actions), diagram)
        )
    own = free.topology.vectors.places[body.part]
    about = next((a.point for a in footing or actions if a.point and a.point in own), next(iter(own)))
    moments = sums.moments(free, body.part, about, actions)
    words = (_MOMENTS_ON if footing else _ALL_ON).format(link=body.number, point=plain(about))
    return Passage(words, [moments] if footing else [*sums.forces(actions), moments], diagram)


def _pin_step(free: FreeBodies, body: FreeBody, pin: tuple[Action, ...]) -> Step:
    point, diagram = plain(str(pin[0].point)), partial(free_body_diagram, free, body, body.actions)
    passage = Passage(_FORCES_ON.format(link=body.number), sums.forces(body.actions), diagram)
    balance = Balance(free.ledger, [passage], (pin[0].name, pin[1].name))
    return balance.step(
        f"pin-{body.number}", _AT_PIN.format(point=point), _SUM_NUDGE.format(point=point, link=body.number)
    )


def _member_step(free: FreeBodies, member: Member) -> Step:
    body, kind = member.bodies[0], next(iter(member.ends.values())).kind
    rows = []
    for (x, y), force in member.ends.items():
        rows += sums.forces([-force if x.quarters else force], (x.name, y.name))
    if kind == "drive":
        rows += [sums.Sum("", (), action.name) for action in body.others if action.kind == "normal"]
    shown = [*member.ends.values(), *(body.others if kind == "normal" else ())]
    diagram = partial(free_body_diagram, free, body, [replace(action, body=body.number) for action in shown])
    passage = Passage(_IS_MEMBER[kind].format(link=body.number), rows, diagram)
    balance = Balance(free.ledger, [passage], tuple(row.defines for row in rows))
    return balance.step(
        f"pins-{body.number}", _AT_PINS.format(link=body.number), join(" ", [passage.words, _RESOLVE])
    )


def other_form_steps(free: FreeBodies) -> Iterator[Step]:
    """Each pin's force in magnitude, and as the other link receives it."""
    ledger, pins = free.ledger, [action for action in free.joints if action.kind == "pin"]
    for pin in pins[::2]:
        body, source = pin.body, pin.source or FRAME
        name, opposite = free.pin_name(source, body), free.pin_name(body, source)
        label, amounts = free.pin_label(body, source), {}
        for axis in "xy":
            field = ledger.field(opposite + axis, "force", COMPONENT.format(title=label, axis=axis), source)
            amounts[field] = -Amount.of(name + axis)
        yield ledger.step(f"force-{opposite}", label, _THIRD_LAW.format(source=source, body=body), amounts)
        yield _size_step(free, name, name, free.pin_label(source, body), body)
        yield _size_step(free, opposite, name, label, source)


def _size_step(free: FreeBodies, name: str, of: str, label: Text, link: int) -> Step:
    title, x, y = SIZE.format(title=label), f"{of}x", f"{of}y"
    size = free.ledger.field(name, "force", title, link, signed=False)
    amounts = {size: Place(Amount.of(x), Amount.of(y)).distance}
    added = Mistake(
        "components-added", COMPONENTS_ADDED, lambda v: [changed([name], {name: abs(v[x]) + abs(v[y])}, v)]
    )
    return free.ledger.step(f"force-{name}-magnitude", title, SIZE_NUDGE, amounts, [added])
