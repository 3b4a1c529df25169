"""The scheme, host and port of an address, read so strictly that no other parser can read them otherwise."""

import re
from collections.abc import Iterable

_URL = re.compile(r"(https?)://([a-z0-9.-]+)(?::([0-9]{1,5}))?(?:[/?][^\x00-\x20\x7f\\]*)?", re.I | re.A)
_LOOPBACK = re.compile(r"https?://(localhost|127\.0\.0\.1)(:[0-9]+)?")


def origin_of(url: str) -> str | None:
    match = _URL.fullmatch(url)
    if match is None or int(match[3] or 0) > 65535:
        return None
    scheme, host, port = match[1].lower(), match[2].lower(), match[3]
    is_usual = port is None or int(port) == (443 if scheme == "https" else 80)
    return f"{scheme}://{host}" if is_usual else f"{scheme}://{host}:{int(port)}"


def origins_of(urls: Iterable[str | None]) -> list[str]:
    return sorted({origin for url in urls if url and (origin := origin_of(url))})


def is_loopback(origin: str) -> bool:
    return _LOOPBACK.fullmatch(origin) is not None
