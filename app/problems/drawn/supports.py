"""What may be drawn at each point of a free body, and whether some arrows are that."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from app.problems.drawn.scene import Scene
from app.problems.figures.geometry import angle_between, off_line
from app.problems.forces.actions import Action
from app.problems.forces.free_bodies import FreeBodies, FreeBody

# In degrees: a fingertip's error at the end of a short arrow.
ANGLE_TOLERANCE = 12.0
# Couples are kept as if at this point, along 1 if counter-clockwise and along −1 if not.
COUPLE = ""


class Want(NamedTuple):
    """An arrow along a line, in one sense only if it is `known`. Two with no line are at right angles."""

    along: complex = 0j
    is_known: bool = False

    def takes(self, arrow: complex) -> bool:
        off = angle_between if self.is_known else off_line
        return not self.along or off(arrow, self.along) <= ANGLE_TOLERANCE


Form = tuple[Want, ...]
COMPONENTS: Form = (Want(), Want())


@dataclass(frozen=True, eq=False)
class Support:
    """A joint or a load. Any one of its forms shows it."""

    kind: str
    forms: Sequence[Form]
    # As the key draws it.
    arrows: Sequence[complex] = ()
    # The body across the joint.
    source: int | None = None


def supports(free: FreeBodies, body: FreeBody, scene: Scene) -> dict[str, list[Support]]:
    found: dict[str, list[Support]] = {}
    for point, support in _supports(free, body, scene):
        found.setdefault(point or COUPLE, []).append(support)
    return found


def readings(arrows: Sequence[complex], at: Sequence[Support]) -> Iterator[dict[Support, list[complex]]]:
    """Each way in which these arrows are exactly the supports at one point."""
    if not at:
        if not arrows:
            yield {}
        return
    if len(arrows) > sum(max(map(len, support.forms)) for support in at):
        return
    for form in at[0].forms:
        for chosen in permutations(range(len(arrows)), len(form)):
            own = [arrows[index] for index in chosen]
            if form == COMPONENTS and (chosen[0] > chosen[1] or off_line(*own) < 90 - 1.5 * ANGLE_TOLERANCE):
                continue
            if all(map(Want.takes, form, own)):
                rest = [arrow for index, arrow in enumerate(arrows) if index not in chosen]
                yield from ({at[0]: own, **others} for others in readings(rest, at[1:]))


def fits(arrows: Sequence[complex], at: Sequence[Support]) -> bool:
    return next(readings(arrows, at), None) is not None


def _supports(free: FreeBodies, body: FreeBody, scene: Scene) -> Iterator[tuple[str | None, Support]]:
    ledger, values = free.ledger, scene.values
    loads: dict[tuple[str | None, str], list[complex]] = {}
    for action in body.others:
        along = ledger.bearing(action, values)
        if action.kind in ("normal", "drive"):
            yield action.point, Support(action.kind, [(Want(along),)], [along], action.source)
        elif action.kind != "inertia" and (size := values[action.name]):
            scale = ledger.scales([action.name])[action.name]
            loads.setdefault((action.point, action.kind), []).append(along * size * scale)
    for (point, kind), parts in loads.items():
        whole = sum(parts)
        split = [part for part in (whole.real + 0j, 1j * whole.imag) if abs(part) > 1e-9 * abs(whole)]
        forms = [tuple(Want(part, True) for part in each) for each in (parts, [whole], split)]
        yield point, Support(kind, list(dict.fromkeys(forms)), parts)
    for source, pin in body.pins.items():
        yield pin[0].point, _pin(free, pin, source, scene)
    # D'Alembert's force and couple may be drawn or not, and so may the couple that a guide could exert.
    for point in dict.fromkeys(action.point for action in body.others if action.kind == "inertia"):
        yield point, Support("inertia", [(), (Want(),), COMPONENTS])
    if any(action.kind == "normal" for action in body.others):
        yield COUPLE, Support("guide", [(), (Want(),)])


def _pin(free: FreeBodies, pin: tuple[Action, ...], source: int, scene: Scene) -> Support:
    """A pin takes two components, or one force along the line that a two-force member or statics gives."""
    bearing, values = free.ledger.bearing, scene.values
    for member in free.members:
        for (x, _), force in member.ends.items():
            if x.name == pin[0].name:
                along = bearing(force, values) * (1 if force.body == pin[0].body else -1)
                return Support("pin", [(Want(along),), COMPONENTS], [along], source)
    whole = sum(values.get(action.name, 0) * bearing(action, values) for action in pin)
    forms: list[Form] = [COMPONENTS, (Want(whole),)] if abs(whole) > 1e-9 else [COMPONENTS]
    return Support("pin", forms, [bearing(action, values) for action in pin], source)
