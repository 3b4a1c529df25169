"""What an exercise family declares. Keys, marking, fairness and solutions are derived from this."""

import math
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from app.grader import ChoiceFormat, DrawnFormat, ExpressionFormat, Option
from app.language import Text, phrase
from app.problems.equations import Equation
from app.problems.figures import Diagram, Overlay
from app.problems.quantities import Quantity
from app.problems.ranges import Range, draw_each

if TYPE_CHECKING:
    from app.problems.drawn.answer import Drawing

# The givens and the earlier steps' results, by name, in the units of `quantities`.
Values = Mapping[str, Any]
ToleranceRule = Literal["fixed", "measured"]
# The hidden given from which a student's options take their order.
ORDER = "_order"
Line = Text | Equation | Diagram

NO_ANSWER = phrase("These givens have no finite answer.")


def differs(value: Any, other: Any) -> bool:
    """By more than floating point's own rounding."""
    if isinstance(value, (float, int)) and isinstance(other, (float, int)):
        return not math.isclose(value, other, rel_tol=1e-9, abs_tol=1e-12)
    return bool(value != other)


def changed(names: Iterable[str], wrong: Values, right: Values) -> dict[str, Any]:
    """The fields that a mistake affects."""
    return {name: wrong[name] for name in names if name in wrong and differs(wrong[name], right[name])}


class UndefinedError(ArithmeticError):
    """A step has no answer for these values. The reason is shown to the problem's author."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason


@dataclass(frozen=True)
class Parameter:
    """A given. One with a default is shown only if the problem sets it."""

    name: str
    quantity: Quantity
    label: Text
    link: int | None = None
    default: float | str | None = None
    options: tuple[Option, ...] = ()
    # Shapes the figure but is not listed beside it. Students still see it in the API: it must be no key.
    hidden: bool = False
    # Nobody rounds it or anything worked from it, as with a count of teeth.
    exact: bool = False
    # Its default is a number of the problem, and so is listed with the givens.
    listed: bool = False


@dataclass(frozen=True)
class Field:
    """One result of a step, which a problem may ask for."""

    name: str
    quantity: Quantity
    label: Text
    link: int | None = None
    # Choices, expressions and drawings only; a number's format follows from its quantity.
    answer_format: ChoiceFormat | ExpressionFormat | DrawnFormat | None = None
    # Its typical size, from the givens alone, where that does not follow from the lengths and speeds.
    typical: Callable[[Values], float] | None = None
    # How far rounding within its step is likely to move it, from the step's inputs.
    inner_error: Callable[[Values], float] | None = None
    # What its author has to say of an answer, right or wrong.
    remark: Callable[[Any], Text | None] | None = None
    # How it is drawn and judged, if it is answered on a figure.
    drawing: "Drawing | None" = None


@dataclass(frozen=True, eq=False)
class Mistake:
    """A known way to get a step wrong.

    `answers` receives the step's inputs and right results. For each form of the mistake it yields
    the fields affected with their wrong values, and nothing where the mistake cannot be made.
    """

    code: str
    message: Text
    answers: Callable[[Values], Iterable[dict[str, Any]]]
    # False when only the writing down is wrong, so that later steps use the right value.
    carried: bool = True
    # Shrinks the tolerance for a wrong value that is in a larger unit, such as radians.
    tolerance_scale: float = 1.0
    # In a design, whether a student's own values show this mistake, whatever they chose freely.
    explains: Callable[[Values], bool] | None = None


class Change(NamedTuple):
    """A step's results with one term or factor changed. `code` is a key of `diagnoses.CHANGES`."""

    code: str
    subject: Text
    results: Sequence[Any]


class Miss(NamedTuple):
    """One way in which a design falls short. Only a defect has a diagnosis `code`."""

    message: Text
    code: str | None = None
    # The requirement's name. Without one the linkage does not run at all, and meets none.
    requirement: str = ""


class Requirement(NamedTuple):
    """One thing that a design is asked to do."""

    name: str
    label: Text
    # Almost any linkage meets it, so it earns credit only beside one that takes designing.
    is_easy: bool = False


@dataclass(frozen=True, eq=False)
class Design:
    """How a step with many right answers is marked. Its key is then only a sample."""

    # From the givens with the student's values, the tolerance of angles, and the relative one.
    misses: Callable[[Values, float, float], Sequence[Miss]]
    # Those values' linkage against the requirement, unless it cannot be drawn.
    picture: Callable[[Values], Diagram | None]
    # For the page, with {angle} and {percent}.
    tolerance: Text
    requirements: tuple[Requirement, ...] = ()


