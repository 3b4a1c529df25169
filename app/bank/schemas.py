from marshmallow import Schema, fields

from app.web.fields import Said


class BankEntrySchema(Schema):
    slug = fields.String()
    family = fields.String(attribute="problem.family.name")
    title = Said(attribute="problem.title")
