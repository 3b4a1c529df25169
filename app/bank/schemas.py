from typing import Any

from marshmallow import EXCLUDE, Schema, fields, validate

from app.accounts.sessions import current_user
from app.bank.checks import fairness
from app.bank.models import BankEntry
from app.bank.service import Shelf
from app.bank.sharing import shared_with
from app.bank.starters import starter
from app.bank.topics import topic_of
from app.problems import dump_problem
from app.problems.schemas import ProblemSchema
from app.web.fields import Line, Said, WholeNumber
from app.web.i18n import current_language, say

LARGEST_SEED = 2**63 - 1


class Definition(fields.Dict):
    """Dumps a problem with the keys of a problem file."""

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> dict[str, Any]:
        return dump_problem(value)


class FilterSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    search = fields.String(load_default="")
    tag = fields.String(load_default="")
    shelf = fields.Enum(Shelf, by_value=True, load_default=Shelf.ALL)


class ColleagueSchema(Schema):
    id = fields.Integer(dump_only=True)
    name = fields.String(dump_only=True)
    login = Line(required=True)


class EntryChangeSchema(Schema):
    is_archived = fields.Boolean(data_key="archived")
    is_shared_with_all = fields.Boolean(data_key="shared_with_all")


class BankEntrySchema(EntryChangeSchema):
    slug = fields.String()
    family = fields.String(attribute="problem.family.name")
    title = Said(attribute="problem.title")
    tags = fields.List(fields.String(), attribute="problem.tags")
    topic = fields.Function(lambda entry: topic_of(entry.problem), metadata={"type": "string"})
    owner = fields.Nested(ColleagueSchema, allow_none=True)
    version = fields.String()


class EntryDetailSchema(BankEntrySchema):
    definition = Definition(attribute="filed_problem")
    warnings = fields.Method("list_warnings", metadata={"type": "array", "items": {"type": "string"}})
    shared_with = fields.Method("list_colleagues", metadata={"type": "array", "items": {"type": "object"}})

    def list_warnings(self, entry: BankEntry) -> list[str]:
        return [say(warning) for warning in fairness(entry.problem).warnings]

    def list_colleagues(self, entry: BankEntry) -> Any:
        return ColleagueSchema(many=True).dump(shared_with(current_user(), entry))


class DraftSchema(Schema):
    problem = fields.Nested(ProblemSchema, required=True, data_key="definition")


class EditSchema(DraftSchema):
    based_on = Line(load_default=None, metadata={"description": "The version that was edited."})


class ProblemVersionSchema(Schema):
    version = fields.String()
    saved_at = fields.DateTime()
    changed = fields.List(fields.String())
    definition = Definition(attribute="problem")


class ImportedProblemsSchema(Schema):
    created = fields.Pluck(BankEntrySchema, "slug", many=True)
    updated = fields.Pluck(BankEntrySchema, "slug", many=True)
    unchanged = fields.Pluck(BankEntrySchema, "slug", many=True)
    warnings = fields.List(Said())


class FamilyValueSchema(Schema):
    name = fields.String()
    label = Said()
    unit = fields.String(attribute="quantity.unit")


class FamilyGivenSchema(FamilyValueSchema):
    default = fields.Raw(allow_none=True)
    options = fields.Function(
        lambda given: [each.value for each in given.options], metadata={"type": "array"}
    )


class FamilySchema(Schema):
    name = fields.String()
    title = Said()
    givens = fields.List(fields.Nested(FamilyGivenSchema), attribute="parameters")
    results = fields.Dict(
        keys=fields.String(), values=fields.Nested(FamilyValueSchema), attribute="fields", data_key="fields"
    )
    starter = fields.Function(lambda family: dump_problem(starter(family.name)), metadata={"type": "object"})


class SheetSchema(Schema):
    statement = fields.String(attribute="sheet.statement", metadata={"description": "HTML"})
    mechanism = fields.Dict(attribute="variant.mechanism")
    figures = fields.Function(
        lambda shown: [section.figure.svg for section in shown.sheet.sections if section.figure],
        metadata={"type": "array", "description": "SVG"},
    )
    key = fields.Dict(keys=fields.String(), values=fields.String())


class ProblemPreviewSchema(Schema):
    error = Said(
        attribute="report.error", allow_none=True, metadata={"description": "Why it cannot be saved."}
    )
    warnings = fields.List(Said(), attribute="report.warnings")
    advice = fields.List(Said(), metadata={"description": "Which givens make draws fail."})
    draws = fields.Integer(attribute="report.draws")
    fair_draws = fields.Function(lambda preview: len(preview.report.samples), metadata={"type": "integer"})
    samples = fields.List(fields.Nested(SheetSchema))


class NewTrialSchema(DraftSchema):
    seed = WholeNumber(load_default=1, validate=validate.Range(0, LARGEST_SEED))
    answers = fields.Dict(keys=fields.String(), load_default=dict)
    hints = fields.Dict(
        keys=fields.String(), values=WholeNumber(validate=validate.Range(1, 9)), load_default=dict
    )
    solution = fields.Boolean(load_default=False)


class TrialStepSchema(Schema):
    name = fields.String()
    title = fields.String()
    html = fields.String()


class TrialSchema(SheetSchema):
    grade = fields.Function(
        lambda trial: trial.grade.as_json(current_language()), metadata={"type": "object"}
    )
    hints = fields.Dict(keys=fields.String(), values=fields.List(fields.String()))
    solution = fields.List(fields.Nested(TrialStepSchema))


class TrialFormSchema(Schema):
    """What the page carries from one press to the next, beside the answers."""

    seed = WholeNumber(load_default=1, validate=validate.Range(0, LARGEST_SEED))
    # A step's name, once for each of its hints that is open.
    hints = fields.List(fields.String(), load_default=list, validate=validate.Length(max=200))
    solution = fields.Boolean(load_default=False)
