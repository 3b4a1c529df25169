"""HTTP to one platform: only its registered hosts, and limits of time and size that the library lacks."""

import time
from collections.abc import Sequence
from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter

from app.language import phrase
from app.lti.failures import PlatformFailure, tidy
from app.lti.origins import is_loopback, origin_of

CONNECT_SECONDS = 5
ANSWER_SECONDS = 15
LARGEST_ANSWER_BYTES = 8 * 2**20

_FOREIGN_HOST = phrase(
    "The platform named {address}, which is not one of its registered sites, so it was not used. "
    "If it is genuine, an administrator can add it."
)
_TOO_SLOW = phrase("{origin} did not answer in time.")
_UNREACHABLE = phrase("{origin} could not be reached.")
_UNTRUSTED = phrase("A secure connection to {origin} could not be made. Check its certificate.")
_TOO_LARGE = phrase("{origin} sent too large an answer.")
_DIVERTED = phrase("{origin} redirected the request instead of taking it.")


def session_for(origins: Sequence[str]) -> requests.Session:
    session = requests.Session()
    session.headers["User-Agent"] = "Linkwork"
    session.max_redirects = 3
    session.trust_env = not all(map(is_loopback, origins))  # A proxy cannot reach our loopback.
    for scheme in ("http://", "https://"):
        session.mount(scheme, _Guard(origins))
    return session


def require_registered(url: str, origins: Sequence[str]) -> str:
    origin = origin_of(url)
    if origin is None or origin not in origins:
        raise PlatformFailure(_FOREIGN_HOST.format(address=origin or tidy(url, 80)))
    return origin


class _Guard(HTTPAdapter):
    """Every request passes here, each hop of a redirect too."""

    def __init__(self, origins: Sequence[str]) -> None:
        super().__init__()
        self.origins = origins

    def send(self, request: requests.PreparedRequest, *arguments: Any, **options: Any) -> requests.Response:
        origin = require_registered(request.url or "", self.origins)
        deadline = time.monotonic() + ANSWER_SECONDS
        options["timeout"] = (CONNECT_SECONDS, ANSWER_SECONDS)
        try:
            response = super().send(request, *arguments, **options)
            _read_body(response, origin, deadline)
        except (requests.Timeout, urllib3.exceptions.TimeoutError) as error:
            raise PlatformFailure(_TOO_SLOW.format(origin=origin)) from error
        except requests.exceptions.SSLError as error:
            raise PlatformFailure(_UNTRUSTED.format(origin=origin)) from error
        except (OSError, urllib3.exceptions.HTTPError) as error:
            raise PlatformFailure(_UNREACHABLE.format(origin=origin)) from error
        # Any other redirect turns a POST into a GET, whose 200 would pass for a delivered score.
        followed = (301, 302, 303, 307, 308) if request.method == "GET" else (307, 308)
        if 300 <= response.status_code < 400 and not (
            response.is_redirect and response.status_code in followed
        ):
            raise PlatformFailure(_DIVERTED.format(origin=origin))
        return response


def _read_body(response: requests.Response, origin: str, deadline: float) -> None:
    body = bytearray()
    while piece := response.raw.read1(2**16, decode_content=True):
        body += piece
        if len(body) > LARGEST_ANSWER_BYTES or time.monotonic() > deadline:
            response.close()
            reason = _TOO_LARGE if len(body) > LARGEST_ANSWER_BYTES else _TOO_SLOW
            raise PlatformFailure(reason.format(origin=origin))
    response._content = bytes(body)
