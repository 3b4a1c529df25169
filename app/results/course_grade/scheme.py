"""The categories of a course, and which of them each assignment is in."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from sqlalchemy import Select, select

from app.results.course_grade.arithmetic import Category
from app.results.models import Scheme
from app.web.database import db

KINDS = ("homework", "exam", "survey")


@dataclass(frozen=True)
class Weighting:
    """Without categories, every point is worth the same."""

    named: Sequence[Category] = ()
    surveys_are_extra: bool = False

    @property
    def categories(self) -> Sequence[Category]:
        return self.named or [Category("", Fraction(1))]

    def home_of(self, kind: str, chosen: str | None = None) -> str:
        """The first category takes whatever no other does, so that nothing new goes uncounted."""
        fitting = [each for each in self.named if each.name == chosen]
        fitting += [each for each in self.named if kind in each.takes]
        return (fitting or self.categories)[0].name


def schemes_of(course_id: int) -> Select[Scheme]:
    return select(Scheme).filter_by(course_id=course_id).order_by(Scheme.id.desc())


def weighting_of(course_id: int) -> Weighting:
    scheme = db.session.scalar(schemes_of(course_id).limit(1))
    return Weighting(scheme.named, scheme.surveys_are_extra) if scheme else Weighting()
