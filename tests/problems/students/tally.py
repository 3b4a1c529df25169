"""Counts how the tutor treats the independent students. Shared by their tests and the benchmark."""

from collections import Counter
from dataclasses import replace

from app.problems import grade
from tests.problems.students.sheet import to_figures
from tests.problems.students.student import CAREFUL, HASTY, Student

# Half work by Norton's method, and half type only three figures.
MISTAKEN = [
    Student(norton, to_figures(4, 2), to_figures(*kept))
    for norton in (True, False)
    for kept in ((3, 1), (4, 2))
]


def marked(variant, student):
    """The verdicts on what the student typed, or none if their calculator gave up."""
    try:
        answers = student.answers(variant)
    except (ArithmeticError, ValueError):
        return {}
    verdicts = grade(variant, answers).fields
    return {name: verdicts[name] for name in answers}


class Outcomes:
    def __init__(self):
        self.counts = Counter()
        # What went wrong, for a reader of a failure: (measure, kind, slug, diagnosis).
        self.faults = Counter()

    def share(self, measure, of):
        return self.counts[measure] / self.counts[of] if self.counts[of] else None

    def add_right_methods(self, variant):
        slug = variant.problem.slug
        for student in CAREFUL:
            verdicts = marked(variant, student)
            self.counts["careful"] += 1
            if not verdicts or any(verdict.status != "correct" for verdict in verdicts.values()):
                self._fault("careful rejected", f"student {CAREFUL.index(student)}", slug, None)
        for student in HASTY:
            verdicts = marked(variant, student).values()
            self.counts["hasty"] += any(verdict.status == "incorrect" for verdict in verdicts)
            if blamed := {verdict.diagnosis for verdict in verdicts} - {None, "imprecise"}:
                self._fault("rounding blamed", f"student {HASTY.index(student)}", slug, min(blamed))

    def add_mistakes(self, variant, kinds, seed):
        slug = variant.problem.slug
        for number, (name, kind) in enumerate(kinds.items()):
            if not slug.startswith(kind.within):
                continue
            sound = MISTAKEN[(seed + number) % len(MISTAKEN)]
            student = replace(sound, flaws=kind.flaws)
            verdicts = marked(variant, student).values() if _differs(variant, student, sound) else ()
            if not any(verdict.status == "incorrect" for verdict in verdicts):
                continue
            given, true = {verdict.diagnosis for verdict in verdicts} - {None}, set(kind.causes.split())
            self.counts.update(["mistaken", ("mistaken", name)])
            if given & true:
                self.counts.update(["named", ("named", name)])
            # “Close, but outside the tolerance” blames no mistake, and is counted apart.
            if false := given - true - {"imprecise"}:
                self._fault("false cause", name, slug, min(false))
            elif given - true == {"imprecise"} == given:
                self._fault("called imprecise", name, slug, None)

    def named_by_kind(self):
        kinds = [key[1] for key in self.counts if key[0] == "mistaken"]
        return {kind: self.share(("named", kind), ("mistaken", kind)) for kind in kinds}

    def _fault(self, measure, *details):
        self.counts[measure] += 1
        self.faults[measure, *details] += 1


def _differs(variant, student, sound):
    try:
        return student.answers(variant) != sound.answers(variant)
    except (ArithmeticError, ValueError):
        return False
