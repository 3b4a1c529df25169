from typing import Any

from marshmallow import Schema, fields

from app.accounts.schemas import PasswordRenewalSchema
from app.errors import InputError
from app.rosters.headings import Kind, parse_kinds
from app.rosters.planning import Action
from app.validation import refusal
from app.web.fields import Line, Said


def _optional_text(**options: Any) -> fields.String:
    return fields.String(allow_none=True, **options)


class Kinds(fields.String):
    """What each column holds, as in "name,,email"."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        try:
            return parse_kinds(super()._deserialize(value, attr, data, **kwargs))
        except InputError as error:
            raise refusal(error.message) from error


class LayoutSchema(Schema):
    columns = Kinds(
        metadata={"description": f"Each column's kind or nothing, between commas: {', '.join(Kind)}."}
    )
    headings = fields.Boolean(metadata={"description": "Whether the sheet has a heading row."})


class ImportSchema(LayoutSchema):
    drop_missing = fields.Boolean(
        metadata={"description": "Drop the students whom the file does not mention."}
    )
    fingerprint = Line(metadata={"description": "A preview's. The import is refused if it would now differ."})


class RosterColumnSchema(Schema):
    number = fields.Integer()
    heading = fields.String()
    examples = fields.List(fields.String())
    kind = fields.Enum(Kind, by_value=True, allow_none=True)


class ListedPersonSchema(Schema):
    name = _optional_text()
    login = _optional_text()
    email = _optional_text()
    student_id = _optional_text()
    section = _optional_text()


class RosterDifferenceSchema(Schema):
    field = fields.String(attribute="kind")
    old = _optional_text()
    new = fields.String()


class RosterStepSchema(Schema):
    line = fields.Integer(attribute="student.line")
    action = fields.Enum(Action, by_value=True)
    student = fields.Nested(ListedPersonSchema)
    differences = fields.List(fields.Nested(RosterDifferenceSchema))


class SkippedRowSchema(Schema):
    line = fields.Integer(attribute="row.line")
    text = fields.String()
    reason = Said()


class RosterPlanSchema(Schema):
    question = Said(attribute="roster.layout.question", allow_none=True)
    warning = Said(attribute="roster.warning", allow_none=True)
    columns = fields.List(fields.Nested(RosterColumnSchema), attribute="roster.layout.columns")
    steps = fields.List(fields.Nested(RosterStepSchema))
    skipped = fields.List(fields.Nested(SkippedRowSchema))
    missing = fields.List(fields.Nested(ListedPersonSchema))
    fingerprint = fields.String()


class PersonalLinkSchema(Schema):
    kind = fields.String(metadata={"enum": ["password", "invitation"]})
    name = fields.String()
    login = fields.String()
    email = _optional_text()
    url = fields.String()
    expires_at = fields.AwareDateTime()


class PersonalLinksSchema(Schema):
    links = fields.List(fields.Nested(PersonalLinkSchema))


class ImportedRosterSchema(PersonalLinksSchema):
    applied = fields.Nested(RosterPlanSchema)


class InvitationSchema(ListedPersonSchema):
    id = fields.Integer()
    expires_at = fields.AwareDateTime()


class AcceptanceSchema(PasswordRenewalSchema):
    secret = Line(required=True, metadata={"description": "The last part of the link."})
