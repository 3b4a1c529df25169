"""A step that solves a few sums together for as many unknowns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from app.language import Text, phrase
from app.problems.equations import Equation
from app.problems.family import Change, Line, Mistake, Step, UndefinedError, Values, changed, differs
from app.problems.forces import mistakes
from app.problems.forces.actions import FRAME, Action
from app.problems.forces.free_bodies import FreeBody
from app.problems.forces.ledger import SKILL, Ledger
from app.problems.forces.sums import Sum, Term
from app.problems.formulas import Formula, evaluated, posed
from app.problems.kinematics.amounts import Amount
from app.problems.loops.lines import linear_equation, result_equation
from app.problems.loops.rates import IN_NUMBERS, SOLUTION, SYSTEM
from app.problems.symbols import plain

# Beside the largest term, what is smaller than this is floating point's own noise.
NOISE = 1e-11

_AT_TOGGLE = phrase("The linkage is at a toggle, where no finite forces hold it.")
_HENCE = phrase("This gives:")
_ARMS = phrase("The arms, each measured from the point in its second subscript:")
# What may go wrong with one kind of action, as a key of `diagnoses.CHANGES`, and the factor that it leaves.
_WEIGHT, _COUPLE = ("no-weight", 0), ("no-inertia-couple", 0)
_REVERSED = ("inertia-reversed", -1)

# By how much each action is wrongly multiplied.
Factors = Mapping[Action, float]


@dataclass(frozen=True)
class Passage:
    """Sums, with the words before them and the diagram that goes with them, which is given what is known."""

    words: Text
    sums: Sequence[Sum]
    diagram: Callable[[Values], Line] | None = None


@dataclass(frozen=True, eq=False)
class Balance:
    ledger: Ledger
    passages: Sequence[Passage]
    unknowns: tuple[str, ...]
    # The unknowns that are no field of this step, because another finds them.
    skipped: tuple[str, ...] = ()
    # The links that a student might take for two-force members.
    tempting: Sequence[FreeBody] = ()

    def step(self, name: str, title: Text, nudge: Text) -> Step:
        known = [
            Mistake(*mistakes.SAME_SIGN, partial(self._same_signs, False)),
            Mistake(*mistakes.SIGN, partial(self._same_signs, True)),
            *(self._taken_for_member(body) for body in self.tempting),
            Mistake(*mistakes.MIXED_UNITS, self._unconverted),
        ]
        return Step(
            name=name,
            title=title,
            skill=SKILL,
            fields=tuple(self.ledger.fields[each] for each in self._names),
            uses=self.ledger.uses(self._scales),
            compute=lambda values: self._solved(self._working(values)),
            nudge=nudge,
            equations=self._equations,
            worked=self._worked,
            mistakes=tuple(known),
            changes=self._changes,
            hint_levels=self.ledger.hint_levels(self._scales),
        )

    @cached_property
    def _sums(self) -> list[Sum]:
        return [each for passage in self.passages for each in passage.sums]

    @cached_property
    def _terms(self) -> list[tuple[int, int | None, Term]]:
        """Every term of the sums, with its row, and with its column if it holds an unknown."""
        columns = {name: column for column, name in enumerate(self.unknowns)}
        return [
            (row, columns.get(t.action.name), t) for row, each in enumerate(self._sums) for t in each.terms
        ]

    @cached_property
    def _actions(self) -> list[Action]:
        return list(dict.fromkeys(term.action for *_, term in self._terms))

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return tuple(name for name in self.unknowns if name not in self.skipped)

    @cached_property
    def _scales(self) -> dict[str, float]:
        """What turns each value that the sums read into the system's units."""
        read = (
            name for *_, t in self._terms for name in (t.action.name, t.factor, t.function and t.action.angle)
        )
        return self.ledger.scales(dict.fromkeys(name for name in read if name and name not in self.unknowns))

    @cached_property
    def _aids(self) -> dict[str, Amount]:
        return {name: self.ledger.aids[name][0] for name in self._scales if name in self.ledger.aids}

    def _working(self, values: Values) -> dict[str, float]:
        aids = self._aids
        return {
            n: (aids[n].at(values) if n in aids else values[n]) * scale for n, scale in self._scales.items()
        }

    def _system(self, working: Values, factors: Factors) -> tuple[list[list[float]], list[float]]:
        matrix = [[-float(name == each.defines) for name in self.unknowns] for each in self._sums]
        rest = [0.0] * len(matrix)
        for row, column, term in self._terms:
            coefficient = term.coefficient(working) * (factors.get(term.action, 1) if factors else 1)
            if column is None:
                rest[row] -= coefficient * working[term.action.name]
            else:
                matrix[row][column] += coefficient
        return matrix, rest

    def _all_solved(self, working: Values, factors: Factors) -> dict[str, float]:
        matrix, rest = self._system(working, factors)
        try:
            found = np.linalg.solve(matrix, rest).tolist()
        except np.linalg.LinAlgError as error:
            raise UndefinedError(_AT_TOGGLE) from error
        sizes = (abs(working[action.name]) for action in self._actions if action.name in working)
        largest = max(sizes, default=0.0)
        if not all(abs(value) * NOISE <= largest for value in found):
            raise UndefinedError(_AT_TOGGLE)
        return {
            n: value if abs(value) > NOISE * largest else 0.0
            for n, value in zip(self.unknowns, found, strict=True)
        }

    def _solved(self, working: Values, factors: Factors | None = None) -> list[float]:
        found = self._all_solved(working, factors or {})
        return [found[name] for name in self._names]

    def _wrong(self, values: Values, factors: Factors, working: Values | None = None) -> dict[str, Any]:
        found = self._solved(working or self._working(values), factors)
        return changed(self._names, dict(zip(self._names, found, strict=True)), values)

    def _same_signs(self, only_flips: bool, values: Values) -> Iterator[dict[str, Any]]:
        """The answers if a joint's force is not reversed: from the last step's link, or between two here."""
        joints: dict[tuple[int, int], list[Action]] = {}
        for action in self._actions:
            if action.source not in (None, FRAME) and action.kind != "drive":
                joints.setdefault((action.body, action.source or FRAME), []).append(action)
        working = self._working(values)
        for (body, source), actions in joints.items():
            is_shared = (source, body) in joints
            if (body > source if is_shared else actions[0].name in working) and not self._sums[0].defines:
                with suppress(UndefinedError):
                    wrong = self._wrong(values, dict.fromkeys(actions, -1), working)
                    flipped = not any(differs(value, -values[name]) for name, value in wrong.items())
                    if flipped == only_flips:
                        yield wrong

    def _taken_for_member(self, body: FreeBody) -> Mistake:
        code, message = mistakes.NOT_TWO_FORCE
        lost = dict.fromkeys(body.others, 0)
        return Mistake(code, message.format(link=body.number), lambda values: [self._wrong(values, lost)])

    def _unconverted(self, values: Values) -> Iterator[dict[str, Any]]:
        lengths = [name for name in self._scales if self.ledger.quantity(name).length_power]
        couples = {action.kind for action in self._actions if not action.point}
        # Beside arms that are far too long, an inertia couple is as good as left out, which is likelier.
        if lengths and self.ledger.length_scale != 1 and couples != {"inertia"}:
            working = self._working(values)
            yield self._wrong(values, {}, working | {n: working[n] / self._scales[n] for n in lengths})

    def _changes(self, values: Values) -> Iterator[Change]:
        """The results of slips in this step alone: in all the actions of a kind, and then in each one."""
        working = self._working(values)
        known = [action for action in self._actions if action.name in working]
        inertia = [action for action in known if action.kind == "inertia"]
        kinds = [
            (_WEIGHT, [action for action in known if action.kind == "weight"]),
            (_COUPLE, [action for action in inertia if not action.point]),
            (_REVERSED, inertia),
            (_REVERSED, [action for action in inertia if action.point]),
            (_REVERSED, [action for action in inertia if not action.point]),
        ]
        slips = [(slip, each) for slip, actions in kinds for each in _whole_and_by_body(actions)]
        slips += [
            (slip, [action]) for action in known for slip in (("term-dropped", 0), ("term-reversed", -1))
        ]
        for (code, factor), actions in slips:
            subject = ", ".join(
                dict.fromkeys(plain(self.ledger.symbols.get(a.name, a.name)) for a in actions)
            )
            yield Change(code, Text.same(subject), self._solved(working, dict.fromkeys(actions, factor)))

    def _aid_lines(self) -> list[Text | Formula]:
        units = {name: self.ledger.quantity(name) for name in self._aids}
        lines = [
            Formula(n, aid.template, "" if units[n].is_angle else units[n].unit)
            for n, aid in self._aids.items()
        ]
        has_arms = any(quantity.length_power for quantity in units.values())
        return [_ARMS, *lines] if has_arms else [*lines]

    def _passages(self, values: Values, numbers: Values) -> Iterator[Line]:
        for passage in self.passages:
            yield passage.words
            if passage.diagram:
                yield passage.diagram(values)
            yield from (Equation(each.template(self.ledger.symbols), numbers) for each in passage.sums)

    def _numbers(self, known: Values) -> dict[str, float]:
        """The values that can be worked out from those `known`, in the system's units and by symbol."""
        aids = {
            name: aid.at(known)
            for name, aid in self._aids.items()
            if known and known.keys() >= set(aid.names)
        }
        found = {**known, **aids}
        return {
            self.ledger.symbols.get(n, n): found[n] * scale for n, scale in self._scales.items() if n in found
        }

    def _equations(self, known: Values) -> list[Line]:
        passages = self._passages({}, self._numbers(known))
        return [*passages, *posed(self._aid_lines(), known), *self.ledger.note(self._scales)]

    def _worked(self, values: Values) -> list[Line]:
        ledger, working = self.ledger, self._working(values)
        aids = {name: aid.at(values) for name, aid in self._aids.items()}
        symbols = [ledger.symbols.get(name, name) for name in self.unknowns]
        lines = [
            *self._passages(values, {}),
            *evaluated(self._aid_lines(), {**values, **aids}),
            *ledger.note(self._scales),
        ]
        lines += [
            IN_NUMBERS,
            *(Equation(each.template(ledger.symbols), self._numbers(values)) for each in self._sums),
        ]
        matrix, rest = self._system(working, {})
        if is_coupled := any(sum(map(bool, row)) > 1 for row in matrix):
            rows = zip(matrix, rest, strict=True)
            lines += [
                SYSTEM,
                *(linear_equation(dict(zip(symbols, row, strict=True)), side) for row, side in rows),
            ]
        found = dict(zip(symbols, self._all_solved(working, {}).values(), strict=True))
        fields = (
            replace(ledger.fields[name], name=symbol)
            for name, symbol in zip(self.unknowns, symbols, strict=True)
        )
        return [
            *lines,
            SOLUTION if is_coupled else _HENCE,
            *(result_equation(field, found) for field in fields),
        ]


def _whole_and_by_body(actions: list[Action]) -> Iterator[list[Action]]:
    bodies = dict.fromkeys(action.body for action in actions)
    if actions:
        yield actions
    for body in bodies if len(bodies) > 1 else ():
        yield [action for action in actions if action.body == body]
