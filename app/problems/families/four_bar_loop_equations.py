"""A four-bar's loop and its derivatives, typed in symbols. Variants differ in which way the vectors point."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from app.grader import ExpressionFormat, Option, parse_expression
from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Family, Field, Line, Mistake, Parameter, Step, Values
from app.problems.figures import Arc, Arrow, Diagram, Pivot
from app.problems.four_bars import four_bar
from app.problems.four_bars.symbolic_loop import component, output_speed
from app.problems.loops import Loop
from app.problems.loops.lines import closure_lines, component_equations
from app.problems.quantities import CHOICE, EXPRESSION
from app.problems.symbols import plain

# The links whose vectors may point either way: each one's number and its usual start and end.
REVERSIBLE = {"coupler": (3, "A", "B"), "output": (4, "O4", "B"), "ground": (1, "O2", "O4")}

_ANGLES = ("L1", "L2", "L3", "L4", "theta1", "theta2", "theta3", "theta4")
_SYMBOLS = (
    _ANGLES,
    (*_ANGLES, "omega2", "omega3", "omega4"),
    (*_ANGLES, "omega2", "omega3", "omega4", "alpha2", "alpha3", "alpha4"),
)
# Without the ground link no loop equation ties these together, so equal forms are equal for any values.
_SPEED = ExpressionFormat(("L2", "L3", "L4", "theta2", "theta3", "theta4", "omega2"))

# Each of these is by order of derivative.
_NAMES = ("loop", "velocity", "acceleration")
_TITLES = (
    phrase("Loop equation"),
    phrase("Velocity equation"),
    phrase("Acceleration equation"),
)
_NUDGES = (
    phrase(
        "Walk once round the loop. Add each vector that you follow, and subtract each that you go against."
    ),
    phrase(
        "Write the loop's components, then differentiate them with respect to time. Only θ₂, θ₃ and θ₄ "
        "change."
    ),
    phrase(
        "Differentiate the loop's components twice. The second time, each term is a product of two that "
        "change."
    ),
)
_SHARE = phrase("A vector L at the angle θ adds, in x and in y:")
_SHARES = (
    (r"L\cos\,\theta", r"L\sin\,\theta"),
    (r"-L\,\omega\sin\,\theta", r"L\,\omega\cos\,\theta"),
    (r"-L\,\alpha\sin\,\theta - L\,\omega^2\cos\,\theta", r"L\,\alpha\cos\,\theta - L\,\omega^2\sin\,\theta"),
)
_SO = phrase("Term by term:")
_IN = phrase("{title} in {axis}")
_SIGN = phrase(
    "One vector's sign seems reversed. Go round the loop again, and check which arrows you meet head-on."
)
_CHAIN_RULE = phrase("The angles change with time, so the chain rule gives each term another factor.")
_ELIMINATE = phrase(
    "Multiply the velocity equation in x by cos θ₃ and that in y by sin θ₃, and add them: ω₃ drops out."
)
_LEVEL = phrase("The ground link must be tilted, or θ₁ could rightly be left out of the equations.")
_DESCRIPTION = phrase("Four-bar drawn as vectors, each with its angle at its tail: {vectors}.")


def _signs(values: Values) -> dict[int, int]:
    """The sign of each link's vector in the loop O2, A, B, O4."""
    turned = {link: -1 if values[name] == "reversed" else 1 for name, (link, _, _) in REVERSIBLE.items()}
    return {2: 1, 3: turned[3], 4: -turned[4], 1: -turned[1]}


def _loop(values: Values) -> Loop:
    return tuple(
        replace(vector, sign=sign)
        for vector, sign in zip(four_bar.LOOP, _signs(values).values(), strict=True)
    )


def _equations(order: int, values: Values, **flaws: Any) -> dict[str, Any]:
    signs = {**_signs(values), **flaws.pop("signs", {})}
    return {f"{_NAMES[order]}_{axis}": component(signs, axis, order, **flaws) for axis in "xy"}


def _with_a_wrong_sign(order: int, values: Values) -> Iterator[dict[str, Any]]:
    """The equations with each wrong choice of signs. Link 2 keeps its own: reversing all changes nothing."""
    links, right = (3, 4) if order else (3, 4, 1), _signs(values)
    for chosen in product((1, -1), repeat=len(links)):
        if chosen != tuple(right[link] for link in links):
            yield _equations(order, values, signs=dict(zip(links, chosen, strict=True)))


def _exchanged(order: int, values: Values) -> Iterator[dict[str, Any]]:
    right = _equations(order, values)
    yield dict(zip(right, reversed(right.values()), strict=True))


def _flawed(order: int, **flaws: Any) -> Callable[[Values], Sequence[dict[str, Any]]]:
    return lambda values: [_equations(order, values, **flaws)]


def _pattern(order: int, known: Values) -> list[Line]:
    """With the givens, the last hint adds the loop as vectors."""
    return [*(closure_lines(_loop(known)) if known else ()), _SHARE, *map(Equation, _SHARES[order])]


