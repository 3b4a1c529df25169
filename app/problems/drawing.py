"""A variant's figure as a student may see it: a sketch wherever true scale would give an answer away."""

import json
import random
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from markupsafe import Markup

from app.language import Language, Text, join, phrase
from app.problems.family import Design, Values
from app.problems.figures import Diagram, Guide, Overlay
from app.problems.figures.aids import Faint
from app.problems.figures.canvas import Canvas
from app.problems.figures.rendering import crowding, drawn, label_clash, svg, svg_of
from app.problems.figures.sketch import LEAST_DEGREES_OFF, known_part, least_degrees_off, sketch
from app.problems.marking.verdicts import Verdict
from app.problems.problem import Route
from app.problems.sides import Corner, on_screen
from app.problems.variants.variant import Variant

LEAST_SKETCH_ERROR = 3
# As a share of the two links' lengths.
WIDEST_CLOSED_GAP = 0.01
# How far a sketch may move a slider, as shares of its link's run along the slide.
SHIFTS = (-0.35, -0.25, -0.15, 0.15, 0.25)

_TO_SCALE = phrase("Drawn to scale.")
_SKETCH = phrase("Dashed links are a sketch, not to scale.")
_REDRAWN = phrase("A sketch, not to scale.")
_KNOWN_PART = phrase("Only what is known so far is drawn, to scale.")
_STAND_IN = phrase("This sketch only names the parts, and is no solution.")
_YOURS_TO_COME = phrase("Your own linkage is drawn here once it is marked.")
_OPEN_LOOP = phrase("The thin links are at the angles typed. They should meet; the dotted line is the gap.")
_OFF_SLIDER = phrase(
    "The thin link is at the angle typed, and the dot at the place typed. The dotted line is the gap."
)
_OTHER_SIDE = phrase("The thin links are at the angles typed. They meet, but not in this assembly.")
_TOO_TRUE = phrase("The figure cannot be sketched without giving an angle away.")


@dataclass(frozen=True)
class Figure:
    svg: Markup
    caption: str
    is_sketch: bool


def figure(
    variant: Variant,
    route: Route,
    language: Language,
    solved: Collection[str] = (),
    verdicts: Mapping[str, Verdict] | None = None,
) -> Figure | None:
    """`solved` names the fields whose key the student may know."""
    family = variant.problem.family
    if not family.diagram:
        return None
    if family.design:
        stand_in = family.diagram(variant.right_values(route))
        return _design_figure(variant, family.design, stand_in, solved, verdicts or {}, language)
    hidden = frozenset(_unknown_points(variant, route, solved))
    typed = tuple(_overlays(variant, route, verdicts or {}))
    return _figure(variant, family.diagram, route, language, hidden, typed)


@lru_cache(maxsize=256)
def _figure(
    variant: Variant,
    draw: Callable[[Values], Diagram],
    route: Route,
    language: Language,
    hidden: frozenset[str],
    typed: tuple[Overlay, ...],
) -> Figure:
    """Most attempts leave the figure as it was. All that decides it is an argument, so it is never stale."""
    diagram = draw(variant.right_values(route))
    unknown = hidden.intersection(diagram.points)
    overlays = [overlay for overlay in typed if unknown.isdisjoint(overlay.starts)]
    if unknown and overlays and diagram.redraw:
        # Such a sketch moves the known joints too, so the student's links would not start from them.
        diagram = replace(known_part(diagram, unknown), caption=_KNOWN_PART)
    elif unknown:
        diagram = _sketched(diagram, unknown, _seed(variant, route))
    corners = _dyads(variant, diagram)
    canvas = _with_diagonals(diagram, corners, unknown, overlays)
    picture = svg_of(canvas, diagram.description.to(language), diagram.shows_axes)
    note = diagram.caption or (_TO_SCALE if not unknown else _REDRAWN if diagram.redraw else _SKETCH)
    captions = [note, *dict.fromkeys(_caption(o, diagram) for o in overlays)]
    captions[:0] = [on_screen(corner, diagram.points) for corner in corners]
    return Figure(picture, join(" ", captions).to(language), bool(unknown))


def _sketched(diagram: Diagram, unknown: Collection[str], seed: str) -> Diagram:
    """A slide line is a given, so a joint that the sketch took off it is put back, and moved along it."""
    sketched, rng = sketch(diagram, unknown, seed), random.Random(seed)
    for name, along in diagram.slides:
        pins = [b if a == name else a for a, b in diagram.edges if name in (a, b)]
        if name not in unknown or not pins:
            continue
        run = ((diagram.points[name] - diagram.points[pins[0]]) / along).real * along
        spots = (
            diagram.points[name] + share * rng.uniform(0.9, 1.1) * run
            for share in rng.sample(SHIFTS, len(SHIFTS))
        )
        tried = [replace(sketched, points={**sketched.points, name: spot}) for spot in spots]
        sketched = max(
            tried,
            key=lambda each: (
                not crowding(each),
                min(least_degrees_off(diagram, each, [name]), LEAST_DEGREES_OFF),
            ),
        )
    return sketched


