"""Times as a course's clocks show them, which twice a year is an hour that is skipped or repeated."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from app.language import Text, phrase
from app.web.errors import Refused

_SKIPPED = phrase(
    "{time} does not exist in {zone}: the clocks go forward then. Choose an earlier or a later time."
)
_MOVED = phrase("{time} does not exist in {zone}, because the clocks go forward then. It became {moved}.")
_REPEATED = phrase(
    "{time} happens twice in {zone}, because the clocks go back. The one that gives students more time "
    "is used: UTC{offset}."
)


class Clock:
    """Turns one course's local times into instants, and keeps a note of each doubtful one."""

    def __init__(self, zone: str) -> None:
        self.zone = ZoneInfo(zone)
        self.notes: list[Text] = []

    def local(self, instant: datetime) -> datetime:
        return instant.astimezone(self.zone).replace(tzinfo=None)

    def shown(self, instant: datetime | None) -> str:
        """The local time as a form's box holds it."""
        return self.local(instant).isoformat(timespec="minutes") if instant else ""

    def typed(
        self, name: str, time: datetime | None, stored: datetime | None = None, *others: datetime | None
    ) -> datetime | None:
        """A time with an offset is taken at its word. A stored one that a form sends back stays as it is."""
        if time is None or time.tzinfo:
            return time and time.astimezone(UTC)
        for each in (stored, *others):
            if time.isoformat() == f"{self.shown(each)}:00":
                return each
        if self._is_skipped(time):
            raise Refused(_SKIPPED.format(time=_written(time), zone=self.zone.key), "no-such-time", name)
        return self.nearest(name, time)

    def nearest(self, name: str, time: datetime) -> datetime:
        """A skipped time moves forward with the clocks."""
        first, second = (time.replace(tzinfo=self.zone, fold=fold) for fold in (0, 1))
        values = {"time": _written(time), "zone": self.zone.key}
        if self._is_skipped(time):
            self.notes.append(_MOVED.format(moved=_written(self.local(first.astimezone(UTC))), **values))
            return first.astimezone(UTC)
        chosen = first if name.startswith("opens_at") else second
        if first.utcoffset() != second.utcoffset():
            self.notes.append(_REPEATED.format(offset=chosen.isoformat()[-6:].replace("-", "−"), **values))
        return chosen.astimezone(UTC)

    def _is_skipped(self, time: datetime) -> bool:
        return self.local(time.replace(tzinfo=self.zone).astimezone(UTC)) != time


def _written(time: datetime) -> str:
    return time.isoformat(" ", "minutes")
