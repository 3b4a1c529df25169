"""The keys of a `formulas` problem. What its formulas say is checked as the steps are built."""

import re
from typing import Any

from marshmallow import Schema, fields, validate, validates_schema

from app.language import phrase
from app.problems.authored.shapes import SHAPES
from app.problems.skills import SKILLS
from app.problems.value_schemas import TextSchema
from app.validation import refusal

MOST_STEPS = 30
MOST_LISTED = 12
MOST_SHAPES = 60

_NAME = phrase("must begin with a letter, and hold at most 24 letters, digits and underscores")
_CODE = phrase("must be lower-case letters, digits and hyphens, at most 40")
_FORMULA_OR_OPTIONS = phrase("a step needs either a formula or options")
_NOT_FOR_THIS_KIND = phrase("does not apply to this kind of step")
_NOT_TEXT = phrase("must be a formula in quotes, or a number")


def check_name(name: str) -> None:
    # A box of the form's own name would never be received.
    if not re.fullmatch(r"(?!csrf_token)[^\W\d_]\w{0,23}", name):
        raise refusal(_NAME)


def _check_code(code: str) -> None:
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,39}", code):
        raise refusal(_CODE)


class FormulaText(fields.Field[str]):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise refusal(_NOT_TEXT)
        return str(value)


class Rightness(FormulaText):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return value if isinstance(value, bool) else super()._deserialize(value)


def _listed(field: fields.Field[Any], fewest: int, most: int, **options: Any) -> fields.List[Any]:
    return fields.List(field, validate=validate.Length(fewest, most), **options)


class MistakeSchema(Schema):
    code = fields.String(load_default="foreseen", validate=_check_code)
    formula = FormulaText(required=True)
    message = fields.Nested(TextSchema, required=True)


class OptionSchema(Schema):
    label = fields.Nested(TextSchema, required=True)
    right = Rightness(load_default=False)
    feedback = fields.Nested(TextSchema)


class StepSchema(Schema):
    name = fields.String(required=True, validate=check_name)
    label = fields.Nested(TextSchema)
    skill = fields.String(validate=validate.OneOf(SKILLS))
    hint = fields.Nested(TextSchema)
    explanation = fields.Nested(TextSchema)
    hidden = fields.Boolean(load_default=False)
    formula = FormulaText()
    unit = fields.String()
    whole = fields.Boolean()
    direction = fields.Boolean()
    mistakes = _listed(fields.Nested(MistakeSchema), 0, MOST_LISTED)
    options = _listed(fields.Nested(OptionSchema), 2, MOST_LISTED)
    several = fields.Boolean()

    @validates_schema
    def is_of_one_kind(self, data: dict[str, Any], **_: Any) -> None:
        if ("formula" in data) == ("options" in data):
            raise refusal(_FORMULA_OR_OPTIONS)
        for key in (
            ("several",) if "formula" in data else ("unit", "whole", "direction", "mistakes", "hidden")
        ):
            if data.get(key):
                raise refusal(_NOT_FOR_THIS_KIND, key)


class ShapeSchema(Schema):
    shape = fields.String(required=True, validate=validate.OneOf(SHAPES))
    at = _listed(FormulaText(), 2, 4)
    to = _listed(_listed(FormulaText(), 2, 4), 1, 24)
    radius = FormulaText()
    teeth = FormulaText()
    angles = _listed(FormulaText(), 2, 2)
    when = FormulaText()
    label = fields.String(validate=validate.Length(1, 20))
    description = fields.Nested(TextSchema)
    colour = fields.Integer(validate=validate.Range(1, 8))


class FigureSchema(Schema):
    description = fields.Nested(TextSchema, required=True)
    axes = fields.Boolean(load_default=False)
    where = _listed(
        fields.Tuple((fields.String(validate=check_name), FormulaText())), 0, 20, load_default=list
    )
    shapes = _listed(fields.Nested(ShapeSchema), 1, MOST_SHAPES, required=True)


class FormulasSchema(Schema):
    steps = _listed(fields.Nested(StepSchema), 1, MOST_STEPS, required=True)
    conditions = _listed(FormulaText(), 0, MOST_STEPS, load_default=list)
    convention = fields.Nested(TextSchema)
    skill = fields.String(load_default="formulas", validate=validate.OneOf(SKILLS))
    figure = fields.Nested(FigureSchema)
