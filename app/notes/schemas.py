import re
import unicodedata
from typing import Any

from marshmallow import Schema, fields, validate

from app.language import phrase
from app.validation import refusal
from app.web.fields import WholeNumber
from app.web.models import LARGEST_ID

LONGEST_NOTE = 2000

_PLAIN_TEXT = phrase("must be plain text")


class Passage(fields.String):
    """Trimmed text that may run over several lines."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        text = "\n".join(super()._deserialize(value, attr, data, **kwargs).splitlines()).strip()
        if re.search("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]", text):
            raise refusal(_PLAIN_TEXT)
        return unicodedata.normalize("NFC", text)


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