def _dyads(variant: Variant, diagram: Diagram) -> list[Corner]:
    """The corners whose joint is to be found from two links, with nothing drawn between their other ends."""
    placed = {name for step in variant.problem.family.steps for name in step.places}
    edges = set(map(frozenset, diagram.edges))
    return [
        (start, end, joint)
        for start, end, joint in diagram.corners
        if joint in placed and {start, end} not in edges and {start, joint} in edges and {end, joint} in edges
    ]


def _with_diagonals(
    diagram: Diagram, corners: list[Corner], unknown: Collection[str], overlays: Sequence[Overlay]
) -> Canvas:
    """Each step calls its own diagonal s, so only a lone one is labelled. Where labels lack room, none is."""
    label = None if corners[1:] else diagram.diagonal
    guided = replace(
        diagram, aids=[*diagram.aids, *(Guide(start, end, label, None) for start, end, _ in corners)]
    )
    canvas = drawn(guided, unknown, overlays)
    # What the student typed must not decide how the figure itself is drawn.
    if not corners or not diagram.is_screened or (drawn(guided) if overlays else canvas).labels_fit():
        return canvas
    faint = replace(diagram, aids=[*diagram.aids, *(Faint(start, end) for start, end, _ in corners)])
    return drawn(faint, unknown, overlays)


def _design_figure(
    variant: Variant,
    design: Design,
    stand_in: Diagram,
    solved: Collection[str],
    verdicts: Mapping[str, Verdict],
    language: Language,
) -> Figure:
    """The student's own linkage against the requirement, once there is one to draw."""
    typed = {name: verdict.value for name, verdict in verdicts.items() if verdict.value is not None}
    if typed.keys() >= set(variant.problem.asked) and (own := design.picture({**variant.values, **typed})):
        return Figure(svg(own, language), own.description.to(language), is_sketch=False)
    caption = join(" ", [stand_in.caption or _STAND_IN, *([] if solved else [_YOURS_TO_COME])]).to(language)
    if stand_in.caption:
        return Figure(svg(stand_in, language), caption, is_sketch=False)
    return Figure(svg(stand_in, language, ("A", "B")), caption, is_sketch=True)


class Legibility:
    """The figure's faults, to scale and as first sketched."""

    def __init__(self, variant: Variant, route: Route) -> None:
        draw = variant.problem.family.diagram
        self._diagrams = [draw(variant.right_values(route))] if draw else []
        drawn = {name for diagram in self._diagrams for name in diagram.points}
        self._unknown = _unknown_points(variant, route, solved=()) & drawn
        if self._unknown:
            self._diagrams.append(sketch(self._diagrams[0], self._unknown, _seed(variant, route)))

    def joint_faults(self) -> Iterator[Text]:
        yield from filter(None, map(crowding, self._diagrams))
        if (
            self._unknown
            and least_degrees_off(self._diagrams[0], self._diagrams[1], self._unknown) < LEAST_SKETCH_ERROR
        ):
            yield _TOO_TRUE

    def label_faults(self) -> Iterator[Text]:
        return filter(None, map(label_clash, self._diagrams))


def _unknown_points(variant: Variant, route: Route, solved: Collection[str]) -> set[str]:
    unknown: set[str] = set()
    for step in route.steps:
        # A step that is only worked on the way stays unknown until everything asked is solved.
        deciding = route.asked.intersection(step.names) or route.asked
        if any(route.full_names[name] not in solved for name in deciding):
            unknown.update(step.places)
    for step in variant.problem.family.steps:
        # What is built on an unknown joint would give it away.
        built_on = [earlier for earlier in route.steps if not set(earlier.names).isdisjoint(step.uses)]
        if any(unknown.intersection(earlier.places) for earlier in built_on):
            unknown.update(step.places)
    return unknown


def _overlays(variant: Variant, route: Route, verdicts: Mapping[str, Verdict]) -> Iterator[Overlay]:
    marked = {name: verdicts[full] for name, full in route.full_names.items() if full in verdicts}
    typed = {name: verdict.value for name, verdict in marked.items() if verdict.value is not None}
    for step in route.steps:
        answered = all(name in typed for name in step.names)
        if step.overlay and answered and any(marked[name].status == "incorrect" for name in step.names):
            yield step.overlay({**variant.right_values(route), **typed})


def _caption(overlay: Overlay, diagram: Diagram) -> Text:
    first, second = overlay.ends(diagram.points)
    closes = abs(first - second) <= WIDEST_CLOSED_GAP * (abs(overlay.first[2]) + abs(overlay.second[2]))
    same_side = _same_side(overlay, diagram, first)
    if closes and not same_side:
        return _OTHER_SIDE
    return _OPEN_LOOP if overlay.second[0] else _OFF_SLIDER


def _same_side(overlay: Overlay, diagram: Diagram, joint: complex) -> bool:
    start, end = (diagram.points[name] for name in overlay.starts)
    drawn = (diagram.points[c[2]] for c in diagram.corners if c[:2] == overlay.starts)
    return any(((joint - start) / (end - start)).imag * ((p - start) / (end - start)).imag > 0 for p in drawn)


def _seed(variant: Variant, route: Route) -> str:
    return route.branch.name + json.dumps(dict(variant.givens), sort_keys=True)
