"""Surveys as the API and the editor take and show them."""

from typing import Any

from marshmallow import Schema, fields, post_load, pre_load, validate, validates_schema

from app.homework.schemas import Amount
from app.language import phrase
from app.surveys.models import State
from app.surveys.questionnaire import Kind, Scoring
from app.validation import refusal
from app.web.fields import Line, Said, ShortList, WholeNumber
from app.web.models import LARGEST_ID

MOST_ITEMS = 60
MOST_SECTIONS = 20
MOST_OPTIONS = 20
LONGEST_WORDING = 500

_NO_WORDING = phrase("is required")
OPTION_COUNT = phrase("needs from 2 to {most} different options").format(most=MOST_OPTIONS)
_ONLY_CHOICES = phrase("is only for a choice")
_ONLY_RATINGS = phrase("is only for a rating")
_TOO_MANY = phrase("can hold at most {most} items").format(most=MOST_ITEMS)
_NEEDS_SECTIONS = phrase("goes only with sections")
_NOT_BOTH = phrase("cannot go with sections")

_an_id = validate.Range(1, LARGEST_ID)


class WordingSchema(Schema):
    """A wording in one language, or a plain string, serves for both."""

    takes_plain_text = True  # For the OpenAPI description.

    en = Line(LONGEST_WORDING)
    es = Line(LONGEST_WORDING)

    @pre_load
    def from_string(self, data: Any, **_options: Any) -> Any:
        return {"en": data} if isinstance(data, str) else data

    @post_load
    def in_both(self, data: dict[str, str], **_options: Any) -> dict[str, str]:
        if not data:
            raise refusal(_NO_WORDING)
        return dict.fromkeys(("en", "es"), next(iter(data.values()))) | data


class SurveyItemSchema(Schema):
    number = fields.Integer(metadata={"description": "Its key in a response. Ignored when sent."})
    kind = fields.Enum(Kind, by_value=True, load_default=Kind.RATING)
    text = fields.Nested(WordingSchema, required=True)
    reverse = fields.Boolean(load_default=False)
    choices = ShortList(
        WordingSchema, 0, MOST_OPTIONS, attribute="options", data_key="options", load_default=list
    )

    @validates_schema
    def check_kind(self, data: dict[str, Any], **_options: Any) -> None:
        options = data["options"]
        if data["kind"] is Kind.CHOICE:
            distinct = min(len({option[language] for option in options}) for language in ("en", "es"))
            if not 2 <= distinct == len(options):
                raise refusal(OPTION_COUNT, "options")
        elif options:
            raise refusal(_ONLY_CHOICES, "options")
        if data["reverse"] and data["kind"] is not Kind.RATING:
            raise refusal(_ONLY_RATINGS, "reverse")


class SurveySectionSchema(Schema):
    title = fields.Nested(WordingSchema, load_default=None)
    items = ShortList(SurveyItemSchema, 1, MOST_ITEMS, required=True)


def _check_item_count(sections: list[dict[str, Any]]) -> None:
    if sum(len(section["items"]) for section in sections) > MOST_ITEMS:
        raise refusal(_TOO_MANY)


class SurveySettingsSchema(Schema):
    title = Line(required=True)
    points = Amount(1000)
    assignment_id = WholeNumber(allow_none=True, validate=_an_id)
    scoring = fields.Enum(Scoring, by_value=True)


class SurveyChangeSchema(SurveySettingsSchema):
    title = Line()
    sections = ShortList(SurveySectionSchema, 1, MOST_SECTIONS, validate=_check_item_count)


class NewSurveySchema(SurveyChangeSchema):
    """With neither `sections` nor `copy_of`, it is the bundled usability survey."""

    title = Line(required=True)
    copy_of = WholeNumber(validate=_an_id)

    @validates_schema
    def check_source(self, data: dict[str, Any], **_options: Any) -> None:
        if "sections" in data and "copy_of" in data:
            raise refusal(_NOT_BOTH, "copy_of")
        if "scoring" in data and "sections" not in data:
            raise refusal(_NEEDS_SECTIONS, "scoring")


class SurveySchema(Schema):
    """Dumps a Turnout."""

    id = fields.Integer(attribute="survey.id")
    title = fields.String(attribute="survey.title")
    state = fields.Enum(State, by_value=True, attribute="survey.state")
    points = fields.Float(attribute="survey.points")
    assignment_id = fields.Integer(attribute="survey.assignment_id", allow_none=True)
    revision = fields.Integer(attribute="survey.revision")
    scoring = fields.Enum(Scoring, by_value=True, attribute="survey.questionnaire.scoring")
    sections = fields.List(fields.Nested(SurveySectionSchema), attribute="survey.questionnaire.sections")
    responses = fields.Integer()
    invited = fields.Integer()
    response_rate = fields.Float(attribute="rate", allow_none=True)
    answered = fields.Boolean()


class SurveyResponseSchema(Schema):
    answers = fields.Dict(
        required=True,
        validate=validate.Length(max=MOST_ITEMS),
        metadata={"description": "By item number: a rating, an option's number from 1, or a text."},
    )
    revision = WholeNumber(load_default=None)


class SurveyImportSchema(Schema):
    id = fields.Integer()
    name = fields.String()
    responses = fields.Integer(attribute="count")
    item_columns = fields.Dict(keys=fields.String(), values=fields.String(), allow_none=True)
    ignored_columns = fields.List(fields.String())
    warnings = fields.List(Said())
    created_at = fields.DateTime()


class LabelsSchema(Schema):
    label = fields.List(
        fields.String(),
        load_default=list,
        metadata={"description": "RATING:WORDS, such as 1:Never, once for each label. 0 skips it."},
    )
