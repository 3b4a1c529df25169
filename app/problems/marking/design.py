"""Marking a design: the student's own linkage is run against the requirement, and the key is never read."""

import math
from collections.abc import Mapping
from dataclasses import replace

from app.grader import NumberFormat, Reading, Unreadable, read
from app.language import Language, join, phrase
from app.problems.family import Design, Mistake, Step, Values
from app.problems.marking.verdicts import FULL_CREDIT, Verdict
from app.problems.problem import Policy
from app.problems.quantities import LENGTH
from app.problems.symbols import plain
from app.problems.variants.variant import Variant

_MET = phrase("Your linkage meets the requirement.")
_INCOMPLETE = phrase("A design is judged as a whole, and yours still lacks {names}.")
_AS_A_WHOLE = phrase("Judged together with {first}: see there.")


def mark_design(
    step: Step, design: Design, givens: Values, readings: Mapping[str, Reading], policy: Policy
) -> dict[str, Verdict]:
    """No one length is right or wrong, so all share a status. The first one typed carries the reasons."""
    typed = [name for name in step.names if name in readings]
    if missing := [plain(name) for name in step.names if name not in readings]:
        message = _INCOMPLETE.format(names=", ".join(missing))
        return {name: Verdict("incorrect", message, readings[name]) for name in typed}
    values = {**givens, **{name: readings[name].value for name in typed}}
    misses = design.misses(values, policy.angle_tolerance, policy.relative_tolerance)
    if not misses:
        return {name: Verdict("correct", _MET, readings[name], credit=FULL_CREDIT) for name in typed}
    causes = [mistake for mistake in step.mistakes if _explains(mistake, values)][:1]
    code = causes[0].code if causes else misses[0].code
    reasons = join(" ", [miss.message for miss in misses] + [cause.message for cause in causes])
    pointer = _AS_A_WHOLE.format(first=plain(typed[0]))
    return {n: Verdict("incorrect", reasons if n == typed[0] else pointer, readings[n], code) for n in typed}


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
