"""Counts how the tutor treats simulated students. Shared by the bank's test and its benchmark."""

import random
import re
from collections import Counter
from itertools import islice

from app.problems import careful_answers, grade
from app.problems.simulation import shuffled_mistakes, slipped_work
from app.problems.variants.working import angles_by_hand, by_hand, rates_by_hand, unrounded


def wild_answers(variant, rng):
    return {field.name: _guess(field, variant.key[field.name], rng) for field in variant.fields}


def _guess(field, key, rng):
    """Any option or angle, a count nearby, a third to three times the size, or three symbols wrong."""
    if field.options:
        return rng.choice(field.options).value
    if field.declared.drawing:
        return re.sub(r"(?<![\w.])-?[\d.]+", lambda _: str(rng.randint(-360, 360)), key)
    if isinstance(key, str):
        for old in rng.sample(sorted(set(re.findall(r"[A-Za-z]+\d", key))), 3):
            key = key.replace(old, rng.choice([new for new in field.answer_format.symbols if new != old]), 1)
        return key
    if not field.declared.quantity.measured:
        return key + rng.randint(-10, 10)
    if field.unit == "deg":
        return round(rng.uniform(0, 360), 1)
    return by_hand(field.declared, key * rng.choice((-1, 1)) * 3 ** rng.uniform(-1, 1))


def copying_score(variant, classmate):
    """What the classmate's key earns on this variant."""
    return float(grade(variant, {name: classmate.key[name] for name in variant.problem.asked}).score)


class Tally:
    def __init__(self, mistakes_per_variant=None):
        self.mistakes_per_variant = mistakes_per_variant
        self.tried = Counter()
        self.hits = Counter()
        self.misnamed = Counter()

    def share(self, measure):
        """None where the problem offers no such case, as a lone choice offers no slip."""
        return self.hits[measure] / self.tried[measure] if self.tried[measure] else None

    def add(self, variant, seed):
        rng = random.Random(seed)
        self._careful_work(variant)
        self._known_mistakes(variant, rng)
        self._random_answers(variant, rng)
        self._slip(variant, rng)

    def _count(self, measure, hit):
        self.tried[measure] += 1
        self.hits[measure] += bool(hit)

    def _careful_work(self, variant):
        for rounding in (unrounded, by_hand, angles_by_hand, rates_by_hand):
            self._count("careful rejected", grade(variant, careful_answers(variant, rounding)).score < 1)

    def _known_mistakes(self, variant, rng):
        for work in islice(shuffled_mistakes(variant, rng, rounded=(True, False)), self.mistakes_per_variant):
            verdicts = grade(variant, work.answers).fields
            passed = [verdicts[name].status == "correct" for name in work.wrong + work.later]
            # A measured tolerance promises only that a mistake loses marks in its own step.
            is_measured = variant.problem.is_measured_by(variant.problem.policy)
            self._count(
                "mistake accepted", all(passed[: len(work.wrong) or None]) if is_measured else any(passed)
            )
            # With the position right, the other branch is ruled out as the cause of a later answer.
            if work.wrong and (work.code != "other-branch" or variant.problem.asked[0] in work.wrong):
                named = {verdicts[name].diagnosis for name in work.wrong}
                self._count("mistake named", named == {work.code})
                self.misnamed.update((work.code, other) for other in named - {work.code})

    def _random_answers(self, variant, rng):
        """One field at a time."""
        answers = careful_answers(variant)
        guesses = list(wild_answers(variant, rng).items())
        for name, guess in rng.sample(guesses, min(len(guesses), self.mistakes_per_variant or len(guesses))):
            verdict = grade(variant, {**answers, name: guess}).fields[name]
            if verdict.status == "incorrect":
                self._count("random named", verdict.diagnosis)

    def _slip(self, variant, rng):
        work = slipped_work(variant, rng)
        if work and work.later:
            verdicts = grade(variant, work.answers).fields
            self._count("slip followed", all(verdicts[name].credit for name in work.later))
