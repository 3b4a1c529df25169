"""The forces on one isolated link, judged by their structure: any assumed sense of an unknown passes."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from app.errors import InputError
from app.grader.cleaning import quotable
from app.language import Language, Text, join, phrase
from app.problems.drawn.answer import Backdrop, Drawing, Sheet, Stroke, Window
from app.problems.drawn.notation import read_number
from app.problems.drawn.rulers import rulers
from app.problems.drawn.scene import Scene, Scenes
from app.problems.drawn.supports import ANGLE_TOLERANCE, COUPLE, Support, Want, fits, readings, supports
from app.problems.family import Miss, Values
from app.problems.figures import Diagram
from app.problems.figures.geometry import angle_between, direction, heading
from app.problems.forces.diagrams import free_body_diagram
from app.problems.forces.free_bodies import FreeBodies, FreeBody
from app.problems.symbols import plain

NAME = re.compile(r"body\d+")
MOST_ARROWS, MOST_AT_A_POINT = 30, 7
# It leaves room to start a stroke outside the link, for a force that pushes.
ZOOM = 2.3
# An arrow's length, as a share of the sheet.
ARROW = 0.15

Arrows = dict[str, list[complex]]

_ITEM = re.compile(r"(\w+)\s*[:@=]?\s*(.*)", re.DOTALL)
# A comma before a digit may be a decimal mark.
_BETWEEN_ITEMS = re.compile(r"[;\n]|,(?!\d)")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-", "_")
_WAYS = {
    0: "x +x right derecha →",
    90: "y +y up arriba ↑",
    180: "-x left izquierda ←",
    270: "-y down abajo ↓",
}
_ANGLES = {word: angle for angle, words in _WAYS.items() for word in words.split()}
_SENSES = {"ccw": 1, "↺": 1, "antihorario": 1, "counterclockwise": 1, "cw": -1, "↻": -1, "horario": -1}
_SENSES |= {"counter-clockwise": 1, "clockwise": -1}

_LABEL = phrase("Free body of link {link}")
_INSTRUCTIONS = phrase(
    "Drag from a point the way that each force on this link points. A pin takes two components, or one "
    "force if you know its line. Assume either sense for an unknown, and the opposite on the other link."
)
_TYPING = phrase("Or type each force's point and angle, and each couple as ccw or cw: {point}: 30; cw.")
_CAPTION = phrase("Drawn to scale. A direction counts within {angle}°, and length does not matter.")
_UNKNOWN_POINT = phrase(
    "“{item}” is not a force at one of this link's points ({points}) or a couple. Write each as in "
    "{point}: 90, with semicolons between them."
)
_TOO_MANY = phrase("A free body can have {most} arrows at most, and {each} at one point.")
_NUDGE = phrase("Cut the link free. Whatever touched it leaves a force, and the loads stay.")
_RULES = {
    "pin": phrase("A pin can push in any direction, so it takes two components, unless its line is known."),
    "normal": phrase("A slide pushes only across its guide."),
    "drive": phrase("The input's torque or thrust acts on the link that it drives."),
    "load": phrase("A given load keeps its own direction."),
    "weight": phrase("A weight acts straight down, at the centre of mass."),
}
_AT = phrase("At {point}: {fault}")
_MISSING = phrase("A force is missing.")
_EXTRA = phrase("There is a force here that nothing exerts.")
_REVERSED = phrase("A given load or a weight points the wrong way. Only an unknown's sense may be assumed.")
_ASKEW = phrase("These directions do not fit what acts here. A pin's two components are at right angles.")
_NO_COUPLE = phrase("A couple is missing. Is this link driven, or loaded by a torque?")
_EXTRA_COUPLE = phrase("There is a couple that nothing exerts. A pin turns freely.")
_NOT_OPPOSITE = phrase(
    "This pair is not opposite. Link {link} must receive the reverse of what you drew on link {other}."
)


class Isolated(Drawing):
    kind, skill = "free-body", "forces"

    def __init__(
        self, scenes: Scenes, free: FreeBodies, body: FreeBody, earlier: Sequence["Isolated"]
    ) -> None:
        self.free, self.body, self.earlier = free, body, earlier
        own = free.description.bodies[body.part] if isinstance(body.part, str) else ()
        self.points = tuple(dict.fromkeys((*own, *(action.point for action in body.actions if action.point))))
        label = _LABEL.format(link=body.number)
        sheet = Sheet(label, _INSTRUCTIONS, _TYPING.format(point=self.points[0]), self._backdrop)
        super().__init__(scenes, sheet, f"body{body.number}", label, body.number)
        self.lessons = {"missing-force": _MISSING, "slide-force": _RULES["normal"]}

    def read(self, text: str, language: Language) -> str:
        arrows: Arrows = {}
        point = COUPLE
        for item in filter(None, map(str.strip, _BETWEEN_ITEMS.split(text))):
            # In “A: x, y” the second force is at the first's point.
            is_bare = point != COUPLE and _named_ways(item)
            point, found = self._item(f"{point}: {item}" if is_bare else item, language)
            arrows.setdefault(point, []).extend(found)
        if not arrows:
            raise self._not_an_item(text)
        if sum(counts := list(map(len, arrows.values()))) > MOST_ARROWS or max(counts) > MOST_AT_A_POINT:
            raise InputError(_TOO_MANY.format(most=MOST_ARROWS, each=MOST_AT_A_POINT))
        return _stored(arrows)

    def said(self, value: str) -> Text:
        return Text.same(re.sub(r"(: \d+)", r"\1°", value))

    def constructed(self, scene: Scene, earlier: Values) -> str:
        return _stored(self._key(scene))

    def gap(self, scene: Scene, value: str, key: str, share: float = 0.0) -> float:
        """No one drawing is the key: the structure is."""
        return math.inf if next(self._misfits(scene, value), None) else 0.0

    def fault(self, scene: Scene, value: str, earlier: Values) -> Miss:
        misses = [_miss(*misfit) for misfit in self._misfits(scene, value)]
        # A drawing that is partly at random has no one cause to count.
        code = misses[0].code if all(miss.code for miss in misses) else None
        return Miss(join(" ", dict.fromkeys(miss.message for miss in misses)), code)

    def slips(self, scene: Scene, values: Values) -> Iterator[tuple[str, str]]:
        key = self._key(scene)
        for point, at in supports(self.free, self.body, scene).items():
            if point and key[point] and any(arrows for other, arrows in key.items() if other != point):
                yield "missing-force", _stored({**key, point: []})
            for slide in (support for support in at if support.kind == "normal"):
                yield "slide-force", _stored({**key, point: [*key[point], 1j * slide.arrows[0]]})

    def clash(self, scene: Scene, drawn: Values) -> Miss | None:
        for other in (each for each in self.earlier if each.name in drawn):
            for point in (point for point in self.points if point in other.points):
                own = self._received(scene, drawn, point, other.body.number)
                pairs = list(product(own, other._received(scene, drawn, point, self.body.number)))
                if pairs and all(_push_alike(*pair) for pair in pairs):
                    fault = _NOT_OPPOSITE.format(link=self.body.number, other=other.body.number)
                    return Miss(_AT.format(point=plain(point), fault=fault), "pair-not-opposite")
        return None

    def strokes(self, scene: Scene, drawn: Values, is_key: bool) -> Iterator[Stroke]:
        backdrop = self._backdrop(scene)
        # The key's are longer, so that both show where they agree.
        length = ARROW * backdrop.window.width * (1.25 if is_key else 1)
        for point, arrows in _arrows_in(drawn[self.name]).items():
            for arrow in arrows:
                if point == COUPLE:
                    yield Stroke("couple", backdrop.window.centre, arrow)
                else:
                    yield Stroke("arrow", backdrop.anchors[point], backdrop.anchors[point] + length * arrow)

    def method(self) -> tuple[Text, list[Text]]:
        kinds = {action.kind for action in self.body.actions}
        return _NUDGE, [rule for kind, rule in _RULES.items() if kind in kinds]

    def for_script(self) -> dict[str, Any]:
        return {"length": ARROW}

    def _item(self, item: str, language: Language) -> tuple[str, list[complex]]:
        *label, last = re.split(r"[\s:=]+", item.translate(_SUBSCRIPTS).lower())
        if last in _SENSES:
            # “A: 90 cw” could be a force and a couple, or an angle measured clockwise.
            if any(not word.isidentifier() or word in _ANGLES or word in _SENSES for word in label):
                raise self._not_an_item(item)
            return COUPLE, [_SENSES[last] + 0j]
        parts = _ITEM.fullmatch(item.translate(_SUBSCRIPTS))
        named = [point for point in self.points if parts and point.lower() == parts[1].lower()]
        if not (parts and named and parts[2]):
            raise self._not_an_item(item)
        found = _named_ways(parts[2]) or [direction(read_number(parts[2], "deg", language))]
        return parts[1] if parts[1] in named else named[0], found

    def _not_an_item(self, item: str) -> InputError:
        names = ", ".join(self.points)
        return InputError(_UNKNOWN_POINT.format(item=quotable(item), points=names, point=self.points[0]))

    def _key(self, scene: Scene) -> Arrows:
        found = supports(self.free, self.body, scene)
        return {point: [arrow for support in at for arrow in support.arrows] for point, at in found.items()}

    def _misfits(self, scene: Scene, value: str) -> Iterator[tuple[str, list[complex], list[Support]]]:
        found, arrows = supports(self.free, self.body, scene), _arrows_in(value)
        for point in (*self.points, COUPLE):
            if not fits(drawn := arrows.get(point, []), at := found.get(point, [])):
                yield point, drawn, at

    def _received(self, scene: Scene, drawn: Values, point: str, source: int) -> set[tuple[complex, ...]]:
        """The arrows that could be meant for the force of that body."""
        at = supports(self.free, self.body, scene).get(point, [])
        ways = readings(_arrows_in(drawn[self.name]).get(point, []), at)
        return {tuple(a for each in at if each.source == source for a in way[each]) for way in ways}

    def _backdrop(self, scene: Scene) -> Backdrop:
        diagram: Diagram = free_body_diagram(self.free, self.body, self.body.actions, scene.values)
        anchors = {point: diagram.points[point] for point in self.points}
        caption = _CAPTION.format(angle=ANGLE_TOLERANCE)
        # Its last part is the loads, which are the answer.
        return Backdrop(
            Window.around(anchors.values(), ZOOM), caption, anchors, rulers(scene), diagram.parts[:-1]
        )


def _named_ways(text: str) -> list[complex]:
    """The directions that words such as “up” name. There are none unless every word names one."""
    words = text.translate(_SUBSCRIPTS).lower().split()
    return [direction(_ANGLES[word]) for word in words] if _ANGLES.keys() >= set(words) else []


def _miss(point: str, arrows: list[complex], at: list[Support]) -> Miss:
    fewer = [(arrow, [*arrows[:index], *arrows[index + 1 :]]) for index, arrow in enumerate(arrows)]
    is_short = len(arrows) < sum(min(map(len, support.forms)) for support in at)
    is_reversed = any(fits([-arrow, *rest], at) for arrow, rest in fewer)
    if point == COUPLE:
        if is_reversed:
            return Miss(_REVERSED, "load-reversed")
        return Miss(_NO_COUPLE, "missing-force") if is_short else Miss(_EXTRA_COUPLE, "extra-force")
    spare = [arrow for arrow, rest in fewer if fits(rest, at)]
    normals = [support.arrows[0] for support in at if support.kind == "normal"]
    is_turned = any(fits([normal, *rest], at) for normal in normals for _, rest in fewer)
    is_halved = any(fits([1j * arrow, *arrows], at) for arrow in arrows)
    causes = (
        (is_reversed and not spare, _REVERSED, "load-reversed"),
        (any(Want(1j * n).takes(a) for n in normals for a in spare), _RULES["normal"], "slide-force"),
        (is_turned and not is_halved, _RULES["normal"], "slide-force"),
        (is_halved and any(support.kind == "pin" for support in at), _RULES["pin"], "pin-component"),
        (is_short, _MISSING, "missing-force"),
        (spare or not at, _EXTRA, "extra-force"),
    )
    fault, code = next(((fault, code) for holds, fault, code in causes if holds), (_ASKEW, None))
    return Miss(_AT.format(point=plain(point), fault=fault), code)


def _push_alike(own: Sequence[complex], other: Sequence[complex]) -> bool:
    """One force and two components are different unknowns, with no senses to compare."""
    angles = (angle_between(one, another) for one, another in product(own, other))
    return len(own) == len(other) and any(angle <= 2 * ANGLE_TOLERANCE for angle in angles)


def _stored(arrows: Mapping[str, Sequence[complex]]) -> str:
    forces = [f"{point}: {round(heading(a)) % 360}" for point, at in arrows.items() if point for a in at]
    return "; ".join([*forces, *("ccw" if sense.real > 0 else "cw" for sense in arrows.get(COUPLE, ()))])


def _arrows_in(stored: str) -> Arrows:
    arrows: Arrows = {}
    for point, _, way in (item.rpartition(": ") for item in stored.split("; ")):
        arrows.setdefault(point, []).append(direction(float(way)) if point else _SENSES[way] + 0j)
    return arrows
