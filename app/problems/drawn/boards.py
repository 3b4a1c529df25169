"""A sheet as a page shows it: the backdrop, the student's own drawing, and the key once it is released."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from app.grader import unit_symbol
from app.language import Language
from app.problems.drawn.answer import Backdrop, Drawing, Sheet, Stroke
from app.problems.drawn.notation import said_pair
from app.problems.drawn.scene import Scene
from app.problems.family import Values
from app.problems.figures.canvas import HEIGHT, MARGIN, WIDTH, Canvas
from app.problems.figures.geometry import direction, heading, unit
from app.problems.figures.parts import colour, draw_joint
from app.problems.marking.verdicts import Verdict
from app.problems.problem import Route
from app.problems.symbols import plain, symbol_of
from app.problems.variants.variant import Variant

# In pixels.
COUPLE_RADIUS, FARTHEST = 30, 4 * WIDTH


@dataclass(frozen=True)
class Board:
    kind: str
    title: str
    instructions: str
    typing: str
    caption: str
    svg: Markup
    # The full names of the fields that are drawn on it.
    fields: tuple[str, ...]
    # For construction lines: each line's name and its angle in degrees.
    rulers: tuple[tuple[str, float], ...]
    # Each named point's coordinates, for those who cannot see the figure.
    places: tuple[tuple[str, str], ...]
    shows_key: bool
    script: Mapping[str, Any]


def boards(
    variant: Variant, route: Route, language: Language, verdicts: Mapping[str, Verdict], released: bool
) -> Iterator[Board]:
    sheets: dict[Sheet, list[Drawing]] = {}
    for field in (field for step in route.steps for field in step.fields if field.name in route.asked):
        if field.drawing:
            sheets.setdefault(field.drawing.sheet, []).append(field.drawing)
    for sheet, drawings in sheets.items():
        scene = drawings[0].scenes.of(variant.starting_values(route))
        backdrop, names = sheet.backdrop(scene), {each.name: route.full_names[each.name] for each in drawings}
        own = {
            n: verdicts[full].value for n, full in names.items() if full in verdicts and verdicts[full].value
        }
        key = variant.right_values(route) if released else {}
        places = backdrop.anchors.items() if drawings[0].kind == "point" else ()
        yield Board(
            kind=drawings[0].kind,
            title=sheet.title.to(language),
            instructions=sheet.instructions.to(language),
            typing=sheet.typing.to(language),
            caption=backdrop.caption.to(language),
            svg=_svg(sheet.title.to(language), backdrop, scene, drawings, own, key),
            fields=tuple(names.values()),
            rulers=tuple((n.to(language), round(heading(way), 2)) for n, way in backdrop.rulers.items()),
            places=tuple(
                (plain(name), said_pair(_tidy(at), backdrop.unit).to(language)) for name, at in places
            ),
            shows_key=released,
            script=_script(backdrop, drawings, names, own),
        )


def _tidy(point: complex) -> complex:
    return complex(round(point.real, 9), round(point.imag, 9))


def _script(
    backdrop: Backdrop, drawings: Sequence[Drawing], names: Mapping[str, str], own: Values
) -> dict[str, Any]:
    window = backdrop.window
    fields = [
        {
            "name": each.name,
            "box": names[each.name],
            "symbol": [s.letter, s.subscript, s.superscript] if (s := symbol_of(each.name)) else None,
            "link": each.link,
            "read": own.get(each.name),
            **each.for_script(),
        }
        for each in drawings
    ]
    return {
        "kind": drawings[0].kind,
        "centre": [window.centre.real, window.centre.imag],
        "width": window.width,
        "unit": unit_symbol(backdrop.unit) if backdrop.unit else "",
        "anchors": {name: [at.real, at.imag] for name, at in backdrop.anchors.items()},
        "rulers": [round(heading(way), 2) for way in backdrop.rulers.values()],
        "fields": fields,
    }


def _svg(
    title: str, backdrop: Backdrop, scene: Scene, drawings: Sequence[Drawing], own: Values, key: Values
) -> Markup:
    canvas = _canvas(backdrop)
    for step in range(1, backdrop.squares):
        at, half = WIDTH * (step / backdrop.squares - 0.5), WIDTH / 2
        for turn in (1, 1j):
            canvas.line([complex(at, -half) * turn, complex(at, half) * turn], "ruling", clearance=0)
    for part in backdrop.parts:
        part.draw(canvas)
    for name in backdrop.anchors:
        draw_joint(canvas, name)
    layers = [("backdrop", canvas.finish(shows_axes=True))]
    for style, drawn in (("own", own), ("solution", key)):
        layer = _canvas(backdrop)
        for drawing in (each for each in drawings if each.name in drawn):
            shown = (
                drawn
                if drawing.kind == "point"
                else {d.name: drawn[d.name] for d in drawings if d.name in drawn}
            )
            # One label serves an answer and the key that it lies on.
            sent = own.get(drawing.name) if drawn is key else None
            is_met = sent and drawing.gap(scene, sent, key[drawing.name]) <= 1
            for stroke in drawing.strokes(scene, shown, drawn is key):
                _draw(layer, stroke._replace(is_named=False) if is_met else stroke, drawing, drawn is key)
        layers.append((style, layer.finish(shows_axes=False)))
    groups = Markup("").join(Markup('<g class="{}">{}</g>').format(s, Markup(inner)) for s, inner in layers)  # noqa: S704
    return Markup(
        '<svg class="linkage-figure sheet" xmlns="http://www.w3.org/2000/svg" viewBox="0 {} {} {}" '
        'role="img" aria-label="{}">{}</svg>'
    ).format((HEIGHT - WIDTH) // 2, WIDTH, WIDTH, title, groups)


def _canvas(backdrop: Backdrop) -> Canvas:
    """A canvas that shows exactly the backdrop's window."""
    window = backdrop.window
    corner = window.width * (0.5 - MARGIN / WIDTH) * (1 + 1j)
    edges = [edge for part in backdrop.parts for edge in part.edges]
    canvas = Canvas({}, edges, also_fit=(window.centre - corner, window.centre + corner), tallest=WIDTH)
    canvas.points = {name: canvas.pixel(at) for name, at in {**backdrop.points, **backdrop.anchors}.items()}
    return canvas


def _draw(canvas: Canvas, stroke: Stroke, drawing: Drawing, is_key: bool) -> None:
    style = "" if is_key else colour(drawing.link)
    start, end = (unit(at) * min(abs(at), FARTHEST) for at in map(canvas.pixel, stroke[1:3]))
    if stroke.shape == "line":
        canvas.line([start, end], "construction", clearance=0)
    elif stroke.shape == "dot":
        canvas.disc(end, 8 if is_key else 4, f"spot {style}")
    else:
        path = [start, end]
        if stroke.shape == "couple":
            radius, sense = COUPLE_RADIUS + 8 * is_key, stroke.end.real
            path = [start + radius * direction(90 + sense * turn) for turn in range(-120, 121, 15)]
        canvas.line(path, f"vector {style}", 2, "links")
        canvas.arrowhead(path[-1], path[-1] - path[-2], style, 10)
    if stroke.is_named:
        # The key's labels go below, and the student's above.
        turns = (45, 135, 90, 0, 180, -45, -135)
        spots = (end + reach * direction(-t if is_key else t) for reach in (24, 32) for t in turns)
        canvas.label(drawing.name, style, spots)
