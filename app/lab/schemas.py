"""What the lab's data routes and the solver's API take and give."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields, validate

from app.lab.limits import MOST_LINKS, MOST_POINTS, MOST_POSITIONS
from app.lab.pasted_points import COLUMNS
from app.lab.sketches import SketchSchema
from app.problems.drawn.subjects import SUBJECTS
from app.solver import MOST_PRECISION_POINTS
from app.solver.answers import MOST_STEPS
from app.solver.schemas import LONGEST_NAME, Number, Point
from app.web.fields import Line, Said, WholeNumber
from app.web.models import LARGEST_ID

_MECHANISM = (
    "What `linkwork solve` takes: a four-bar, slider-crank, stephenson-1 or linkage, "
    f"with at most {MOST_LINKS} moving links and {MOST_POINTS} points."
)
_PAIR = {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}


def _objects(**options: Any) -> fields.List[Any]:
    return fields.List(fields.Dict(), **options)


class MechanismSchema(Schema):
    """The solver checks the other keys, which depend on the type."""

    class Meta:
        unknown = INCLUDE

    type = fields.String(required=True, metadata={"description": _MECHANISM})


class AssembliesSchema(Schema):
    assemblies = _objects(required=True)
    classification = fields.Dict()
    toggle_angles = fields.List(fields.Float())
    crank_rocker = fields.Dict()


class PosedSchema(Schema):
    mechanism = fields.Dict(required=True, metadata={"description": _MECHANISM})
    branch = Line(LONGEST_NAME, load_default=None)


class SweepRequestSchema(PosedSchema):
    steps = WholeNumber(
        load_default=360,
        validate=validate.Range(1, MOST_STEPS),
        metadata={"description": f"Steps times points may not exceed {MOST_POSITIONS}."},
    )


class SweepSchema(Schema):
    period = fields.Float(required=True)
    toggles = fields.List(fields.Float(), required=True)
    change_points = fields.List(fields.Float(), required=True)
    travel = fields.List(fields.Float(), required=True)
    branch = fields.List(fields.String(), required=True)
    singular = fields.List(fields.Boolean(), required=True)
    links = fields.Dict(required=True)
    points = fields.Dict(required=True)
    sliders = fields.Dict(required=True)
    forces = fields.Dict()
    transmission_angle = fields.List(fields.Float())
    classification = fields.Dict()
    toggle_angles = fields.List(fields.Float())
    crank_rocker = fields.Dict()


class FlywheelRequestSchema(PosedSchema):
    fluctuation = Number(
        required=True,
        validate=validate.Range(0, 1, min_inclusive=False),
        metadata={"description": "The fastest speed less the slowest, as a share of the mean."},
    )


class FlywheelSchema(Schema):
    inertia = fields.Float(required=True)
    energy_swing = fields.Float(required=True)
    mean_torque = fields.Float(required=True)
    mean_power = fields.Float(required=True)


class SketchRequestSchema(PosedSchema):
    near = fields.Dict(fields.String(), Point(), load_default=None)


class CycleRequestSchema(SketchRequestSchema):
    nudge = fields.Boolean(load_default=False)
    draft = fields.Boolean(load_default=False)


class NewtonRequestSchema(Schema):
    mechanism = fields.Dict(required=True, metadata={"description": "A four-bar."})
    A = Point(required=True, metadata=_PAIR)
    B = Point(required=True, metadata=_PAIR)


class NewtonSchema(Schema):
    outcome = fields.String(
        required=True, validate=validate.OneOf(["converged", "singular", "no-convergence"])
    )
    branch = fields.String(required=True, allow_none=True)
    input_form = fields.String(required=True, validate=validate.OneOf(["cosine", "sine"]))
    iterations = _objects(required=True)
    velocity = fields.List(fields.Float(), required=True, allow_none=True)
    acceleration = fields.List(fields.Float(), required=True, allow_none=True)


class LibraryEntrySchema(Schema):
    slug = fields.String(required=True)
    group = Said(required=True)
    title = Said(required=True)
    about = Said(required=True)
    mechanism = fields.Dict(required=True)
    branch = fields.String(required=True, allow_none=True)


class TaskSchema(Schema):
    """What `linkwork synthesize` takes. The solver checks the other keys."""

    class Meta:
        unknown = INCLUDE

    type = fields.String(required=True, validate=validate.OneOf(COLUMNS))
    points = fields.Raw(metadata={"type": "array", "maxItems": MOST_PRECISION_POINTS})
    poses = fields.Raw(metadata={"type": "array", "description": "Of a motion: two to five [x, y, angle]."})


class SolutionsSchema(Schema):
    solutions = _objects(required=True)


class PastedSchema(Schema):
    type = fields.String(required=True, validate=validate.OneOf(COLUMNS))
    text = fields.String(required=True, validate=validate.Length(max=100_000))


class ProposingSchema(PosedSchema):
    draw = fields.String(
        load_default=None,
        validate=validate.OneOf(SUBJECTS),
        metadata={"description": "What students draw on the figure, in place of typing numbers."},
    )


class ProposalSchema(Schema):
    definition = fields.Dict(
        required=True,
        allow_none=True,
        metadata={"description": "A problem file's table, without its wording."},
    )
    is_fair = fields.Boolean(required=True)
    fault = Said(required=True, allow_none=True)
    notes = fields.List(Said(), required=True)


class SavingSchema(PosedSchema):
    name = Line(80, required=True)


class SketchSavingSchema(SavingSchema):
    id = WholeNumber(load_default=None, validate=validate.Range(1, LARGEST_ID))
    mechanism = fields.Dict(load_default=None)
    sketch = fields.Nested(SketchSchema, required=True)


class SavedSchema(Schema):
    id = fields.Integer(required=True)
    name = fields.String(required=True)
    mechanism = fields.Dict(
        required=True, allow_none=True, metadata={"description": "Null for a drawing that does not run yet."}
    )
    branch = fields.String(required=True, allow_none=True)
    saved_at = fields.DateTime(required=True)
