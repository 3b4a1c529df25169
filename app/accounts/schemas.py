from marshmallow import Schema, fields, validate

from app.accounts.logins import LOGIN, LONGEST_LOGIN
from app.accounts.password_rules import LONGEST_PASSWORD, SHORTEST_PASSWORD
from app.language import phrase
from app.validation import refusal
from app.web.fields import Line

_LOGIN_CHARACTERS = phrase("may hold only letters, digits and . @ + - _")
_password_length = validate.Length(SHORTEST_PASSWORD, LONGEST_PASSWORD)


def _check_login(login: str) -> None:
    if not LOGIN.fullmatch(login):
        raise refusal(_LOGIN_CHARACTERS)


class SignInSchema(Schema):
    login = Line(required=True)
    password = fields.String(required=True)


class NewPasswordSchema(Schema):
    password = fields.String(required=True, validate=_password_length)


class NewUserSchema(NewPasswordSchema):
    name = Line(required=True)
    login = Line(LONGEST_LOGIN, required=True, validate=_check_login)


class PasswordChangeSchema(Schema):
    current_password = fields.String(required=True)
    new_password = fields.String(required=True, validate=_password_length)


class PasswordRenewalSchema(Schema):
    """These fields are needed only after the error "new-password-needed"."""

    current_password = fields.String()
    new_password = fields.String(validate=_password_length)


class TokenSchema(Schema):
    id = fields.Integer(dump_only=True)
    label = Line(100, required=True)
    created_at = fields.AwareDateTime(dump_only=True)


class NewTokenSchema(Schema):
    id = fields.Integer(attribute="stored.id")
    label = fields.String(attribute="stored.label")
    token = fields.String()


class UserSchema(Schema):
    id = fields.Integer()
    login = fields.String()
    name = fields.String()
    email = fields.String(allow_none=True)


class AccountSchema(UserSchema):
    is_admin = fields.Boolean()
    can_create_courses = fields.Boolean()
    created_at = fields.AwareDateTime()


class RightsSchema(Schema):
    can_create_courses = fields.Boolean(required=True)
