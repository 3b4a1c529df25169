"""Velocity and acceleration polygons, drawn one arrow at a time.

A point's arrow runs from the pole to its image. The image lies on one line for each link or slide that ties
the point to an earlier one, so two such lines construct it, and a wrong one shows which tie it breaks.
The keys are the scene's velocities and accelerations. The construction follows a student's own arrows.
"""

import math
import re
from abc import abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any

from app.grader import unit_symbol
from app.language import Language, Text
from app.problems.drawn import polygon_wording as words
from app.problems.drawn.answer import Backdrop, Drawing, Sheet, Stroke, Window
from app.problems.drawn.notation import digits, pair_in, read_pair, said_number, said_pair, stored_pair
from app.problems.drawn.rulers import rulers
from app.problems.drawn.scene import Scene, Scenes
from app.problems.drawn.ties import Node, Tie, nodes_in_order
from app.problems.family import Miss, Values
from app.problems.figures.geometry import cross, off_line
from app.problems.symbols import plain

NAMES = {1: re.compile(r"v\w+_arrow"), 2: re.compile(r"a\w+_arrow")}
SQUARES = 12
# What one square may stand for, times a power of ten.
SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
# In reaches. A shorter arrow could be drawn pointing anywhere.
SHORTEST = 1.5


class Polygon:
    def __init__(self, scenes: Scenes, order: int, length_unit: str, asked: Collection[str]) -> None:
        self.scenes, self.order, self.asked = scenes, order, asked
        self.unit = f"{length_unit}/s" + "^2" * (order - 1)
        self.sheet = Sheet(words.TITLES[order], words.INSTRUCTIONS, words.TYPING, self._backdrop)
        self.window = lru_cache(maxsize=8)(self._window)
        self.arrows: dict[str, Arrow] = {}
        for node, ties, shape in nodes_in_order(scenes.middle):
            known = [Component(self, tie) if order == 2 and tie.turns else None for tie in ties]
            image = Image(self, node, dict(zip(ties, known, strict=True)), shape)
            self.arrows |= {arrow.name: arrow for arrow in (*filter(None, known), image)}

    def drawings(self) -> Iterator["Arrow"]:
        return iter(self.arrows.values())

    def image(self, node: Node, scene: Scene, earlier: Values) -> complex:
        return 0j if node.is_fixed else self.arrows[node.field(self.order)].among(scene, earlier)

    def _window(self, scene: Scene) -> Window:
        """The pole is in the middle, so the sheet says nothing of where the arrows point."""
        arrows = [arrow for arrow in self.arrows.values() if arrow.name in self.asked]
        ends = [a.true(scene) + (self.arrows[a.tail].true(scene) if a.tail else 0) for a in arrows]
        least = max(map(abs, ends), default=0) / (SQUARES / 2 - 0.5) or 1.0
        power = 10.0 ** math.floor(math.log10(least))
        return Window(0j, SQUARES * power * next((s for s in SCALES if s * power >= least), 10))

    def _backdrop(self, scene: Scene) -> Backdrop:
        window = self.window(scene)
        square, reach = said_number(window.width / SQUARES), said_number(float(digits(window.reach(), 2)))
        caption = words.SCALE.format(square=square, reach=reach, unit=unit_symbol(self.unit))
        return Backdrop(window, caption, {"o": 0j}, rulers(scene), squares=SQUARES, unit=self.unit)


