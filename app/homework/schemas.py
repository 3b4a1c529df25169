from fractions import Fraction
from typing import Any

from marshmallow import EXCLUDE, Schema, fields, post_load, validate

from app.homework.models import State
from app.language import LANGUAGES
from app.web.api import ErrorSchema
from app.web.fields import Line, Said, WholeNumber
from app.web.i18n import current_language

MOST_ITEMS = 50

_attempts = validate.Range(1, 1000)
_item_count = validate.Length(1, MOST_ITEMS)


class Points(fields.Float):
    """Loaded as the decimal that was written, so that 0.1 and 0.2 make 0.3."""

    def __init__(self, **options: Any) -> None:
        super().__init__(validate=validate.Range(0, 1000), **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return Fraction(str(super()._deserialize(value, attr, data, **kwargs)))


class NewItemSchema(Schema):
    problem = Line(required=True)
    points = Points(load_default=lambda: Fraction(10))


class _SettingsSchema(Schema):
    title = Line(required=True)
    attempt_limit = WholeNumber(load_default=None, validate=_attempts)


class NewAssignmentSchema(_SettingsSchema):
    items = fields.List(fields.Nested(NewItemSchema), required=True, validate=_item_count)


class NewAssignmentFormSchema(_SettingsSchema):
    """The form gives every problem the same points."""

    problems = fields.List(Line(), required=True, validate=_item_count)
    points = Points(required=True)

    @post_load
    def as_items(self, data: dict[str, Any], **_options: Any) -> dict[str, Any]:
        points = data.pop("points")
        data["items"] = [{"problem": slug, "points": points} for slug in data.pop("problems")]
        return data


class AssignmentFormSchema(_SettingsSchema):
    state = fields.Enum(State, by_value=True, required=True)


class AssignmentChangeSchema(Schema):
    title = Line()
    attempt_limit = WholeNumber(allow_none=True, validate=_attempts)
    state = fields.Enum(State, by_value=True)


class ItemSchema(Schema):
    id = fields.Integer()
    problem = fields.String(attribute="problem.slug")
    points = fields.Float()


class AssignmentSchema(AssignmentChangeSchema):
    id = fields.Integer()
    items = fields.List(fields.Nested(ItemSchema))


class FieldSchema(Schema):
    name = fields.String()
    unit = fields.String()


class ExerciseSchema(Schema):
    id = fields.Integer()
    problem = fields.String(attribute="variant.problem.slug")
    mechanism = fields.Dict(attribute="variant.mechanism")
    asked = fields.List(fields.Nested(FieldSchema), attribute="variant.fields", data_key="fields")
    attempts_left = fields.Integer(allow_none=True)


class AnswersSchema(Schema):
    answers = fields.Dict(keys=fields.String(), required=True)


class AnswerFormSchema(Schema):
    """The hidden fields beside the answers."""

    idempotency_key = Line(data_key="_key", load_default=None)
    # That of the page as it was typed in, whatever another tab has switched to since.
    language = fields.String(
        data_key="_language", validate=validate.OneOf(LANGUAGES), load_default=current_language
    )


class IdempotencySchema(Schema):
    class Meta:
        unknown = EXCLUDE

    key = Line(data_key="Idempotency-Key", load_default=None)


class VerdictSchema(Schema):
    status = fields.String()
    value = fields.Raw(allow_none=True)
    diagnosis = fields.String(allow_none=True)
    message = Said()


def _verdicts(**options: Any) -> fields.Dict:
    return fields.Dict(
        keys=fields.String(), values=fields.Nested(VerdictSchema), data_key="fields", **options
    )


class SubmissionSchema(Schema):
    id = fields.Integer()
    attempt = fields.Integer()
    submitted_at = fields.DateTime(attribute="created_at")
    language = fields.String()
    answers = fields.Dict(keys=fields.String(), values=fields.String())
    score = fields.Float(attribute="grade.score")
    verdicts = _verdicts(attribute="grade.fields")


class UnreadableSchema(ErrorSchema):
    verdicts = _verdicts()
