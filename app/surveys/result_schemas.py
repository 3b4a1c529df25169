"""Results as the API shows them. A figure that is undefined is null."""

from marshmallow import EXCLUDE, Schema, fields

from app.surveys.questionnaire import Kind
from app.surveys.service.results import Source
from app.surveys.usability import STUDY, published_mean
from app.web.fields import Said


class SourceSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    source = fields.Enum(Source, by_value=True, load_default=Source.COURSE)


class EstimateSchema(Schema):
    n = fields.Integer()
    mean = fields.Float(allow_none=True)
    sd = fields.Float(allow_none=True)
    interval = fields.List(fields.Float(), allow_none=True)


class ScaleSchema(Schema):
    score = fields.Nested(EstimateSchema, attribute="estimate")
    alpha = fields.Float(attribute="reliability.alpha", allow_none=True)
    complete_responses = fields.Integer(attribute="reliability.n")


class ItemFiguresSchema(Schema):
    number = fields.Integer(attribute="item.number")
    kind = fields.Enum(Kind, by_value=True, attribute="item.kind")
    text = Said(attribute="item.text")
    reverse = fields.Boolean(attribute="item.reverse")
    score = fields.Nested(EstimateSchema, attribute="estimate")
    counts = fields.List(fields.Integer())
    comments = fields.List(fields.String())
    published_mean = fields.Function(
        lambda each: published_mean(each.item), metadata={"type": ["number", "null"], "description": STUDY.en}
    )


class SectionFiguresSchema(Schema):
    title = Said(attribute="section.title", allow_none=True)
    scale = fields.Nested(ScaleSchema, allow_none=True)
    items = fields.List(fields.Nested(ItemFiguresSchema))


class SurveyResultsSchema(Schema):
    survey_id = fields.Integer(attribute="survey.id")
    title = fields.String(attribute="survey.title")
    course = fields.String(attribute="survey.course.title")
    source = fields.Enum(Source, by_value=True)
    responses = fields.Integer(attribute="summary.responses")
    scale = fields.Nested(ScaleSchema, attribute="summary.scale", allow_none=True)
    sus = fields.Nested(EstimateSchema, attribute="summary.sus", allow_none=True)
    sections = fields.List(fields.Nested(SectionFiguresSchema), attribute="summary.sections")
