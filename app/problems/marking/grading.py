"""Grading a whole set of typed answers."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from app.errors import InputError
from app.grader import Reading, Unreadable, read_together
from app.language import Language, join, phrase
from app.problems.family import Step
from app.problems.marking.design import mark_design, read_at_own_scale
from app.problems.marking.diagnosis import Findings
from app.problems.marking.follow_through import RouteMarker
from app.problems.marking.verdicts import Grade, Verdict
from app.problems.problem import Policy
from app.problems.variants.variant import Variant

_BLANK = Verdict("blank", phrase("Not answered."))
_COPIED = phrase("This repeats your work for the other assembly, which earns credit only once.")
_NOT_ASKED = phrase("This exercise has no field named {name}. Its fields are: {known}.")
_NOT_TEXT = phrase("The answer to {name} must be text or a number.")


def answer_text(name: str, answer: object, several: bool = False) -> str:
    """An answer from JSON as text that reads the same in either language. `several` options may be a list."""
    if several and isinstance(answer, list) and all(isinstance(option, str) for option in answer):
        return ",".join(answer)
    if answer is None or isinstance(answer, str):
        return answer or ""
    if isinstance(answer, bool) or not isinstance(answer, int | float):
        raise InputError(_NOT_TEXT.format(name=name))
    if isinstance(answer, float) and math.isfinite(answer) and answer.is_integer() and abs(answer) < 1e15:
        return str(int(answer))
    text = repr(answer)
    # A fourth decimal stops 23.511 from looking like grouped thousands.
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def grade(
    variant: Variant, answers: Mapping[str, Any], language: Language = "en", policy: Policy | None = None
) -> Grade:
    """Raises InputError for a field that was not asked, so that a misnamed answer is never lost silently."""
    problem = variant.problem
    policy = policy or problem.policy
    for name in answers:
        if name not in problem.asked:
            raise InputError(_NOT_ASKED.format(name=name[:80], known=", ".join(problem.asked)))
    verdicts = dict.fromkeys(problem.asked, _BLANK)
    texts = {f.name: answer_text(f.name, answers.get(f.name), f.several) for f in variant.fields}
    entries = read_together({f.name: (texts[f.name], f.answer_format) for f in variant.fields}, language)
    if design := problem.family.design:
        entries |= read_at_own_scale(variant, texts, _readable(entries), language)
    readings = _readable(entries)
    verdicts |= {n: Verdict("invalid", e.reason) for n, e in entries.items() if isinstance(e, Unreadable)}
    if design:
        verdicts |= mark_design(problem.family.steps[0], design, variant.values, readings, policy)
        return _graded(verdicts, policy)
    findings = Findings()
    markers = [RouteMarker(variant, route, policy, readings, findings) for route in problem.routes]
    for marker in markers:
        verdicts.update({marker.route.full_names[name]: verdict for name, verdict in marker.mark().items()})
    for first, second in combinations(markers, 2):
        _pay_copies_once(first, second, verdicts)
    for name, reading in readings.items():
        if (remark := problem.family.fields[name].remark) and (said := remark(reading.value)):
            verdicts[name] = replace(verdicts[name], message=join(" ", [verdicts[name].message, said]))
    return _graded(verdicts, policy)


def _readable(entries: Mapping[str, Reading | Unreadable | None]) -> dict[str, Reading]:
    return {name: entry for name, entry in entries.items() if isinstance(entry, Reading)}


def _graded(verdicts: Mapping[str, Verdict], policy: Policy) -> Grade:
    return Grade(score_of({name: verdict.credit for name, verdict in verdicts.items()}, policy), verdicts)


def score_of(credits: Mapping[str, Fraction], policy: Policy) -> Fraction:
    """The weighted mean of every asked field's credit."""
    # Most weights and credits are 1, and a whole number adds far faster than a Fraction.
    weights = {name: policy.weight(name) if name in policy.weights else 1 for name in credits}
    earned = (
        weights[name] if credit == 1 else weights[name] * credit for name, credit in credits.items() if credit
    )
    return Fraction(sum(earned), sum(weights.values()))


def _pay_copies_once(first: RouteMarker, second: RouteMarker, verdicts: dict[str, Verdict]) -> None:
    """Where both branches start a step from the same answers, follow-through is not paid again."""
    for step in first.route.steps:
        if not step.per_branch or step not in second.route.steps:
            continue
        for name in step.names:
            pair = [marker.route.full_names[name] for marker in (second, first)]
            if not all(full in verdicts and verdicts[full].credit for full in pair):
                continue
            lesser = min(pair, key=lambda full: verdicts[full].status != "follow-through")
            if verdicts[lesser].status == "follow-through" and _same_work(first, second, step, name):
                verdicts[lesser] = Verdict(
                    "incorrect", _COPIED, verdicts[lesser].reading, _origin(verdicts, pair)
                )


def _same_work(first: RouteMarker, second: RouteMarker, step: Step, name: str) -> bool:
    """The same result, or the same inputs; a blank input stands for the key."""

    def agree(field_name: str) -> bool:
        one, other = (marker.typed.get(field_name, marker.key[field_name]) for marker in (first, second))
        criterion = first.criteria.get(field_name)
        return criterion.accepts(one, other) if criterion else bool(one == other)

    typed_inputs = [used for used in step.uses if used in first.typed and used in second.typed]
    shown_inputs = [used for used in step.uses if used in first.route.shown]
    return all(map(agree, typed_inputs + shown_inputs)) if typed_inputs else agree(name)


def _origin(verdicts: Mapping[str, Verdict], pair: list[str]) -> str | None:
    """A copy of a correct answer is the other branch's answer."""
    return "other-branch" if any(verdicts[full].status == "correct" for full in pair) else None
