"""Filling a gradebook file, for the API and for its form."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from marshmallow import EXCLUDE, Schema, fields, post_load, validate

from app.accounts.schemas import UserSchema
from app.homework.schemas import Amount
from app.language import phrase
from app.results.exports.filling import NEW, Choice
from app.validation import refusal
from app.web.fields import Said

MOST_POINTS = 1_000_000

_COLUMN = rf"{NEW}|[0-9]{{1,4}}"
_NOT_A_CHOICE = phrase("must be like assignment-3:6, assignment-3:new or total:6:100")


def _choice(source: str, column: str, out_of: Fraction | None) -> Choice:
    return Choice(source, None if column == NEW else int(column), out_of)


class ChoiceField(fields.String):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        match = re.fullmatch(
            rf"([a-z0-9-]{{1,30}}):({_COLUMN})(?::([0-9]{{1,6}}(?:\.[0-9]{{1,6}})?))?", value
        )
        if match is None:
            raise refusal(_NOT_A_CHOICE)
        return _choice(match[1], match[2], Fraction(match[3]) if match[3] else None)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> str:
        return f"{value.source}:{value.number}"


class FillingOptionsSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    fill = fields.List(
        ChoiceField(),
        metadata={
            "description": "SOURCE:COLUMN or SOURCE:COLUMN:OUT_OF, once for each. Default: those suggested."
        },
    )
    zeros = fields.Boolean(
        load_default=False, metadata={"description": "Write 0 where nothing was submitted."}
    )


class FillingFormSchema(Schema):
    zeros = fields.Boolean(load_default=False)

    @staticmethod
    def with_rows(sources: Iterable[str]) -> Schema:
        rows: dict[str, Any] = {}
        for key in sources:
            rows[f"column.{key}"] = fields.String(validate=validate.Regexp(rf"({_COLUMN})\Z"))
            rows[f"out_of.{key}"] = Amount(MOST_POINTS)
        return FillingFormSchema.from_dict(rows)()

    @post_load
    def as_choices(self, data: Mapping[str, Any], **_options: Any) -> dict[str, Any]:
        # Dotted names are loaded as nested ones.
        columns, scales = data.get("column", {}), data.get("out_of", {})
        choices = [_choice(key, column, scales.get(key)) for key, column in columns.items()]
        return {"choices": choices, "zeros": data["zeros"]}


class ScoreSourceSchema(Schema):
    key = fields.String()
    title = fields.String()
    out_of = fields.Float()


class ScoreColumnSchema(Schema):
    number = fields.Integer()
    heading = fields.String()
    out_of = fields.Float(allow_none=True)


class UnmatchedRowSchema(Schema):
    line = fields.Integer()
    text = fields.String()
    reason = Said()


class FillingSchema(Schema):
    sources = fields.List(fields.Nested(ScoreSourceSchema))
    columns = fields.List(fields.Nested(ScoreColumnSchema), attribute="file.columns")
    suggested = fields.List(ChoiceField())
    matched = fields.Function(lambda filling: len(filling.matches.lines), metadata={"type": "integer"})
    unmatched_rows = fields.List(fields.Nested(UnmatchedRowSchema), attribute="matches.unmatched_rows")
    missing_students = fields.List(fields.Nested(UserSchema), attribute="matches.missing_students")
    warnings = fields.List(Said())
