from typing import Any

from marshmallow import Schema, fields

from app.accounts.schemas import NewUserSchema, PasswordRenewalSchema, UserSchema
from app.accounts.search import SearchSchema
from app.courses.models import Role
from app.courses.twins import twin_notes
from app.courses.zones import time_zones as time_zones
from app.courses.zones import zone_named
from app.web.fields import Line
from app.web.i18n import say

LONGEST_DETAIL = 200


class Zone(Line):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        return zone_named(super()._deserialize(value, attr, data, **kwargs)[:LONGEST_DETAIL])


class CourseSchema(Schema):
    title = Line(required=True)
    time_zone = Zone(load_default="UTC")


class CourseSwitchSchema(Schema):
    takes_code = fields.Boolean(metadata={"description": "False switches the join code off."})
    is_archived = fields.Boolean()


class CourseChangeSchema(CourseSwitchSchema):
    title = Line()
    time_zone = Zone()


class MyCourseSchema(Schema):
    id = fields.Integer(attribute="course.id")
    title = fields.String(attribute="course.title")
    time_zone = fields.String(attribute="course.time_zone")
    takes_code = fields.Boolean(attribute="course.takes_code")
    is_archived = fields.Boolean(attribute="course.is_archived")
    role = fields.Enum(Role, by_value=True)


class JoinCodeSchema(Schema):
    code = fields.String(attribute="join_code")


class JoinSchema(PasswordRenewalSchema):
    code = Line(required=True)


class RegistrationSchema(NewUserSchema):
    code = Line(required=True)
    is_namesake = fields.Boolean()


class RoleSchema(Schema):
    role = fields.Enum(Role, by_value=True, required=True)


class MemberChangeSchema(Schema):
    role = fields.Enum(Role, by_value=True)
    section = Line(LONGEST_DETAIL, allow_none=True)
    student_id = Line(LONGEST_DETAIL, allow_none=True)


class MemberSchema(MemberChangeSchema):
    id = fields.Integer()
    user = fields.Nested(UserSchema)


class ChangedMemberSchema(MemberSchema):
    notes = fields.Function(
        lambda member: [say(note) for note in twin_notes(member)],
        metadata={"type": "array", "items": {"type": "string"}},
    )


class TwinsSchema(Schema):
    shared = fields.String(metadata={"description": "student_id or name."})
    members = fields.List(fields.Nested(MemberSchema))


class MemberFilterSchema(SearchSchema):
    section = Line(LONGEST_DETAIL)
    role = fields.Enum(Role, by_value=True)
