"""Counts how the tutor treats the students of force analysis. Shared by their tests and the benchmark."""

from collections import Counter

from app.problems import bundled_problems, grade
from tests.problems.students.matrix import FLAWS, MatrixStudent, four_figures, three_decimals

FORCE_PROBLEMS = [
    slug for slug, problem in bundled_problems().items() if problem.definition and "forces" in problem.tags
    if problem.family.name == "linkage" and "drawing" not in problem.tags
]  # fmt: skip


class ForceTally:
    def __init__(self):
        self.counts = Counter()
        # By measure and kind.
        self.faults = Counter()

    def add(self, variant, with_flaws=True):
        for rounding in (four_figures, three_decimals):
            self.counts["careful"] += 1
            if grade(variant, MatrixStudent(variant, rounding).answers()).score < 1:
                self.faults["careful rejected", rounding.__name__] += 1
        if with_flaws:
            self._add_flaws(variant)

    def _add_flaws(self, variant):
        right = MatrixStudent(variant, float).answers()
        for flaw, true in FLAWS.items():
            wrong = MatrixStudent(variant, float, flaw).answers()
            if all(abs(wrong[name] - value) <= 1e-9 * abs(value) for name, value in right.items()):
                continue
            marked = grade(variant, MatrixStudent(variant, flaw=flaw).answers())
            given = {verdict.diagnosis for verdict in marked.fields.values()} - {None, "imprecise"}
            self.counts.update(["mistaken", *(["named"] if given & set(true) else [])])
            if marked.score == 1:
                self.faults["mistake accepted", flaw] += 1
            if false := given - set(true):
                self.faults["false cause", f"{flaw}: {min(false)}"] += 1
