"""Designing a four-bar whose coupler carries a body through three poses."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import permutations, product

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Design, Family, Field, Line, Mistake, Parameter, UndefinedError, Values
from app.problems.formulas import Calculated, Working
from app.problems.loops.lines import linear_equation
from app.problems.loops.loop import DEGREE
from app.problems.loops.rates import SOLUTION
from app.problems.quantities import ANGLE, COORDINATE, to_figures
from app.problems.symbols import plain
from app.problems.synthesis import guidance_trial, own_four_bar
from app.problems.synthesis.guidance_trial import DYADS, carried, pivot_for, place, travel
from app.problems.synthesis.own_four_bar import LEAST_SINE, MOST_RATIO

# The sample answer's pins are the best pair of these, in steps of about a third of the body's travel.
TRIED = [complex(x, y) for x, y in product(range(-2, 3), repeat=2) if x or y]

_CONVENTION = phrase(
    "In pose 1 the body's point P is at the origin. Turns are counted from pose 1, counter-clockwise. Link 2 "
    "joins the fixed pivot O₂ to the body's pin A, and link 4 joins O₄ to its pin B. Link 2 must drive the "
    "body from pose 1 through 2 to 3, in one assembly and past no toggle. Keep five figures as you work."
)
_STILL = phrase("P must move between the poses.")
_NO_SAMPLE = phrase("No well-proportioned four-bar was found for these poses.")
_TURNED_BACK = phrase("The body seems to be turned the wrong way. A positive turn is counter-clockwise.")
_FROM_POSE_2 = phrase("The turn to pose 3 seems to be counted from pose 2. Both are measured from pose 1.")
_CHOSEN = phrase("Choose the two pins, anywhere on the body in pose 1:")
_CARRIED = phrase("The body carries {pin} to its other two places:")
_BISECTORS = phrase(
    "{pivot} is equally far from all three, so it lies on their perpendicular bisectors. For n = 2 and 3:"
)
_LIKEWISE = phrase("Find O₄ from B in the same way.")


def _coordinates(**points: complex) -> dict[str, float]:
    return {f"{axis}{n}": v for n, at in points.items() for axis, v in (("x", at.real), ("y", at.imag))}


def _sample(values: Values) -> list[float]:
    step, dyads, candidates = to_figures(travel(values) / 3, 1), [], []
    for pin in TRIED:
        with suppress(ZeroDivisionError):
            dyads.append((carried(values, step * pin), pivot_for(values, step * pin)))
    for (A, O2), (B, O4) in permutations(dyads, 2):
        lengths = [abs(O4 - O2), abs(A[0] - O2), abs(B[0] - A[0]), abs(B[0] - O4)]
        if max(lengths) < MOST_RATIO * min(lengths):
            sines = [((b - O4) / (b - a)).imag * lengths[2] / lengths[3] for a, b in zip(A, B, strict=True)]
            candidates.append((max(min(sines), -max(sines)), (A[0], B[0], O2, O4)))
    for sine, (pin, other, O2, O4) in sorted(candidates, key=lambda candidate: -candidate[0]):
        design = _coordinates(A=pin, B=other, O2=O2, O4=O4)
        if sine >= LEAST_SINE and not guidance_trial.misses({**values, **design}, 1e-6, 1e-9):
            return list(design.values())
    raise UndefinedError(_NO_SAMPLE)


def _carrying(pin: str) -> Iterator[Text | Calculated]:
    yield _CARRIED.format(pin=pin)
    for n in (2, 3):
        yield Calculated(f"x{pin}_{n}", f"x_{n} + x{pin} cos(phi_{n}) - y{pin} sin(phi_{n})", "{length}")
        yield Calculated(f"y{pin}_{n}", f"y_{n} + x{pin} sin(phi_{n}) + y{pin} cos(phi_{n})", "{length}")


_CARRYING = {pin: Working(*_carrying(pin)) for pin in "AB"}


def _bisectors(pin: str, pivot: str) -> list[Line]:
    left = " + ".join(rf"2\left(#{axis}{pin}_n# - #{axis}{pin}#\right)#{axis}{pivot}#" for axis in "xy")
    right = f"#x{pin}_n#^2 + #y{pin}_n#^2 - #x{pin}#^2 - #y{pin}#^2"
    return [_BISECTORS.format(pivot=plain(pivot)), Equation(f"{left} = {right}")]


def _worked(values: Values) -> Iterator[Line]:
    def stated(point: str) -> Iterator[Line]:
        return (Equation(rf"{axis}_{{{point}}} = #{axis}{point}#", values, "{length}") for axis in "xy")

    yield from (_CHOSEN, *stated("A"), *stated("B"))
    for _, pin, pivot in DYADS:
        first, *others = carried(values, place(values, pin))
        yield from (*_CARRYING[pin].worked(values), *_bisectors(pin, pivot))
        for at in others:
            yield linear_equation(_coordinates(**{pivot: 2 * (at - first)}), abs(at) ** 2 - abs(first) ** 2)
        yield from (SOLUTION, *stated(pivot))


def _misread(code: str, message: Text, turns: Callable[[float, float], tuple[float, float]]) -> Mistake:
    """The mistake of making the right construction for other turns than those given."""

    def as_read(values: Values) -> Values:
        second, third = turns(values["phi_2"], values["phi_3"])
        return {**values, "phi_2": second, "phi_3": third}

    def answers(values: Values) -> list[dict[str, float]]:
        pivots = {pivot: pivot_for(as_read(values), place(values, pin)) for _, pin, pivot in DYADS}
        return [_coordinates(**pivots)]

    def reaches(values: Values) -> bool:
        return all(miss.requirement == "drivable" for miss in guidance_trial.misses(values, 0.05, 0.001))

    return Mistake(code, message, answers, explains=lambda v: reaches(as_read(v)) > reaches(v))


_PIN, _PIVOT = phrase("Pin {pin} in pose 1, {axis}"), phrase("Fixed pivot of link {link}, {axis}")
_SHIFT, _TURN = phrase("P in pose {n}, {axis}"), phrase("Body's turn from pose 1 to {n}")

STEP = own_four_bar.design_step(
    fields=(
        *(
            Field(a + pin, COORDINATE, _PIN.format(pin=pin, axis=a), 3, typical=travel)
            for pin in "AB"
            for a in "xy"
        ),
        *(
            Field(axis + pivot, COORDINATE, _PIVOT.format(link=link, axis=axis), link, typical=travel)
            for link, _, pivot in DYADS
            for axis in "xy"
        ),
    ),
    compute=_sample,
    nudge=phrase(
        "Choose A and B anywhere on the body, and find where each is in all three poses. Each fixed pivot is "
        "the centre of the circle through its pin's three places. If B changes sides of the line from A to "
        "O₄ between poses, choose again."
    ),
    equations=lambda known: [*_CARRYING["A"].posed(known), *_bisectors("A", "O2"), _LIKEWISE],
    method=_worked,
    mistakes=(
        _misread("sign", _TURNED_BACK, lambda second, third: (-second, -third)),
        _misread("turns-added", _FROM_POSE_2, lambda second, third: (second, second + third)),
        _misread(
            "calculator-mode", diagnoses.CALCULATOR_MODE, lambda two, three: (two / DEGREE, three / DEGREE)
        ),
    ),
    design=Design(
        misses=guidance_trial.misses,
        picture=guidance_trial.picture,
        requirements=guidance_trial.REQUIREMENTS,
        tolerance=phrase(
            "Your linkage is run. A pose counts if the body comes within ±{angle}° of it and P within "
            "{percent}% of its travel, or within what rounding the coordinates to three figures explains."
        ),
    ),
)

FAMILY = Family(
    name="four-bar-three-positions",
    title=phrase("Guiding a body through three poses"),
    convention=_CONVENTION,
    parameters=tuple(
        parameter
        for n in (2, 3)
        for parameter in (
            *(Parameter(f"{axis}_{n}", COORDINATE, _SHIFT.format(n=n, axis=axis), 3) for axis in "xy"),
            Parameter(f"phi_{n}", ANGLE, _TURN.format(n=n), 3),
        )
    ),
    steps=(STEP,),
    mechanism=own_four_bar.stand_in_mechanism,
    diagram=guidance_trial.body_in_poses,
    refusal=lambda values: None if travel(values) else _STILL,
)