@dataclass(frozen=True, eq=False)
class Step:
    name: str
    title: Text
    skill: str  # a key of `skills.SKILLS`
    fields: tuple[Field, ...]
    # The earlier fields that `compute` reads.
    uses: tuple[str, ...]
    # The fields' values, in order. May raise UndefinedError.
    compute: Callable[[Values], Sequence[Any]]
    # Hint 1 is the nudge. Hint 2 is `equations({})`; hint 3 is `equations(what the student knows)`.
    nudge: Text
    equations: Callable[[Values], Sequence[Line]]
    worked: Callable[[Values], Sequence[Line]]
    mistakes: tuple[Mistake, ...] = ()
    hint_levels: int = 3
    per_branch: bool = True
    # Why these values, though solvable, make a poor exercise.
    objection: Callable[[Values], Text | None] | None = None
    # What to redo, for a wrong answer that is no known mistake: (field name, answer, right values).
    advice: Callable[[str, Any, Values], Text | None] | None = None
    # The points of the figure that would give this step away, and so are sketched until it is solved.
    places: tuple[str, ...] = ()
    # The student's own links, to draw over the figure when their answers to this step are wrong.
    overlay: Callable[[Values], Overlay] | None = None
    # A step that has one is its family's only step.
    design: Design | None = None
    # From the inputs and right results: changes to its terms. They are named when made, but never screened.
    changes: Callable[[Values], Iterable[Change]] | None = None
    # Every name that `compute` reads, if that is known. The family checks `uses` against it.
    reads: tuple[str, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(result.name for result in self.fields)

    @cached_property
    def inputs(self) -> frozenset[str]:
        return frozenset(self.uses)

    def results(self, values: Values) -> dict[str, Any]:
        return dict(zip(self.names, self.compute(values), strict=True))


@dataclass(frozen=True, eq=False)
class Branch:
    """One assembly. Its name prefixes its fields (`open.theta3`) and `constants` reach its steps."""

    name: str
    label: Text
    definition: Text
    constants: Values = field(default_factory=dict)


ONLY_BRANCH = Branch("", Text.same(""), Text.same(""))


@dataclass(frozen=True, eq=False)
class Family:
    name: str
    title: Text
    # Stated on every exercise, since textbooks differ.
    convention: Text
    parameters: tuple[Parameter, ...]
    steps: tuple[Step, ...]
    # From the givens: the JSON that `linkwork solve` takes.
    mechanism: Callable[[Values], dict[str, Any]]
    # From the givens and one branch's key. None for a family without a figure.
    diagram: Callable[[Values], Diagram] | None
    branches: tuple[Branch, ...] = (ONLY_BRANCH,)
    # Replaced where drawing each given on its own would almost never give what is wanted.
    draw: Callable[[Mapping[str, Range], random.Random], dict[str, Any]] = draw_each
    # The givens that a mechanism's JSON states, by parameter name. The rest travel under its key `givens`.
    givens_in: Callable[[Values], Values] = dict
    # Why these givens are not this family's mechanism, whichever fields are asked.
    refusal: Callable[[Values], Text | None] | None = None
    # False where the figure may be a structure, or need several inputs, which the solver refuses.
    always_solvable: bool = True
    # The rule for its problems that name none.
    tolerance: ToleranceRule = "fixed"
    # What its problems ask if they do not say. Empty for every field.
    usual_fields: tuple[str, ...] = ()
    # An author chose its names and words: a label stands beside each symbol, and prose may hold mathematics.
    authored: bool = False
    # How many draws a check may try in all, where an author can make each one dear.
    affordable_draws: int = 10**6
    # Results that are no hand calculation. A problem shows those that it does not ask for.
    given_fields: tuple[str, ...] = ()
    # True where the author chose neither the steps nor the mistakes. A sensitive field or a slight mistake
    # that every draw has is then a warning, and no reason to refuse the problem.
    excuses_inherent_faults: bool = False

    def __post_init__(self) -> None:
        """Refuses a step that reads a field without using it, which would deny students follow-through."""
        for earlier, step in combinations(self.steps, 2):
            if missed := [name for name in step.reads if name in earlier.names and name not in step.uses]:
                raise ValueError(f"Step {step.name} reads {missed[0]}, so `after` must name {earlier.name}.")

    @property
    def design(self) -> Design | None:
        return self.steps[0].design

    def field_name(self, branch: Branch, step: Step, name: str) -> str:
        return f"{branch.name}.{name}" if branch.name and step.per_branch else name

    @cached_property
    def fields(self) -> dict[str, Field]:
        """By full name: each branch's fields in turn, then those that the branches share."""
        return {
            self.field_name(branch, step, result.name): result
            for per_branch in (True, False)
            for branch in self.branches
            for step in self.steps
            if step.per_branch == per_branch
            for result in step.fields
        }

    @cached_property
    def parameters_by_name(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}
