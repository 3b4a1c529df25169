"""Exercises, their attempts, hints and solutions, for the API and for the exercise's form."""

from typing import Any

from marshmallow import EXCLUDE, Schema, fields, pre_dump, validate

from app import problems
from app.accounts.schemas import UserSchema
from app.homework.access import Access
from app.homework.service.hints import levels_taken
from app.language import LANGUAGES
from app.web.api import ErrorSchema
from app.web.fields import Amount, Line, Said, WholeNumber
from app.web.i18n import current_language


class FieldSchema(Schema):
    name = fields.String()
    unit = fields.String()
    kind = fields.String(metadata={"description": "point, vector or free-body, for a field that is drawn"})
    # Only for a drawn field, or a choice that an author wrote.
    label = fields.String()
    several = fields.Boolean()
    options = fields.List(fields.Dict(), metadata={"description": "value and label, in this student's order"})

    @pre_dump
    def as_question(self, field: problems.AskedField, **_options: Any) -> dict[str, Any]:
        return field.question(current_language())


class _QuestionSchema(Schema):
    id = fields.Integer()
    problem = fields.String(attribute="problem.slug")
    mechanism = fields.Dict(attribute="variant.mechanism")
    asked = fields.List(fields.Nested(FieldSchema), attribute="variant.fields", data_key="fields")


class ExerciseSchema(_QuestionSchema):
    """Dumps an Access."""

    attempts_left = fields.Integer(allow_none=True)

    def get_attribute(self, obj: Any, attr: str, default: Any) -> Any:
        is_question = attr.partition(".")[0] in ("id", "problem", "variant")
        return super().get_attribute(obj.exercise if is_question else obj, attr, default)


class ExerciseDetailSchema(ExerciseSchema):
    assignment_id = fields.Integer(attribute="item.assignment_id", allow_none=True, dump_default=None)
    points = fields.Float(allow_none=True)
    can_submit = fields.Function(lambda access: not access.submit_refusal, metadata={"type": "boolean"})
    closes_at = fields.DateTime(attribute="terms.closes_at", allow_none=True, dump_default=None)
    shows_solution = fields.Boolean()
    hint_cost = fields.Float()
    steps = fields.Method("steps_of", metadata={"type": "array", "description": "name, hints, hints_taken"})

    def steps_of(self, access: Access) -> list[dict[str, Any]]:
        taken = levels_taken(access.exercise)
        return [
            {"name": step, "hints": taken.get(step, 0) if access.hint_refusal else levels}
            | {"hints_taken": taken.get(step, 0)}
            for step, levels in problems.hint_levels(access.exercise.variant).items()
        ]


class KeyedExerciseSchema(_QuestionSchema):
    key = fields.Function(
        lambda exercise: problems.written_key(exercise.variant, current_language()),
        metadata={"type": "object"},
    )


class PaperSchema(Schema):
    student = fields.Nested(UserSchema, attribute="member.user")
    section = fields.String(attribute="member.section", allow_none=True)
    is_complete = fields.Boolean()
    exercises = fields.List(fields.Nested(KeyedExerciseSchema))


class AnswersSchema(Schema):
    answers = fields.Dict(keys=fields.String(), required=True)


class UnsentSchema(AnswersSchema):
    exercise_id = fields.Integer()
    item_id = fields.Integer(attribute="exercise.item_id")
    student_id = fields.Integer(attribute="exercise.user_id")
    language = fields.String()
    saved_at = fields.DateTime(attribute="created_at")
    hand_in_at = fields.DateTime(allow_none=True)


class AnswerFormSchema(Schema):
    """The hidden fields beside the answers, and the button that asks for a hint."""

    idempotency_key = Line(data_key="_key", load_default=None)
    # That of the page as it was typed in, whatever another tab has switched to since.
    language = fields.String(
        data_key="_language", validate=validate.OneOf(LANGUAGES), load_default=current_language
    )
    attempts_seen = WholeNumber(data_key="_attempts", load_default=None)
    cost_seen = Amount(100, data_key="_hint_cost", load_default=None)
    only_saves = fields.Boolean(data_key="_save", load_default=False)
    hint = Line(data_key="_hint", load_default=None, validate=validate.Regexp(r"[0-9]:"))


class IdempotencySchema(Schema):
    class Meta:
        unknown = EXCLUDE

    key = Line(data_key="Idempotency-Key", load_default=None)


class VerdictSchema(Schema):
    status = fields.String()
    value = fields.Raw(allow_none=True)
    diagnosis = fields.String(allow_none=True)
    message = Said()


class Verdicts(fields.Dict):
    """By field. VerdictSchema only describes them: dumping through it costs more than marking does."""

    def __init__(self, **options: Any) -> None:
        super().__init__(fields.String(), fields.Nested(VerdictSchema), data_key="fields", **options)

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> dict[str, Any]:
        language = current_language()
        return {name: verdict.as_json(language) for name, verdict in value.items()}


class RequirementSchema(Schema):
    name = fields.String()
    label = Said()
    met = fields.Boolean(attribute="is_met")
    message = fields.Function(
        lambda each: each.as_json(current_language())["message"], metadata={"type": "string"}
    )


class SubmissionSchema(Schema):
    id = fields.Integer()
    attempt = fields.Integer(attribute="number")
    submitted_at = fields.DateTime(attribute="arrived_at")
    language = fields.String()
    answers = fields.Dict(keys=fields.String(), values=fields.String())
    is_late = fields.Boolean()
    hints_used = fields.Integer()
    score = fields.Float(allow_none=True, metadata={"description": "Null until an exam is released."})
    earned = fields.Float(allow_none=True, metadata={"description": "The score after penalties."})
    verdicts = Verdicts(metadata={"description": "Empty until an exam is released."})
    requirements = fields.List(
        fields.Nested(RequirementSchema), metadata={"description": "How a design met each. Otherwise empty."}
    )


class UnreadableSchema(ErrorSchema):
    verdicts = Verdicts()


class HintRequestSchema(Schema):
    step = Line(required=True)
    level = WholeNumber(required=True, validate=validate.Range(1, 9))
    answers = fields.Dict(keys=fields.String(), load_default=dict)


class HintSchema(Schema):
    step = fields.String()
    level = fields.Integer()
    html = fields.String()


class WorkedStepSchema(Schema):
    name = fields.String()
    branch = fields.String()
    title = fields.String()
    html = fields.String()


class SolutionSchema(Schema):
    key = fields.Dict(keys=fields.String(), values=fields.String())
    steps = fields.List(fields.Nested(WorkedStepSchema))
