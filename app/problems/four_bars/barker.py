"""The step that asks for a four-bar's Barker class."""

from collections.abc import Iterator
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import Text, phrase
from app.problems.equations import Equation
from app.problems.family import Field, Line, Mistake, Step, Values
from app.problems.four_bars import four_bar
from app.problems.quantities import CHOICE
from app.solver import BARKER_TYPES, BarkerType, classify

# Other names in use for the four kinds of motion, in the order of types 1 to 4.
_MOTIONS = (
    ("double crank", "drag link", "crank-crank", "crank-crank-crank", "doble manivela",
     "eslabón de arrastre", "manivela-manivela", "manivela-manivela-manivela"),
    ("crank-rocker", "crank and rocker", "crank-rocker-rocker", "manivela-balancín", "manivela-oscilador",
     "manivela y balancín", "manivela-balancín-balancín"),
    ("double rocker", "rocker-crank-rocker", "doble balancín", "doble oscilador",
     "balancín-manivela-balancín"),
    ("rocker-crank", "rocker-rocker-crank", "balancín-manivela", "oscilador-manivela",
     "balancín-balancín-manivela"),
)  # fmt: skip
_CHANGE_POINT = ("change-point", "special-case", "punto de cambio", "caso especial")
_NON_GRASHOF = ("non-Grashof", "not Grashof", "no Grashof", "no de Grashof",
                "triple oscilador", "non-Grashof triple rocker", "triple balancín no Grashof")  # fmt: skip
_SPECIAL = {
    13: ("parallelogram", "antiparallelogram", "deltoid", "kite", "double change point", "paralelogramo",
         "antiparalelogramo", "deltoide", "cometa", "doble punto de cambio"),
    14: ("square", "rhombus", "triple change point", "cuadrado", "rombo", "triple punto de cambio"),
}  # fmt: skip

REDO_SUMS = phrase("Redo the Grashof comparison: the shortest plus the longest link against the other two.")
_REDO_SHORTEST = phrase(
    "Compare the lengths again to see which link is the shortest, and whether any two are equal."
)
_REDO_LONGEST = phrase("Compare the lengths again to see which link is the longest.")
_SHORTEST_FOR_LONGEST = phrase(
    "You seem to have gone by the shortest link. Check which link decides the type when s + l > p + q, "
    "and compare the lengths again."
)
_INPUT_FOR_OUTPUT = phrase(
    "The input and the output seem to have changed places. Compare links 2 and 4 again."
)
_NUDGE = phrase(
    "Sort the four lengths. Grashof's comparison gives the group; the place of one link gives the type."
)
_COMPARE = phrase("Compare the shortest link s plus the longest l with the other two:")
TYPE_RULE = phrase(
    "If s + l is smaller, the shortest link's number is the type. If it is larger, add 4 to the longest "
    "link's number. If they are equal, add 8 to the shortest link's number, but two equal pairs are type "
    "13 and four equal links type 14."
)
_GROUPS = {
    "grashof": phrase("The linkage is Grashof, and link {shortest} is the shortest."),
    "non-grashof": phrase("The linkage is not Grashof, and link {longest} is the longest."),
    "change-point": phrase("The linkage has a change point, and link {shortest} is the shortest."),
}
_EQUAL_LINKS = {
    13: phrase("The links form two equal pairs."),
    14: phrase("All four links are equal."),
}
_CONCLUSION = phrase("So it is type {label}.")


def _names(barker: BarkerType) -> tuple[str, ...]:
    own = (barker.code, barker.name.en, barker.name.es)
    if barker.grashof == "non-grashof":
        return (*own, *_NON_GRASHOF)
    if barker.number in _SPECIAL:
        return (*own, *_CHANGE_POINT, *_SPECIAL[barker.number])
    motions = _MOTIONS[(barker.number - 1) % 4]
    if barker.grashof == "grashof":
        return (*own, "Grashof", *motions, *(f"{m} de Grashof" for m in motions))
    orders = ("{0} {1}", "{1} {0}", "{1} con {0}", "{1} with {0}")
    qualified = (
        order.format(point, motion) for order in orders for point in _CHANGE_POINT for motion in motions
    )
    return (*own, *_CHANGE_POINT, *qualified)


def barker_label(barker: BarkerType) -> Text:
    return Text.same("{number} {code}: {name}").format(
        number=barker.number, code=barker.code, name=barker.name
    )


BARKER_CHOICES = ChoiceFormat(tuple(Option(str(b.number), barker_label(b), _names(b)) for b in BARKER_TYPES))


def barker_type(values: Values) -> BarkerType:
    return classify(*four_bar.lengths(values))


def _by_shortest(values: Values) -> Iterator[dict[str, Any]]:
    lengths = four_bar.lengths(values)
    if barker_type(values).grashof == "non-grashof":
        yield {"class": str(5 + lengths.index(min(lengths)))}


def _input_for_output(values: Values) -> Iterator[dict[str, Any]]:
    mirrored = barker_type({**values, "L2": values["L4"], "L4": values["L2"]})
    form = {"class": str(mirrored.number)}
    # Where both mistakes give one type, going by the shortest link is the likelier.
    if mirrored != barker_type(values) and form not in _by_shortest(values):
        yield form


def _advice(_name: str, answer: str, values: Values) -> Text:
    right = barker_type(values)
    if BARKER_TYPES[int(answer) - 1].grashof != right.grashof:
        return REDO_SUMS
    return _REDO_LONGEST if right.grashof == "non-grashof" else _REDO_SHORTEST


def grashof_sums(known: Values) -> list[Line]:
    if not all(length.name in known for length in four_bar.LENGTHS):
        return [_COMPARE, Equation(r"s + l \lessgtr p + q")]
    s, p, q, longest = sorted(four_bar.lengths(known))
    numbers = {"s": s, "l": longest, "p": p, "q": q, "extremes": s + longest, "middles": p + q}
    return [
        _COMPARE,
        Equation("s + l = #s# + #l# = #extremes#", numbers, "{length}"),
        Equation("p + q = #p# + #q# = #middles#", numbers, "{length}"),
    ]


def _worked(values: Values) -> list[Line]:
    barker, lengths = barker_type(values), four_bar.lengths(values)
    shortest, longest = (lengths.index(extreme(lengths)) + 1 for extreme in (min, max))
    reason = _EQUAL_LINKS.get(barker.number) or _GROUPS[barker.grashof].format(
        shortest=shortest, longest=longest
    )
    return [*grashof_sums(values), reason, _CONCLUSION.format(label=barker_label(barker))]


CLASSIFICATION = Step(
    name="classification",
    title=phrase("Classification"),
    skill="classification",
    fields=(Field("class", CHOICE, phrase("Barker class"), answer_format=BARKER_CHOICES),),
    uses=(),
    compute=lambda values: (str(barker_type(values).number),),
    nudge=_NUDGE,
    equations=lambda known: [*grashof_sums(known), TYPE_RULE],
    worked=_worked,
    mistakes=(
        Mistake("shortest-for-longest", _SHORTEST_FOR_LONGEST, _by_shortest),
        Mistake("swapped-links", _INPUT_FOR_OUTPUT, _input_for_output),
    ),
    per_branch=False,
    advice=_advice,
)
