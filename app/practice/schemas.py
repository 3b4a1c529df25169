from marshmallow import Schema, fields

from app.web.fields import Line, Said
from app.web.i18n import say


class NewPracticeSchema(Schema):
    problem = Line(required=True)


class SkillSchema(Schema):
    name = fields.String()
    title = Said()
    status = fields.String(metadata={"enum": ["shown", "needs-practice", "not-tried"]})
    tried = fields.Integer()
    right = fields.Integer()
    right_unaided = fields.Integer()


class RecurringMistakeSchema(Schema):
    diagnosis = fields.String()
    title = Said()
    exercises = fields.Integer()
    advice = Said()
    skill = fields.String()
    is_mended = fields.Boolean()


class SuggestionSchema(Schema):
    skill = fields.String(attribute="skill.name")
    problem = fields.String(attribute="entry.slug")
    diagnosis = fields.String(attribute="mistake.diagnosis", allow_none=True, dump_default=None)


class SkillProfileSchema(Schema):
    skills = fields.List(fields.Nested(SkillSchema))
    mistakes = fields.List(fields.Nested(RecurringMistakeSchema))
    suggestion = fields.Nested(SuggestionSchema, allow_none=True)
    problems = fields.Function(lambda profile: [e.slug for e in profile.offered], metadata={"type": "array"})
    paused = fields.Function(
        lambda profile: {entry.slug: say(reason) for entry, reason in profile.paused.items()},
        metadata={"type": "object", "description": "Why each of the other bundled problems is paused."},
    )
