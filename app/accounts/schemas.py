import re

from marshmallow import Schema, fields, validate

from app.language import Text
from app.validation import refusal
from app.web.fields import Line

SHORTEST_PASSWORD = 12

_LOGIN_CHARACTERS = Text(
    "may hold only letters, digits and . @ + - _", "solo puede llevar letras, cifras y . @ + - _"
)
_password_length = validate.Length(SHORTEST_PASSWORD, 200)


def _check_login(login: str) -> None:
    if not re.fullmatch(r"[\w.@+-]+", login):
        raise refusal(_LOGIN_CHARACTERS)


class SignInSchema(Schema):
    login = Line(required=True)
    password = fields.String(required=True)


class NewUserSchema(Schema):
    name = Line(required=True)
    login = Line(100, required=True, validate=_check_login)
    password = fields.String(required=True, validate=_password_length)


class PasswordChangeSchema(Schema):
    current_password = fields.String(required=True)
    new_password = fields.String(required=True, validate=_password_length)


class TokenSchema(Schema):
    label = Line(100, required=True)


class UserSchema(Schema):
    id = fields.Integer()
    login = fields.String()
    name = fields.String()
