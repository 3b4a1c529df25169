"""A figure whose coordinates are formulas, so that it agrees with each student's givens."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from app.errors import InputError
from app.grader import unit_named
from app.grader.formulas import Formula, parse_condition
from app.language import Text, join, phrase
from app.problems.authored.scope import MOST_TERMS, Name, Scope, under
from app.problems.authored.shapes import SHAPES, Shape
from app.problems.family import Values
from app.problems.figures import TALL, Diagram
from app.problems.figures.parts import colour

# A curve is traced as this name runs from 0 to 1.
ALONG = "u"
CURVE_PIECES = 90
# Times a formula that is worked once.
CURVE_COST = 3
MOST_TEETH = 200
FARTHEST = 1e15

_HELPER = Name(unit_named(""), Text.same(""), is_given=True, is_whole=False)
_REQUIRED = phrase("is required")
_POINT = phrase("a point is [x, y], or [x, y, distance, angle]")
_CAPTION = phrase("Drawn from your givens. Do not measure it.")
_SAME_FOR_ALL = phrase("A diagram, not to scale.")


class Figure:
    def __init__(self, data: Mapping[str, Any], scope: Scope) -> None:
        """Raises ValidationError."""
        self.data, self.names = data, scope.names
        # Lengths and numbers mix freely here, and a figure's size does not count against the steps'.
        scope = Scope({ALONG: _HELPER, **scope.names})
        self.helpers: dict[str, Formula] = {}
        for place, (name, text) in enumerate(data["where"]):
            with under("where", place):
                self.helpers[name], scope.names[name] = scope.formula(text, CURVE_COST), _HELPER
        self.shapes = []
        for place, shape in enumerate(data["shapes"]):
            with under("shapes", place):
                self.shapes.append(_Planned(shape, scope))
        # A value takes the colour of the shape that bears its name.
        self.colours = {
            each["label"]: each["colour"] for each in data["shapes"] if {"label", "colour"} <= {*each}
        }
        formulas = [*self.helpers.values(), *(each for shape in self.shapes for each in shape.formulas)]
        varies = any(name in self.names for formula in formulas for name in formula.names)
        self.caption = _CAPTION if varies else _SAME_FOR_ALL
        # Each label is tried against every shape.
        self.cost = 100 * len(self.shapes) ** 2 + 30 * (MOST_TERMS - scope.terms_left)

    def diagram(self, values: Values) -> Diagram:
        in_si = {name: values.get(name, cmath.nan) * each.unit.size for name, each in self.names.items()}
        along = range(CURVE_PIECES + 1) if any(planned.is_traced for planned in self.shapes) else ()
        traced = [self._helped({**in_si, ALONG: n / CURVE_PIECES}) for n in along]
        in_si = self._helped({ALONG: 0.0, **in_si})
        drawn = {planned: shape for planned in self.shapes if (shape := planned.shape(in_si, traced))}
        shapes = list(drawn.values())
        said = [
            each["description"] for each in (self.data, *(p.data for p in drawn)) if "description" in each
        ]
        gears = [shape for shape in shapes if shape.teeth]
        for place, gear in enumerate(gears):
            any(gear.mesh_with(earlier) for earlier in gears[:place])
        extent = [point for shape in shapes for point in shape.extent] or [0j]
        return Diagram(
            {str(number): point for number, point in enumerate(extent)},
            shapes,
            join(" ", said),
            shows_axes=self.data["axes"],
            tallest=TALL,
            caption=self.caption,
        )

    def _helped(self, values: dict[str, float]) -> dict[str, float]:
        for name, formula in self.helpers.items():
            values[name] = formula.evaluate(values)
        return values


class _Planned:
    """One shape with its formulas read."""

    def __init__(self, data: Mapping[str, Any], scope: Scope) -> None:
        self.data, self.kind = data, data["shape"]
        self.is_traced = self.kind in ("curve", "area")
        self.formulas: list[Formula] = []
        needs = SHAPES[self.kind].needs
        for key in needs:
            with under(key):
                if key not in data:
                    raise InputError(_REQUIRED)
        with under("at"):
            self.points = [self._point(data.get("at", ["0", "0"]), scope)]
        with under("to"):
            self.points += [self._point(point, scope) for point in data["to"]] if "to" in needs else []
        self.sizes = {}
        for key in {"radius", "teeth", "angles"}.intersection(needs):
            with under(key):
                self.sizes[key] = self._read(data[key] if key == "angles" else [data[key]], scope)
        with under("when"):
            self.when = parse_condition(data["when"], scope.names) if "when" in data else None
        self.formulas += [self.when] if self.when else []

    def _point(self, texts: Sequence[str], scope: Scope) -> list[Formula]:
        if len(texts) not in (2, 4):
            raise InputError(_POINT)
        return self._read(texts, scope)

    def _read(self, texts: Sequence[str], scope: Scope) -> list[Formula]:
        read = [scope.formula(text, CURVE_COST if self.is_traced else 1) for text in texts]
        self.formulas += read
        return read

    def shape(self, values: Values, traced: Sequence[Values]) -> Shape | None:
        """The shape at these values. None where its condition fails, or a formula has no value."""
        if self.when and self.when.evaluate(values) != 1:
            return None
        places = traced if self.is_traced else [values]
        points = [_place(point, each) for each in places for point in self.points]
        sizes = {key: [formula.evaluate(values) for formula in each] for key, each in self.sizes.items()}
        numbers = chain(points, *sizes.values())
        if not all(cmath.isfinite(number) and abs(number) < FARTHEST for number in numbers):
            return None
        return Shape(
            self.kind,
            points,
            radius=abs(sizes.get("radius", [0])[0]),
            teeth=min(max(round(sizes["teeth"][0]), 3), MOST_TEETH) if "teeth" in sizes else 0,
            angles=sizes.get("angles", ()),
            label=self.data.get("label", ""),
            colour=colour(self.data.get("colour")),
        )


def _place(point: Sequence[Formula], values: Values) -> complex:
    x, y, *polar = (formula.evaluate(values) for formula in point)
    return complex(x, y) + (cmath.rect(*polar) if polar else 0)
