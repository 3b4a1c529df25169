"""A diagram as SVG, and whether it can be read at the width of a phone."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations

from markupsafe import Markup

from app.language import Language, Text, phrase
from app.problems.figures.canvas import Canvas
from app.problems.figures.diagram import Diagram, Overlay
from app.problems.figures.geometry import distance_to_segment
from app.problems.figures.parts import colour

# In pixels of a figure 360 wide.
LEAST_JOINT_GAP = 30
LEAST_GAP_TO_LINK = 11

_CROWDED = phrase("Two joints are too close together in the figure.")
_COVERED = phrase("A link covers a joint in the figure.")
_NO_ROOM = phrase("The figure has no room for its labels.")


def svg(
    diagram: Diagram, language: Language, sketched: Collection[str] = (), overlays: Sequence[Overlay] = ()
) -> Markup:
    return svg_of(drawn(diagram, sketched, overlays), diagram.description.to(language), diagram.shows_axes)


def drawn(diagram: Diagram, sketched: Collection[str] = (), overlays: Sequence[Overlay] = ()) -> Canvas:
    ends = [end for overlay in overlays for end in overlay.ends(diagram.points)]
    canvas = diagram.canvas(sketched, ends)
    for part in (*diagram.parts, *diagram.aids):
        part.draw(canvas)
    for overlay in overlays:
        _draw_overlay(canvas, diagram, overlay)
    return canvas


def svg_of(canvas: Canvas, description: str, shows_axes: bool) -> Markup:
    return Markup(
        '<svg class="linkage-figure" xmlns="http://www.w3.org/2000/svg" viewBox="{}" role="img" '
        'aria-label="{}">{}</svg>'
    ).format(canvas.view_box, description, Markup(canvas.finish(shows_axes)))  # noqa: S704


def crowding(diagram: Diagram) -> Text | None:
    if not diagram.is_screened:
        return None
    pixels = joint_pixels(diagram)
    joints = {name: point for name, point in pixels.items() if name not in diagram.riders}
    if any(gap < LEAST_JOINT_GAP for gap in joint_gaps(joints)):
        return _CROWDED
    if diagram.riders and any(gap < LEAST_JOINT_GAP / 2 for gap in joint_gaps(pixels)):
        return _CROWDED
    return _COVERED if any(gap < LEAST_GAP_TO_LINK for gap in gaps_to_links(diagram, pixels)) else None


def joint_gaps(joints: Mapping[str, complex]) -> Iterator[float]:
    return (abs(first - second) for first, second in combinations(joints.values(), 2))


def gaps_to_links(diagram: Diagram, joints: Mapping[str, complex]) -> Iterator[float]:
    for part in diagram.parts:
        if edges := part.edges:
            own = {name for edge in edges for name in edge}
            others = [
                point for name, point in joints.items() if name not in own and name not in diagram.riders
            ]
            yield from (distance_to_segment(p, joints[a], joints[b]) for a, b in edges for p in others)


def joint_pixels(diagram: Diagram) -> dict[str, complex]:
    canvas = diagram.canvas()
    return {name: canvas.points[name] for edge in canvas.edges for name in edge}


def label_clash(diagram: Diagram) -> Text | None:
    if not diagram.is_screened:
        return None
    canvas = diagram.canvas()
    for part in diagram.parts:
        part.draw(canvas)
    return None if canvas.labels_fit() else _NO_ROOM


def _draw_overlay(canvas: Canvas, diagram: Diagram, overlay: Overlay) -> None:
    ends = [canvas.pixel(end) for end in overlay.ends(diagram.points)]
    canvas.line(ends, "gap", layer="links")
    for (link, start, _), end in zip((overlay.first, overlay.second), ends, strict=True):
        if link:
            canvas.line([canvas.points[start], end], f"attempt {colour(link)}", 2, "links")
        canvas.disc(end, 3.5, f"loose-end {colour(link)}")
