from marshmallow import Schema

from app.web.fields import Line


class ErasureSchema(Schema):
    login = Line(320, required=True, metadata={"description": "The account's login, as confirmation."})
