"""What a service raises when it will not do something. Pages and the API both know how to show these."""

from typing import TypeVar

from app.errors import InputError
from app.language import Text, phrase

Row = TypeVar("Row")


class Refused(InputError):
    """With `field`, a form shows the message under that box."""

    status = 422

    def __init__(self, message: Text, code: str = "invalid", field: str | None = None) -> None:
        super().__init__(message, code)
        self.field = field

    def by_field(self) -> dict[str, Text]:
        """The message under "" is for the form as a whole."""
        return {self.field or "": self.message}


class Conflict(Refused):
    """Well formed, but not possible as things stand."""

    status = 409


class Denied(Refused):
    """Ends the request: a form does not catch it."""


class Unauthorized(Denied):
    status = 401

    def __init__(self) -> None:
        message = phrase("Send a valid token in the header “Authorization: Bearer TOKEN”.")
        super().__init__(message, "unauthorized")


class Forbidden(Denied):
    status = 403

    def __init__(self) -> None:
        super().__init__(phrase("Your role does not allow this."), "forbidden")


class NotFound(Denied):
    """Also for what exists but belongs to others, so that ids reveal nothing."""

    status = 404

    def __init__(self) -> None:
        message = phrase("There is nothing here, or it belongs to someone else.")
        super().__init__(message, "not-found")


def found(row: Row | None) -> Row:
    """What a look-up gave, which must be something: `found(db.session.get(Survey, survey_id))`."""
    if row is None:
        raise NotFound
    return row


def status_of(error: InputError) -> int:
    return error.status if isinstance(error, Refused) else Refused.status
