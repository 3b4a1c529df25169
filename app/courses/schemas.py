from functools import cache
from zoneinfo import available_timezones

from marshmallow import Schema, fields

from app.accounts.schemas import NewUserSchema, PasswordRenewalSchema, UserSchema
from app.accounts.search import SearchSchema
from app.courses.models import Role
from app.language import phrase
from app.validation import refusal
from app.web.fields import Line

LONGEST_DETAIL = 200

_UNKNOWN_ZONE = phrase("must be a time zone such as America/Bogota")


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def _check_zone(name: str) -> None:
    if name not in time_zones():
        raise refusal(_UNKNOWN_ZONE)


class CourseSchema(Schema):
    title = Line(required=True)
    time_zone = Line(load_default="UTC", validate=_check_zone)


class CourseChangeSchema(Schema):
    title = Line()
    time_zone = Line(validate=_check_zone)


class MyCourseSchema(Schema):
    id = fields.Integer(attribute="course.id")
    title = fields.String(attribute="course.title")
    time_zone = fields.String(attribute="course.time_zone")
    role = fields.Enum(Role, by_value=True)


class JoinCodeSchema(Schema):
    code = fields.String(attribute="join_code")


class JoinSchema(PasswordRenewalSchema):
    code = Line(required=True)


class RegistrationSchema(NewUserSchema):
    code = Line(required=True)


class RoleSchema(Schema):
    role = fields.Enum(Role, by_value=True, required=True)


class MemberChangeSchema(Schema):
    role = fields.Enum(Role, by_value=True)
    section = Line(LONGEST_DETAIL, allow_none=True)
    student_id = Line(LONGEST_DETAIL, allow_none=True)


class MemberSchema(MemberChangeSchema):
    id = fields.Integer()
    user = fields.Nested(UserSchema)


class MemberFilterSchema(SearchSchema):
    section = Line(LONGEST_DETAIL)
    role = fields.Enum(Role, by_value=True)