class Arrow(Drawing):
    kind = "vector"
    # The asked arrow at whose tip it starts. Without one it starts at the pole.
    tail: str | None = None
    # The asked arrows, or the pole, whose tips a relative motion joins to its own.
    joins: tuple[str | None, ...] = ()

    def __init__(self, polygon: Polygon, name: str, label: Text, link: int) -> None:
        super().__init__(polygon.scenes, polygon.sheet, name, label, link)
        self.polygon, self.order, self.unit = polygon, polygon.order, polygon.unit
        self.skill = "velocity" if polygon.order == 1 else "acceleration"
        self.lessons = words.LESSONS

    @abstractmethod
    def true(self, scene: Scene) -> complex: ...

    @abstractmethod
    def built(self, scene: Scene, earlier: Values) -> complex:
        """The arrow as it is constructed from earlier ones, which may be wrong."""

    def among(self, scene: Scene, drawn: Values) -> complex:
        return pair_in(drawn[self.name]) if self.name in drawn else self.true(scene)

    def read(self, text: str, language: Language) -> str:
        return stored_pair(0j if text == "0" else read_pair(text, self.unit, language))

    def said(self, value: str) -> Text:
        return said_pair(pair_in(value), self.unit)

    def constructed(self, scene: Scene, earlier: Values) -> str:
        window, true = self.polygon.window(scene), self.true(scene)
        built = self.built(scene, {name: earlier[name] for name in self.sources})
        # Stored sources are rounded, which must not show in the key.
        return stored_pair(true if abs(built - true) < 1e-4 * window.width else built, 1e-9 * window.width)

    def gap(self, scene: Scene, value: str, key: str, share: float = 0.0) -> float:
        return abs(pair_in(value) - pair_in(key)) / self.polygon.window(scene).reach(share)

    def slips(self, scene: Scene, values: Values) -> Iterator[tuple[str, str]]:
        right = pair_in(values[self.name])
        yield "arrow-reversed", stored_pair(-right)
        yield from (("arrow-scale", stored_pair(right * factor)) for factor in (2, 0.5))

    def objection(self, scene: Scene) -> Text | None:
        reaches = abs(self.true(scene)) / self.polygon.window(scene).reach()
        return words.TOO_SHORT.format(field=self.name) if 1e-6 < reaches < SHORTEST else None

    def strokes(self, scene: Scene, drawn: Values, is_key: bool) -> Iterator[Stroke]:
        def tip(name: str | None) -> complex:
            return (
                pair_in(drawn[name]) + tip(self.polygon.arrows[name].tail) if name and name in drawn else 0j
            )

        for other in self.joins:
            if other is None or other in drawn:
                yield Stroke("line", tip(other), tip(self.name))
        yield Stroke("arrow", tip(self.tail), tip(self.name), is_named=True)

    def for_script(self) -> dict[str, Any]:
        return {"tail": self.tail, "joins": self.joins}

    def _askew(self, scene: Scene, drawn: complex, right: complex, message: Text, code: str) -> Miss:
        """What is wrong with an arrow whose direction and length are both known beforehand."""
        reach = self.polygon.window(scene).reach()
        if abs(drawn) < reach or not right:
            return Miss(words.WRONG_LENGTH)
        if abs(cross(drawn, right)) <= reach * abs(right):
            is_forwards = (drawn / right).real > 0
            return (
                Miss(words.WRONG_LENGTH, "arrow-scale")
                if is_forwards
                else Miss(words.REVERSED, "arrow-reversed")
            )
        return Miss(
            message, code if abs(abs(drawn) - abs(right)) < reach or off_line(drawn, right) < 25 else None
        )


class Component(Arrow):
    """The part of a relative acceleration that follows from the velocities: normal, or Coriolis."""

    def __init__(self, polygon: Polygon, tie: Tie) -> None:
        self.tie, node, base = tie, tie.node, tie.base
        name = f"a{'c' if tie.slide else 'n'}{node.name}{base.name}_arrow"
        label = words.CORIOLIS if tie.slide else words.NORMAL
        label = label.format(point=plain(node.name), base=plain(base.name))
        super().__init__(polygon, name, label, polygon.scenes.topology.description.number(tie.body))
        if tie.slide:
            turned = words.CORIOLIS_REVERSED.format(point=plain(node.name), base=plain(base.name))
            self.lessons = {**self.lessons, "arrow-reversed": turned}
        self.tail = base.field(2) if base.field(2) in polygon.asked else None
        self.sources = tuple(n.field(1) for n in (node, base) if n.field(1) in polygon.asked)

    def true(self, scene: Scene) -> complex:
        return self.built(scene, {})

    def built(self, scene: Scene, earlier: Values) -> complex:
        tie = self.tie
        own, base = (
            pair_in(earlier[n.field(1)]) if n.field(1) in earlier else n.motion(scene, 1)
            for n in (tie.node, tie.base)
        )
        if tie.slide:
            return 2j * scene.omega(tie.body) * (own - base)
        return -(abs(own - base) ** 2) / tie.arm(scene).conjugate()

    def fault(self, scene: Scene, value: str, earlier: Values) -> Miss:
        message = (words.CORIOLIS_ASKEW if self.tie.slide else words.NORMAL_ASKEW).format(line=self.tie.line)
        return self._askew(scene, pair_in(value), pair_in(earlier[self.name]), message, "component-askew")

    def method(self) -> tuple[Text, list[Text]]:
        rule = words.CORIOLIS_RULE if self.tie.slide else words.NORMAL_RULE
        return words.COMPONENT_NUDGE, [self.tie.filled(rule)]


