"""What a student's recent attempts show: skills, recurring mistakes, and what to practise next."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import select

from app.accounts.models import User
from app.bank.models import BankEntry
from app.homework.access import Coursework, PracticeAccess
from app.homework.models import Exercise, Submission
from app.language import Text
from app.practice.service import catalogue
from app.problems import SKILLS, Problem, diagnosis_title
from app.web.database import db

# Older work says little about today, and would slow the page down.
RECENT_ATTEMPTS = 200
# In this many exercises, a mistake is a habit.
RECURRING = 2

_RIGHT_METHOD = {"correct", "follow-through"}


@dataclass
class Skill:
    name: str
    # Counts of exercises.
    tried: int = 0
    right: int = 0
    right_unaided: int = 0
    is_shown: bool = False  # In the latest of them.

    @property
    def title(self) -> Text:
        return SKILLS[self.name]

    @property
    def status(self) -> str:
        return "shown" if self.is_shown else "needs-practice" if self.tried else "not-tried"


@dataclass(frozen=True)
class Mistake:
    diagnosis: str
    exercises: int
    # As it was last made.
    advice: Text
    skill: str
    is_mended: bool

    @property
    def title(self) -> Text:
        return diagnosis_title(self.diagnosis)


@dataclass(frozen=True)
class Suggestion:
    skill: Skill
    entry: BankEntry
    mistake: Mistake | None


@dataclass(frozen=True)
class Profile:
    skills: Sequence[Skill]
    mistakes: Sequence[Mistake]
    suggestion: Suggestion | None
    offered: Sequence[BankEntry]
    # The other bundled problems, each with the reason.
    paused: Mapping[BankEntry, Text] = field(default_factory=dict)


@dataclass
class _Work:
    """One exercise, with its attempts oldest first."""

    exercise: Exercise
    attempts: list[Submission] = field(default_factory=list)


def profile(user: User, coursework: Coursework) -> Profile:
    history = _history(user, coursework)
    skills = _skills(history)
    mistakes = _mistakes(history)
    pauses = catalogue(coursework)
    entries = [entry for entry, pause in pauses.items() if not pause]
    paused = {entry: pause for entry, pause in pauses.items() if pause}
    suggestion = _suggestion(skills, mistakes, entries, history)
    return Profile(list(skills.values()), mistakes, suggestion, entries, paused)


def _history(user: User, coursework: Coursework) -> list[_Work]:
    """Lists the work whose marks the student may see, ending with what they touched last."""
    marked = [each.exercise.id for each in coursework.items if each.exercise and each.shows_marks]
    query = (
        select(Submission, Exercise)
        .join(Exercise, Exercise.id == Submission.exercise_id)
        .where(Exercise.user_id == user.id, Exercise.item_id.is_(None) | Exercise.id.in_(marked))
        .order_by(Submission.created_at.desc(), Submission.id.desc())
    )
    history: dict[int, _Work] = {}
    for submission, exercise in db.session.execute(query.limit(RECENT_ATTEMPTS)):
        history.setdefault(exercise.id, _Work(exercise)).attempts.insert(0, submission)
    return [
        work
        for work in reversed(history.values())
        if work.exercise.item_id or PracticeAccess(work.exercise, coursework).shows_marks
    ]


def _fields_by_skill(problem: Problem) -> dict[str, set[str]]:
    fields = defaultdict(set)
    for route in problem.routes:
        for step in route.steps:
            for name in route.asked.intersection(step.names):
                fields[step.skill].add(route.full_names[name])
    return fields


def _skills(history: Sequence[_Work]) -> dict[str, Skill]:
    """A skill is right when one attempt has the right method in all of its fields."""
    skills = {name: Skill(name) for name in SKILLS}
    for work in history:
        for name, fields in _fields_by_skill(work.exercise.problem).items():
            tries = [(each, {each.grade.fields[f].status for f in fields}) for each in work.attempts]
            tries = [(attempt, statuses) for attempt, statuses in tries if statuses != {"blank"}]
            if tries:
                skill, (first, first_statuses) = skills[name], tries[0]
                skill.is_shown = any(statuses <= _RIGHT_METHOD for _, statuses in tries)
                skill.tried += 1
                skill.right += skill.is_shown
                skill.right_unaided += first_statuses <= _RIGHT_METHOD and not first.hints_used
    return skills


def _mistakes(history: Sequence[_Work]) -> list[Mistake]:
    """Lists the mistakes that recur, commonest first. Later right work on its skill mends a mistake."""
    made_in: dict[str, set[int]] = defaultdict(set)
    latest: dict[str, tuple[int, str, Text]] = {}
    for index, work in enumerate(history):
        for diagnosis, skill, advice in _diagnoses(work):
            made_in[diagnosis].add(index)
            latest[diagnosis] = index, skill, advice
    mistakes = [
        Mistake(
            diagnosis, len(made_in[diagnosis]), advice, skill, _skills(history[index + 1 :])[skill].right > 0
        )
        for diagnosis, (index, skill, advice) in latest.items()
        if len(made_in[diagnosis]) >= RECURRING
    ]
    return sorted(mistakes, key=lambda mistake: (mistake.is_mended, -mistake.exercises))


def _diagnoses(work: _Work) -> Iterator[tuple[str, str, Text]]:
    by_skill = _fields_by_skill(work.exercise.problem)
    skill_of = {name: skill for skill, fields in by_skill.items() for name in fields}
    for attempt in work.attempts:
        # Backwards, so that the field in which a mistake began is the one remembered.
        for name, verdict in reversed(list(attempt.grade.fields.items())):
            if verdict.diagnosis and verdict.status == "incorrect":
                yield verdict.diagnosis, skill_of[name], verdict.message


def _suggestion(
    skills: dict[str, Skill],
    mistakes: Sequence[Mistake],
    entries: Sequence[BankEntry],
    history: Sequence[_Work],
) -> Suggestion | None:
    """Suggests a habit first, then a skill that went wrong, then an untried one, in a course's order."""
    needs: list[tuple[Skill, Mistake | None]] = [(skills[m.skill], m) for m in mistakes if not m.is_mended]
    for status in ("needs-practice", "not-tried"):
        needs += [(skill, None) for skill in skills.values() if skill.status == status]
    for skill, mistake in needs:
        met_in = [work.exercise.problem for work in history if skill.name in work.exercise.problem.skills]
        family = met_in[-1].family.name if met_in else None
        if fitting := [entry for entry in entries if skill.name in entry.problem.skills]:
            # The same kind of linkage, with the least else to do.
            best = min(fitting, key=lambda e: (e.problem.family.name != family, len(e.problem.skills)))
            return Suggestion(skill, best, mistake)
    return None
