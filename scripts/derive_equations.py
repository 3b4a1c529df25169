"""Derives what the bundled problems' hints and solutions show: python -m scripts.derive_equations."""

import json

from app.grader import ExpressionFormat
from app.problems import bundled_problems, generate, hint, hint_levels, worked_solution
from app.problems.loops import algebra

SYMBOLIC_VARIANTS = 30


def derived_afresh() -> str:
    """What derived.json should hold."""
    algebra.derived().clear()
    algebra.components.cache_clear()
    for problem in bundled_problems().values():
        # A symbolic problem's variants differ in their loops, and not only in their numbers.
        is_symbolic = any(
            isinstance(each.answer_format, ExpressionFormat) for each in problem.family.fields.values()
        )
        for seed in range(SYMBOLIC_VARIANTS if is_symbolic else 1):
            variant = generate(problem, seed)
            worked_solution(variant, "en")
            for step, levels in hint_levels(variant).items():
                hint(variant, step, levels, "en", {})
    entries = (json.dumps({key: terms})[1:-1] for key, terms in sorted(algebra.derived().items()))
    return "{\n" + ",\n".join(entries) + "\n}\n"


if __name__ == "__main__":
    algebra.DERIVED_FILE.write_text(derived_afresh(), encoding="utf-8")