def _equation_step(order: int, *mistakes: Mistake) -> Step:
    answer_format = ExpressionFormat(_SYMBOLS[order], equation=True)
    return Step(
        name=_NAMES[order],
        title=_TITLES[order],
        skill="loop-equations",
        fields=tuple(
            Field(
                f"{_NAMES[order]}_{axis}",
                EXPRESSION,
                _IN.format(title=_TITLES[order], axis=axis),
                None,
                answer_format,
            )
            for axis in "xy"
        ),
        uses=(),
        compute=lambda values: list(_equations(order, values).values()),
        nudge=_NUDGES[order],
        equations=partial(_pattern, order),
        worked=lambda values: [
            *_pattern(order, values),
            _SO,
            *component_equations([_loop(values)], order, {}),
        ],
        mistakes=(
            Mistake("sign", _SIGN, partial(_with_a_wrong_sign, order)),
            Mistake("swapped-components", diagnoses.SWAPPED_COMPONENTS, partial(_exchanged, order)),
            *mistakes,
        ),
    )


def _ends(values: Values) -> dict[int, tuple[str, str]]:
    ends = {
        link: (end, start) if values[name] == "reversed" else (start, end)
        for name, (link, start, end) in REVERSIBLE.items()
    }
    return dict(sorted({2: ("O2", "A"), **ends}.items()))


def _diagram(values: Values) -> Diagram:
    ends = _ends(values)
    # Two angles at one joint need arcs of two sizes.
    arcs = [Arc(*ends[link], f"theta{link}", link, radius={1: 34, 4: 17}.get(link, 25)) for link in ends]
    arrows = [Arrow(*ends[link], f"L{link}", link, jointed=True) for link in ends]
    vectors = "; ".join(
        f"{plain(f'L{link}')}: {plain(start)}→{plain(end)}" for link, (start, end) in ends.items()
    )
    points = four_bar.joints(four_bar.at_rest(values))
    return Diagram(points, [*arcs, *arrows, Pivot("O2"), Pivot("O4")], _DESCRIPTION.format(vectors=vectors))


def _direction(name: str, link: int, start: str, end: str) -> Parameter:
    arrows = {"usual": f"{plain(start)} → {plain(end)}", "reversed": f"{plain(end)} → {plain(start)}"}
    options = tuple(Option(value, Text.same(arrow)) for value, arrow in arrows.items())
    return Parameter(name, CHOICE, Text.same(f"Vector {link}:"), link, "usual", options)


OUTPUT_SPEED = Step(
    name="output-speed",
    title=phrase("Velocity of the output"),
    skill="loop-equations",
    fields=(Field("omega4", EXPRESSION, four_bar.OUTPUT.velocity.label, 4, _SPEED),),
    uses=(),
    compute=lambda values: (output_speed(4, 3, _signs(values)[4]),),
    nudge=phrase("The two velocity equations are linear in ω₃ and ω₄. Eliminate ω₃."),
    equations=lambda _: [_ELIMINATE, Equation(r"\sin\,a\cos\,b - \cos\,a\sin\,b = \sin\left(a - b\right)")],
    worked=lambda values: [
        _ELIMINATE,
        Equation("@omega4@ = " + parse_expression(values["omega4"], _SPEED).latex()),
    ],
    mistakes=(
        Mistake("sign", diagnoses.SIGN, lambda v: [{"omega4": output_speed(4, 3, -_signs(v)[4])}]),
        Mistake(
            "swapped-links", diagnoses.SWAPPED_LINKS, lambda v: [{"omega4": output_speed(3, 4, _signs(v)[3])}]
        ),
    ),
    hint_levels=2,
)

FAMILY = Family(
    name="four-bar-loop-equations",
    title=phrase("Loop equations in symbols"),
    convention=phrase(
        "Each angle runs counter-clockwise from +x to its vector, at the vector's tail. θ₁ is constant. You "
        "can type theta3, omega3 and alpha3, as in L3*cos(theta3)."
    ),
    parameters=(
        *(replace(parameter, hidden=True) for parameter in (*four_bar.LENGTHS, four_bar.GROUND_ANGLE)),
        *(_direction(name, *vector) for name, vector in REVERSIBLE.items()),
    ),
    steps=(
        _equation_step(
            0, Mistake("ground-angle-ignored", diagnoses.GROUND_ANGLE_IGNORED, _flawed(0, level=True))
        ),
        _equation_step(1, Mistake("chain-rule", _CHAIN_RULE, _flawed(1, chain_rule=False))),
        OUTPUT_SPEED,
        _equation_step(
            2,
            Mistake("no-input-acceleration", diagnoses.NO_INPUT_ACCELERATION, _flawed(2, driven=False)),
            Mistake("no-centripetal", diagnoses.NO_CENTRIPETAL, _flawed(2, centripetal=False)),
        ),
    ),
    mechanism=four_bar.resting_mechanism,
    diagram=_diagram,
    refusal=lambda values: four_bar.cannot_close(values) or (None if values["theta1"] % 90 else _LEVEL),
)
