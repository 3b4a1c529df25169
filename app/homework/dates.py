"""When an assignment opens, is due and closes, and how the sections' own dates are stored."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

DATES = ("opens_at", "due_at", "closes_at")
# Sorts whatever has no deadline last.
NEVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Dates:
    opens_at: datetime | None = None
    due_at: datetime | None = None
    closes_at: datetime | None = None

    def over(self, usual: "Dates") -> "Dates":
        """A date left out is the usual one, but a closing keeps its usual distance from the due time."""
        closes_at = usual.closes_at
        if closes_at and self.due_at and usual.due_at:
            closes_at += self.due_at - usual.due_at
        return Dates(
            self.opens_at or usual.opens_at, self.due_at or usual.due_at, self.closes_at or closes_at
        )

    @property
    def given(self) -> dict[str, datetime]:
        return {name: time for name, time in asdict(self).items() if time}


class DatesBySection(sa.TypeDecorator[Mapping[str, Dates]]):
    """The sections' dates lie in the assignment's own row, so that an answer costs no further query."""

    impl = sa.JSON
    cache_ok = True

    def process_bind_param(self, value: Mapping[str, Dates] | None, dialect: sa.Dialect) -> Any:
        return {
            section: {name: time.isoformat() for name, time in dates.given.items()}
            for section, dates in (value or {}).items()
        }

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> Mapping[str, Dates]:
        return {
            section: Dates(**{name: datetime.fromisoformat(time) for name, time in dates.items()})
            for section, dates in (value or {}).items()
        }
