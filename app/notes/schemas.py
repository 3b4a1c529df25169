from marshmallow import Schema, fields, validate

from app.web.fields import Passage as Passage
from app.web.fields import WholeNumber
from app.web.models import LARGEST_ID

LONGEST_NOTE = 2000


class NewNoteSchema(Schema):
    text = Passage(required=True, validate=validate.Length(1, LONGEST_NOTE))
    course_id = WholeNumber(
        load_default=None,
        validate=validate.Range(1, LARGEST_ID),
        metadata={"description": "Needed only for practice, by someone in several courses."},
    )


class NoteChangeSchema(Schema):
    resolved = fields.Boolean(required=True)
    reply = Passage(validate=validate.Length(max=LONGEST_NOTE))


class NoteSchema(Schema):
    id = fields.Integer()
    course_id = fields.Integer()
    user_id = fields.Integer()
    author = fields.String(attribute="user.name")
    text = fields.String()
    created_at = fields.DateTime()
    exercise_id = fields.Integer()
    problem = fields.String(attribute="exercise.problem.slug")
    resolved = fields.Boolean()
    resolved_at = fields.DateTime(allow_none=True)
    reply = fields.String()


class NoteWithKeySchema(NoteSchema):
    mechanism = fields.Dict(attribute="exercise.variant.mechanism")
    key = fields.Dict(attribute="exercise.key")
