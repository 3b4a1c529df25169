"""Counts how the tutor treats the independent students. Shared by their tests and the benchmark."""

from collections import Counter
from dataclasses import replace

from app.problems import Policy, grade
from tests.problems.students.listed_mistakes import LISTED
from tests.problems.students.sheet import exactly, to_figures
from tests.problems.students.student import CAREFUL, HASTY, Student
from tests.problems.students.unlisted_mistakes import SLIPS, UNLISTED

# Half work by Norton's method, and half type only three figures.
MISTAKEN = [
    Student(norton, to_figures(4, 2), to_figures(*kept))
    for norton in (True, False)
    for kept in ((3, 1), (4, 2))
]
# Under this, a cause is named only if it gives the very same numbers.
HAIRLINE = Policy(angle_tolerance=1e-6, relative_tolerance=1e-7, tolerance_floor=1e-12, tolerance="fixed")


def marked(variant, student, policy=None):
    """The verdicts on what the student typed, or none if their calculator gave up."""
    try:
        answers = student.answers(variant)
    except (ArithmeticError, ValueError):
        return {}
    verdicts = grade(variant, answers, policy=policy).fields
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
                self._fault(
                    "careful rejected", "Norton" if student.uses_norton else "law of cosines", slug, None
                )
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
                exact = marked(variant, replace(student, rounding=exactly, typing=exactly), HAIRLINE)
                # With L1 twice L2, nothing can tell “L1 for L2” from “L2 doubled”.
                is_twin = false <= {verdict.diagnosis for verdict in exact.values()}
                self._fault("twin cause" if is_twin else "false cause", name, slug, min(false))
            elif given - true == {"imprecise"} == given:
                self._fault("called imprecise", name, slug, None)

    def add(self, variant, seed):
        self.add_right_methods(variant)
        self.add_mistakes(variant, LISTED | UNLISTED | SLIPS, seed)

    def __add__(self, other):
        both = Outcomes()
        both.counts, both.faults = self.counts + other.counts, self.faults + other.faults
        return both

    def named_by_kind(self, kinds):
        """Of the kinds that were made at all."""
        made = (kind for kind in kinds if self.counts["mistaken", kind])
        return {kind: self.share(("named", kind), ("mistaken", kind)) for kind in made}

    def reach(self, kinds):
        """Each kind counts once, however many problems it can be made in."""
        shares = self.named_by_kind(kinds).values()
        return sum(shares) / len(shares) if shares else None

    def _fault(self, measure, *details):
        self.counts[measure] += 1
        self.faults[measure, *details] += 1


def _differs(variant, student, sound):
    try:
        return student.answers(variant) != sound.answers(variant)
    except (ArithmeticError, ValueError):
        return False
