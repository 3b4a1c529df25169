"""Rate limits. The counts are in the database, so that every process sees the same ones."""

import hmac
import ipaddress
import math
from dataclasses import dataclass
from datetime import datetime, timedelta

from flask import Response, after_this_request, current_app, has_request_context, request
from sqlalchemy import bindparam, case, delete, select
from sqlalchemy.orm import Mapped, mapped_column

from app.language import Text, phrase
from app.web.database import db, transaction, upsert
from app.web.errors import Refused
from app.web.models import Model, now

TOO_OFTEN = phrase("You have done this too often.")

_WAIT_SECONDS = phrase("{reason} Try again in {wait} s.")
_WAIT_MINUTES = phrase("{reason} Try again in {wait} min.")


class RateCount(Model):
    __tablename__ = "rate_counts"

    key: Mapped[str] = mapped_column(primary_key=True)
    uses: Mapped[int]
    ends_at: Mapped[datetime] = mapped_column(index=True)


_SPENT_UNTIL = select(RateCount.ends_at).where(
    RateCount.key == bindparam("key"),
    RateCount.uses >= bindparam("uses"),
    RateCount.ends_at > bindparam("now"),
)


class Throttled(Refused):
    """A form shows the message and keeps what was typed."""

    status = 429

    def __init__(self, reason: Text, ends_at: datetime) -> None:
        seconds = max(1, math.ceil((ends_at - now()).total_seconds()))
        message, wait = (_WAIT_SECONDS, seconds) if seconds < 90 else (_WAIT_MINUTES, math.ceil(seconds / 60))
        super().__init__(message.format(reason=reason, wait=wait), "too-many-requests")

        def say_when(response: Response) -> Response:
            response.headers["Retry-After"] = str(seconds)
            return response

        if has_request_context():
            after_this_request(say_when)


@dataclass(frozen=True)
class Limit:
    """At most `uses` in a `period` that starts at the first: `Limit("solve", 60, minute).spend(user.id)`."""

    name: str
    uses: int
    period: timedelta
    reason: Text = TOO_OFTEN

    def spend(self, who: object) -> None:
        """Counts a use, or raises Throttled. Call it outside a transaction that might roll the count back."""
        self.check(who)  # A flood of refused requests then takes no write lock.
        uses, ends_at = self.count(who)
        if uses > self.uses:
            raise Throttled(self.reason, ends_at)

    def check(self, who: object) -> None:
        """Raises Throttled if nothing is left. With `count`, it limits failures alone."""
        if ends_at := self.spent_until(who):
            raise Throttled(self.reason, ends_at)

    def spent_until(self, who: object) -> datetime | None:
        return db.session.scalar(_SPENT_UNTIL, {"key": self._key(who), "uses": self.uses, "now": now()})

    def count(self, who: object) -> tuple[int, datetime]:
        """The uses so far, this one included, and when the period ends."""
        time = now()
        is_over = RateCount.ends_at <= time
        first = upsert(RateCount).values(key=self._key(who), uses=1, ends_at=time + self.period)
        again = {
            "uses": case((is_over, 1), else_=RateCount.uses + 1),
            "ends_at": case((is_over, first.excluded.ends_at), else_=RateCount.ends_at),
        }
        counted = first.on_conflict_do_update(index_elements=["key"], set_=again)
        with transaction():
            uses, ends_at = db.session.execute(counted.returning(RateCount.uses, RateCount.ends_at)).one()
            if uses == 1:
                ended = select(RateCount.key).where(is_over).limit(100).with_for_update(skip_locked=True)
                db.session.execute(delete(RateCount).where(RateCount.key.in_(ended)))
        return uses, ends_at

    def _key(self, who: object) -> str:
        """A keyed hash, so that the table shows no address, and no password typed in the login's box."""
        subject = ascii((self.name, who)).encode()
        return hmac.new(current_app.config["SECRET_KEY"].encode(), subject, "sha256").hexdigest()[:32]


def client_address() -> str:
    """The client's address, or for IPv6 its /64 network, all of which one subscriber holds."""
    try:
        address = ipaddress.IPv6Address(request.remote_addr)
    except ValueError:
        return request.remote_addr or ""
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
