"""The library's connector, with a token cache that knows clients apart and paging that misses no page."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from urllib.parse import urljoin

import requests
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from requests.utils import parse_header_links

from app.language import phrase
from app.lti.failures import PlatformFailure, PlatformRefusal, tidy

MOST_PAGES = 1000
LONGEST_WAIT_SECONDS = 3600
# What we sign is dated this much earlier, since a platform whose clock is behind refuses the future.
CLOCK_MARGIN_SECONDS = 60
# 409 is Moodle's answer to two scores within one second.
_WORTH_RETRYING = (401, 408, 409, 425, 429)

_ANSWERED = phrase("The platform answered {answer}")
_NO_TOKEN = phrase("The platform gave no access token. It answered {answer}")
UNREADABLE = phrase("The platform's answer could not be read.")
_ENDLESS = phrase("The platform's list of pages never ends.")

_tokens: dict[str, tuple[str, float]] = {}


class Connector(ServiceConnector):
    """For one piece of work, since it counts the pages that it has been led to."""

    pages = 0

    def _scope_key(self, scopes: Any) -> str:
        client = self._registration
        return ascii(
            (client.get_issuer(), client.get_client_id(), client.get_auth_token_url(), sorted(scopes))
        )

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, good_until = _tokens.get(scope_key, (None, 0))
        return token if time.monotonic() < good_until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        _tokens[scope_key] = access_token, time.monotonic() + 0.9 * float(expires_in or 300)

    def encode_jwt(self, message: dict[str, str | int], private_key: str, headers: dict[str, str]) -> str:
        clock = int(time.time())
        times: dict[str, str | int] = {
            "iat": clock - CLOCK_MARGIN_SECONDS,
            "exp": clock + 3 * CLOCK_MARGIN_SECONDS,
        }
        return super().encode_jwt(message | times, private_key, headers)

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            message = _NO_TOKEN.format(answer=_answer(error.response))
            raise PlatformFailure(message, _wait(error.response)) from error

    def make_service_request(
        self, scopes: Sequence[str], url: str, **options: Any
    ) -> TServiceConnectorResponse:
        try:
            page = super().make_service_request(scopes, url, **options | {"case_insensitive_headers": True})
        except LtiServiceException as error:
            if error.response.status_code == 401:
                _tokens.pop(self._scope_key(scopes), None)
            raise failure_of(error.response) from error
        if not options.get("is_post") and (following := _next_page(page)):
            self.pages += 1
            page["next_page_url"] = urljoin(url, following)
            if self.pages >= MOST_PAGES or page["next_page_url"] == url:
                raise PlatformFailure(_ENDLESS)
        return page


@contextmanager
def reading_answers() -> Iterator[None]:
    """The library trusts the shape of what a platform sends."""
    try:
        yield
    except PlatformFailure:
        raise
    except (
        LtiException,
        OSError,
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
    ) as error:
        raise PlatformFailure(UNREADABLE) from error


def _next_page(page: TServiceConnectorResponse) -> Any:
    """The library sees only rel="next", in quotes and first. Some platforms put the link in the body."""
    for link in parse_header_links(page["headers"].get("link", "")):
        if "next" in link.get("rel", "").lower().split():
            return link["url"]
    return page["next_page_url"] or (page["body"].get("next") if isinstance(page["body"], dict) else None)


def failure_of(response: requests.Response) -> PlatformFailure:
    status = response.status_code
    is_throttled = status == 403 and "rate limit" in response.text.lower()  # Canvas's way.
    kind = PlatformFailure if status >= 500 or status in _WORTH_RETRYING or is_throttled else PlatformRefusal
    return kind(_ANSWERED.format(answer=_answer(response)), _wait(response))


def _answer(response: requests.Response) -> str:
    is_page = "html" in response.headers.get("Content-Type", "")
    words = tidy(response.reason if is_page or not response.content else response.text, 300)
    return f"{response.status_code}: {words}"


def _wait(response: requests.Response) -> int:
    seconds = response.headers.get("Retry-After", "")
    return min(int(seconds[:9]), LONGEST_WAIT_SECONDS) if seconds.isdecimal() else 0
