"""What every kind of drawn answer provides: its sheet, its reading, its marking and its rendering."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from app.grader import DrawnFormat
from app.language import Language, Text, join
from app.problems.drawn.scene import Scene, Scenes
from app.problems.family import Field, Line, Miss, Mistake, Step, Values
from app.problems.figures import Part
from app.problems.figures.canvas import WIDTH
from app.problems.quantities import DRAWN

# In pixels of a sheet 360 wide: how far a fingertip lands from where it aims.
FINGER = 13
# In reaches. A known mistake that falls nearer than this to the key or to another cannot be told from it.
DISTINCT = 2


@dataclass(frozen=True)
class Window:
    """The square of the plane that a sheet shows."""

    centre: complex
    width: float

    @classmethod
    def around(cls, points: Iterable[complex], zoom: float) -> "Window":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        size = max(max(xs) - min(xs), max(ys) - min(ys)) or 1.0
        return cls(complex(max(xs) + min(xs), max(ys) + min(ys)) / 2, zoom * size)

    def holds(self, point: complex) -> bool:
        """Whether the point is on the sheet, with room for a finger round it."""
        off = (point - self.centre) / self.width * WIDTH
        return max(abs(off.real), abs(off.imag)) <= WIDTH / 2 - FINGER

    def reach(self, share: float = 0.0) -> float:
        """How far off an answer may be: a finger's error, or this share of the sheet if that is more."""
        return self.width * max(FINGER / WIDTH, share)


@dataclass(frozen=True)
class Backdrop:
    """What a sheet shows before anything is drawn on it. It holds nothing of the key."""

    window: Window
    caption: Text
    # The named points, to which a finger snaps.
    anchors: Mapping[str, complex]
    # The directions of the links and guides, for construction lines.
    rulers: Mapping[Text, complex]
    parts: Sequence[Part] = ()
    points: Mapping[str, complex] = field(default_factory=dict)
    # How many squares of graph paper it is wide, if it is ruled.
    squares: int = 0
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Sheet:
    """A surface on which one or more fields are drawn."""

    title: Text
    instructions: Text
    typing: Text
    backdrop: Callable[[Scene], Backdrop]


class Stroke(NamedTuple):
    """A `dot` at the end, an `arrow`, a thin `line`, or a `couple` whose end is 1 or −1."""

    shape: str
    start: complex
    end: complex
    is_named: bool = False


class Drawing(ABC):
    """A drawn field. Its values are text in one stored form, whichever way they were drawn or typed."""

    kind: str
    skill: str
    unit = ""
    # The earlier fields from which it is constructed, and the message of each known mistake by its code.
    sources: tuple[str, ...] = ()
    lessons: Mapping[str, Text] = {}

    def __init__(self, scenes: Scenes, sheet: Sheet, name: str, label: Text, link: int | None) -> None:
        self.scenes, self.sheet, self.name, self.label, self.link = scenes, sheet, name, label, link

    @abstractmethod
    def read(self, text: str, language: Language) -> str:
        """The stored form of what was typed or drawn. Raises InputError."""

    @abstractmethod
    def said(self, value: str) -> Text:
        """A stored value written for people, in a form that reads back as the same answer."""

    @abstractmethod
    def constructed(self, scene: Scene, earlier: Values) -> str:
        """What rightly follows from the earlier fields."""

    @abstractmethod
    def gap(self, scene: Scene, value: str, key: str, share: float = 0.0) -> float:
        """How far a value is from the key, in tolerances. Up to 1 passes."""

    @abstractmethod
    def fault(self, scene: Scene, value: str, earlier: Values) -> Miss:
        """What is wrong with an answer that is no known mistake."""

    @abstractmethod
    def slips(self, scene: Scene, values: Values) -> Iterable[tuple[str, str]]:
        """Each wrong value that one of this field's `lessons` is about, after the lesson's code."""

    @abstractmethod
    def strokes(self, scene: Scene, drawn: Values, is_key: bool) -> Iterable[Stroke]:
        """This field's part of a drawing that holds the `drawn` fields."""

    @abstractmethod
    def method(self) -> tuple[Text, list[Text]]:
        """The first hint, and the sentences that say how this field is constructed."""

    def clash(self, scene: Scene, drawn: Values) -> Miss | None:
        """How an answer that is right alone contradicts the student's earlier ones."""
        return None

    def objection(self, scene: Scene) -> Text | None:
        """Why a finger could not draw the right answer in this scene."""
        return None

    def for_script(self) -> dict[str, Any]:
        return {}

    def step(self, is_asked: bool) -> Step:
        def read(text: str, language: Language) -> tuple[str, Text]:
            value = self.read(text, language)
            return value, self.said(value)

        def worked(values: Values) -> list[Line]:
            return [*method, join(": ", [self.label, self.said(values[self.name])])]

        nudge, method = self.method()
        answer_format = DrawnFormat(self.kind, self.unit, read)
        return Step(
            name=self.name,
            title=self.label,
            skill=self.skill,
            fields=(Field(self.name, DRAWN, self.label, self.link, answer_format, drawing=self),),
            uses=self.sources,
            compute=lambda values: [self.constructed(self.scenes.of(values), values)],
            nudge=nudge,
            equations=lambda known: method,
            worked=worked,
            mistakes=tuple(map(self._mistake, self.lessons)) if is_asked else (),
            hint_levels=2,
            objection=(lambda values: self.objection(self.scenes.of(values))) if is_asked else None,
        )

    def _mistake(self, code: str) -> Mistake:
        def answers(values: Values) -> Iterator[dict[str, Any]]:
            scene, seen = self.scenes.of(values), [values[self.name]]
            for lesson, wrong in self.slips(scene, values):
                if all(self.gap(scene, wrong, other) > DISTINCT for other in seen):
                    seen.append(wrong)
                    if lesson == code:
                        yield {self.name: wrong}

        return Mistake(code, self.lessons[code], answers)
