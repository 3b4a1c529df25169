"""A diagram as SVG, and whether it can be read at the width of a phone."""

from collections.abc import Collection, Sequence
from itertools import combinations

from markupsafe import Markup

from app.language import Language, Text
from app.problems.figures.canvas import Canvas
from app.problems.figures.diagram import Diagram, Overlay
from app.problems.figures.geometry import distance_to_segment
from app.problems.figures.parts import colour

# In pixels of a figure 360 wide.
LEAST_JOINT_GAP = 30
LEAST_GAP_TO_LINK = 11

_CROWDED = Text(
    "Two joints are too close together in the figure.", "Dos juntas quedan demasiado próximas en la figura."
)
_COVERED = Text("A link covers a joint in the figure.", "Un eslabón tapa una junta en la figura.")
_NO_ROOM = Text("The figure has no room for its labels.", "La figura no tiene espacio para sus rótulos.")


def svg(
    diagram: Diagram, language: Language, sketched: Collection[str] = (), overlays: Sequence[Overlay] = ()
) -> Markup:
    ends = [end for overlay in overlays for end in overlay.ends(diagram.points)]
    canvas = Canvas(diagram.points, diagram.edges, sketched, ends, diagram.tallest)
    for part in diagram.parts:
        part.draw(canvas)
    for overlay in overlays:
        _draw_overlay(canvas, diagram, overlay)
    return Markup(
        '<svg class="linkage-figure" xmlns="http://www.w3.org/2000/svg" viewBox="{}" role="img" '
        'aria-label="{}">{}</svg>'
    ).format(canvas.view_box, diagram.description.to(language), Markup(canvas.finish(diagram.shows_axes)))  # noqa: S704


def crowding(diagram: Diagram) -> Text | None:
    canvas = Canvas(diagram.points, diagram.edges, tallest=diagram.tallest)
    joints = {name: canvas.points[name] for edge in canvas.edges for name in edge}
    if any(abs(first - second) < LEAST_JOINT_GAP for first, second in combinations(joints.values(), 2)):
        return _CROWDED
    for part in diagram.parts:
        own = {name for edge in part.edges for name in edge}
        others = [point for name, point in joints.items() if name not in own]
        for start, end in part.edges:
            if any(distance_to_segment(p, joints[start], joints[end]) < LEAST_GAP_TO_LINK for p in others):
                return _COVERED
    return None


def label_clash(diagram: Diagram) -> Text | None:
    canvas = Canvas(diagram.points, diagram.edges, tallest=diagram.tallest)
    for part in diagram.parts:
        part.draw(canvas)
    return None if canvas.labels_fit() else _NO_ROOM


def _draw_overlay(canvas: Canvas, diagram: Diagram, overlay: Overlay) -> None:
    ends = [canvas.pixel(end) for end in overlay.ends(diagram.points)]
    canvas.line(ends, "gap", layer="links")
    for (link, start, _), end in zip((overlay.first, overlay.second), ends, strict=True):
        canvas.line([canvas.points[start], end], f"attempt {colour(link)}", 2, "links")
        canvas.disc(end, 3.5, f"loose-end {colour(link)}")
