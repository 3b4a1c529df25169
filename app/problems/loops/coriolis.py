"""The Coriolis acceleration of a slide on a turning guide, and the ways of getting it wrong."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from app.language import phrase
from app.problems.family import Field, Mistake, Step, Values, changed
from app.problems.formulas import Formula, evaluated, posed
from app.problems.loops.loop import Coordinate
from app.problems.quantities import ACCELERATION_SIZE
from app.problems.symbols import plain

# For each slide on a turning guide: the guide's angle, and what its Coriolis term adds to each result.
Shares = Callable[[Values], Iterable[tuple[Coordinate, Sequence[float]]]]

_TITLE = phrase("Coriolis acceleration at {joint}")
_SIZE = phrase("{title}, in magnitude")
_NUDGE = phrase("{joint} slides along a guide that turns. Two rates make this term: one for each motion.")
_DIRECTION = phrase(
    "It is square to the guide: the sliding velocity, turned a quarter turn the way that the guide turns."
)
_LOST = phrase(
    "The Coriolis term seems to be missing. A point that slides on a turning guide has one, square to the "
    "guide."
)
_HALVED = phrase("The Coriolis term seems to have lost its factor. Differentiating gives it twice.")
_REVERSED = phrase(
    "The Coriolis term seems to point the wrong way. Turn the sliding velocity a quarter turn the way that "
    "the guide turns."
)
_WRONG_OMEGA = phrase("The Coriolis term seems to use the input's ω. It takes the ω of the guide.")


def coriolis_mistakes(names: Sequence[str], shares: Shares, driver: Coordinate) -> tuple[Mistake, ...]:
    """The Coriolis mistakes of a step whose results, `names`, are linear in its Coriolis terms."""

    def scaled(factor: Callable[[Values, Coordinate], float]) -> Callable[[Values], Iterator[dict[str, Any]]]:
        def answers(values: Values) -> Iterator[dict[str, Any]]:
            errors = [[(factor(values, guide) - 1) * x for x in share] for guide, share in shares(values)]
            together: list[list[float]] = (
                [list(map(sum, zip(*errors, strict=True)))] if len(errors) > 1 else []
            )
            for error in (*together, *errors):
                wrong = {name: values[name] + each for name, each in zip(names, error, strict=True)}
                if form := changed(names, wrong, values):
                    yield form

        return answers

    def by_the_input(values: Values, guide: Coordinate) -> float:
        omega = values[guide.velocity.name]
        return values[driver.velocity.name] / omega if omega and driver.position.quantity.is_angle else 1

    return (
        Mistake("no-coriolis", _LOST, scaled(lambda *_: 0)),
        Mistake("coriolis-halved", _HALVED, scaled(lambda *_: 0.5)),
        Mistake("coriolis-omega", _WRONG_OMEGA, scaled(by_the_input)),
        Mistake("coriolis-reversed", _REVERSED, scaled(lambda *_: -1)),
    )


def coriolis_step(slide: Coordinate, guide: Coordinate, driver: Coordinate) -> Step:
    name, speed, omega = f"coriolis{slide.joint}", slide.velocity.name, guide.velocity.name
    title = _TITLE.format(joint=plain(slide.joint))
    lines = [Formula(name, rf"2\,\left|@{speed}@ @{omega}@\right|", ACCELERATION_SIZE.unit)]

    def size(values: Values) -> float:
        return float(2 * abs(values[speed] * values[omega]))

    *of_its_size, _ = coriolis_mistakes([name], lambda values: [(guide, [size(values)])], driver)
    return Step(
        name=f"coriolis-{slide.joint}",
        title=title,
        skill="acceleration",
        fields=(Field(name, ACCELERATION_SIZE, _SIZE.format(title=title), guide.link),),
        uses=tuple(each.velocity.name for each in (slide, guide) if each != driver),
        compute=lambda values: (size(values),),
        nudge=_NUDGE.format(joint=plain(slide.joint)),
        equations=lambda known: posed(lines, known),
        worked=lambda values: [*evaluated(lines, values), _DIRECTION],
        mistakes=tuple(map(_unsigned, of_its_size)),
    )


def _unsigned(mistake: Mistake) -> Mistake:
    def answers(values: Values) -> Iterator[dict[str, Any]]:
        return ({name: abs(value) for name, value in form.items()} for form in mistake.answers(values))

    return Mistake(mistake.code, mistake.message, answers)