@dataclass(frozen=True)
class _Locus:
    tie: Tie
    through: complex
    along: complex


class Image(Arrow):
    """A point's own velocity or acceleration."""

    def __init__(
        self, polygon: Polygon, node: Node, ties: dict[Tie, Component | None], shape: tuple[Node, ...]
    ) -> None:
        description = polygon.scenes.topology.description
        label = (words.OF_POINT if node.name == node.point else words.OF_GUIDE)[polygon.order].format(
            name=plain(node.name), point=plain(node.point), link=node.body
        )
        super().__init__(polygon, node.field(polygon.order), label, description.number(node.body))
        self.node, self.ties, self.shape = node, ties, shape
        bases = [base.field(self.order) for base in (*shape, *(t.base for t in ties)) if not base.is_fixed]
        self.sources = (*dict.fromkeys(bases), *(known.name for known in ties.values() if known))
        ends = (known.name if known else tie.base.field(self.order) for tie, known in ties.items())
        self.joins = (*ends, *(base.field(self.order) for base in shape))

    def true(self, scene: Scene) -> complex:
        return self.node.motion(scene, self.order)

    def built(self, scene: Scene, earlier: Values) -> complex:
        if self.shape:
            first, last = self.shape[0], self.shape[-1]
            start, end = (self.polygon.image(each, scene, earlier) for each in (first, last))
            at = scene.points
            share = (at[self.node.point] - at[first.point]) / (at[last.point] - at[first.point] or math.inf)
            return start + (end - start) * share
        for one, other in combinations(self._loci(scene, earlier), 2):
            if abs(sine := cross(one.along, other.along)) > 1e-6:
                return one.through + one.along * cross(other.through - one.through, other.along) / sine
        return self.true(scene)

    def slips(self, scene: Scene, values: Values) -> Iterator[tuple[str, str]]:
        earlier = {name: values[name] for name in self.sources}
        for known in filter(None, self.ties.values()):
            code = "no-coriolis" if known.tie.slide else "no-centripetal"
            yield code, stored_pair(self.built(scene, {**earlier, known.name: stored_pair(0j)}))
        # Where lines construct it, a wrong length is better told as the line that it misses.
        yield from (
            slip for slip in super().slips(scene, values) if slip[0] != "arrow-scale" or not self.ties
        )
        for base in (tie.base for tie in self.ties if not tie.base.is_fixed):
            relative = pair_in(values[self.name]) - self.polygon.image(base, scene, earlier)
            yield "relative-only", stored_pair(relative)

    def fault(self, scene: Scene, value: str, earlier: Values) -> Miss:
        drawn, reach = pair_in(value), self.polygon.window(scene).reach()
        loci = list(self._loci(scene, earlier))
        if broken := [each for each in loci if abs(cross(drawn - each.through, each.along)) > reach]:
            tie = broken[0].tie
            message = tie.filled((words.OFF_GUIDE if tie.slide else words.OFF_SQUARE)[self.order])
            code = "not-along-guide" if tie.slide else "not-perpendicular"
            return Miss(message, code if len(broken) < len(loci) and abs(drawn) > reach else None)
        if self.shape or loci:
            return Miss(words.OUT_OF_SHAPE if self.shape else words.NEARLY)
        message = words.INPUT_ASKEW[self.order]
        return self._askew(scene, drawn, pair_in(earlier[self.name]), message, "input-askew")

    def method(self) -> tuple[Text, list[Text]]:
        if self.shape:
            points = ", ".join(plain(each.name) for each in self.shape)
            return words.NUDGE, [(words.IMAGE if self.shape[1:] else words.TRANSLATES).format(points=points)]
        rules = [t.filled((words.GUIDE_RULE if t.slide else words.LINK_RULE)[self.order]) for t in self.ties]
        last = words.CROSSING if rules[1:] else words.TOGETHER if rules else words.INPUT_RULE[self.order]
        return words.NUDGE, [*rules, last]

    def _loci(self, scene: Scene, earlier: Values) -> Iterator[_Locus]:
        for tie, known in self.ties.items():
            start = self.polygon.image(tie.base, scene, earlier)
            yield _Locus(tie, start + (known.among(scene, earlier) if known else 0), tie.freedom(scene))
