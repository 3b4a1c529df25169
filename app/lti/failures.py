"""What goes wrong between Linkwork and a platform."""

from app.language import Text
from app.web.errors import Denied, Refused


class LaunchRefused(Denied):
    status = 400


class PlatformFailure(Refused):
    """A call that may work later."""

    status = 409

    def __init__(self, message: Text, retry_seconds: int = 0) -> None:
        super().__init__(message, "platform-failed")
        self.retry_seconds = retry_seconds


class PlatformRefusal(PlatformFailure):
    """The platform understood, and said no."""


def tidy(text: object, longest: int = 200) -> str:
    """A platform's words as one storable line. Anything but text is nothing."""
    words = text[: 10 * longest].split() if isinstance(text, str) else []
    return "".join(filter(str.isprintable, " ".join(words)))[:longest]
