"""Exercises: families, problems, fair variants, marking, hints and figures. No web, no database.

>>> variant = generate(bundled_problems()["four-bar-position"], seed=1)
>>> reversed_angle = -variant.key["open.theta4"]
>>> verdict = grade(variant, {"open.theta4": f"{reversed_angle:.1f}°"}).fields["open.theta4"]
>>> verdict.status, verdict.diagnosis
('incorrect', 'sign')
"""

from app.problems.diagnoses import diagnosis_title
from app.problems.families import builders, families
from app.problems.issuing.fairness import accepted_mistakes
from app.problems.issuing.generation import FairnessReport, check_problem, fixed_variant, generate
from app.problems.marking.grading import answer_text, grade
from app.problems.marking.verdicts import Grade, Status, Verdict
from app.problems.problem import Policy, Problem
from app.problems.problem_file import (
    bundled_problems,
    dump_policy,
    dump_problem,
    load_policy,
    load_problem,
    read_problems,
    write_problems,
)
from app.problems.simulation import careful_answers, simulated_answers
from app.problems.skills import SKILLS
from app.problems.tutoring import WorkedStep, hint, hint_levels, typeset_answer, worked_solution
from app.problems.variants.variant import AskedField, Variant, solved_variant
from app.problems.worksheet import Worksheet, worksheet, written_key

__all__ = [
    "SKILLS",
    "AskedField",
    "FairnessReport",
    "Grade",
    "Policy",
    "Problem",
    "Status",
    "Variant",
    "Verdict",
    "WorkedStep",
    "Worksheet",
    "accepted_mistakes",
    "answer_text",
    "builders",
    "bundled_problems",
    "careful_answers",
    "check_problem",
    "diagnosis_title",
    "dump_policy",
    "dump_problem",
    "families",
    "fixed_variant",
    "generate",
    "grade",
    "hint",
    "hint_levels",
    "load_policy",
    "load_problem",
    "read_problems",
    "simulated_answers",
    "solved_variant",
    "typeset_answer",
    "worked_solution",
    "worksheet",
    "write_problems",
    "written_key",
]
