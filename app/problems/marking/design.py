"""Marking a design: the student's own linkage is run against the requirement, and the key is never read."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from app.grader import NumberFormat, Reading, Unreadable, read
from app.language import Language, join, phrase
from app.problems.family import Design, Miss, Mistake, Step, Values
from app.problems.marking.verdicts import FULL_CREDIT, RequirementVerdict, Verdict
from app.problems.problem import Policy, exact
from app.problems.quantities import LENGTH
from app.problems.symbols import plain
from app.problems.variants.variant import Variant

_MET = phrase("Your linkage meets the requirement.")
_INCOMPLETE = phrase("A design is judged as a whole, and yours still lacks {names}.")
_NOT_RUN = phrase("This cannot be judged until that is put right.")
_EASY = phrase("This earns credit once the linkage also makes one of the motions asked for.")
_AS_A_WHOLE = phrase("Judged together with {first}: see there.")


def mark_design(
    step: Step, design: Design, givens: Values, readings: Mapping[str, Reading], policy: Policy
) -> dict[str, Verdict]:
    """No one length is right or wrong, so all share a status and a credit. The first carries the reasons."""
    typed = [name for name in step.names if name in readings]
    if missing := [plain(name) for name in step.names if name not in readings]:
        message = _INCOMPLETE.format(names=", ".join(missing))
        return {name: Verdict("incorrect", message, readings[name]) for name in typed}
    values = {**givens, **{name: readings[name].value for name in typed}}
    misses = design.misses(values, policy.angle_tolerance, policy.relative_tolerance)
    cause = next((each for each in step.mistakes if _explains(each, values)), None) if misses else None
    requirements = tuple(_judged(design, misses, cause))
    if misses:
        code = cause.code if cause else misses[0].code
        first = join(" ", [miss.message for miss in misses] + ([cause.message] if cause else []))
        credit = exact(policy.requirement_credit) * _share_met(design, requirements)
        verdict = Verdict("incorrect", _AS_A_WHOLE.format(first=plain(typed[0])), None, code, credit)
    else:
        first, verdict = _MET, Verdict("correct", _MET, credit=FULL_CREDIT)
    verdicts = {name: replace(verdict, reading=readings[name], requirements=requirements) for name in typed}
    return verdicts | {typed[0]: replace(verdicts[typed[0]], message=first)}


def _judged(design: Design, misses: Sequence[Miss], cause: Mistake | None) -> Iterator[RequirementVerdict]:
    """The likely cause is told once, with the first requirement that is missed."""
    reasons = {
        each.name: [m.message for m in misses if m.requirement == each.name] for each in design.requirements
    }
    if faults := [miss.message for miss in misses if not miss.requirement]:
        reasons = {name: [_NOT_RUN] if index else faults for index, name in enumerate(reasons)}
    if cause:
        next(filter(None, reasons.values()), []).append(cause.message)
    is_designed = any(not each.is_easy and not reasons[each.name] for each in design.requirements)
    for name, label, _ in design.requirements:
        notes = reasons[name] or ([] if is_designed else [_EASY])
        yield RequirementVerdict(name, label, not reasons[name], join(" ", notes) if notes else None)


def _share_met(design: Design, verdicts: Sequence[RequirementVerdict]) -> Fraction:
    met = [each for each, verdict in zip(design.requirements, verdicts, strict=True) if verdict.is_met]
    return Fraction(0) if all(each.is_easy for each in met) else Fraction(len(met), len(verdicts))


def read_at_own_scale(
    variant: Variant, texts: Mapping[str, str], readings: Mapping[str, Reading], language: Language
) -> dict[str, Reading | Unreadable | None]:
    """The scale is the student's choice, so their clear lengths settle whether 1,250 is a thousand."""
    lengths = [field for field in variant.fields if field.declared.quantity is LENGTH]
    values = (readings[field.name].value for field in lengths if field.name in readings)
    logarithms = [math.log(value) for value in values if isinstance(value, float) and value > 0]
    if not logarithms:
        return {}
    typical = math.exp(sum(logarithms) / len(logarithms))
    return {
        field.name: read(texts[field.name], replace(field.answer_format, typical=typical), language)
        for field in lengths
        if field.name not in readings and isinstance(field.answer_format, NumberFormat)
    }


def _explains(mistake: Mistake, values: Values) -> bool:
    try:
        return bool(mistake.explains and mistake.explains(values))
    except (ArithmeticError, ValueError):
        return False
