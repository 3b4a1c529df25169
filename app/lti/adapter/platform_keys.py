"""Platforms' public keys, which each process remembers for a while."""

import time
from collections import defaultdict, deque
from dataclasses import dataclass, field
from typing import Any

from app.language import phrase
from app.lti.adapter.transport import session_for
from app.lti.failures import PlatformFailure
from app.lti.models import Platform

FRESH_SECONDS = 3600
# Anyone can send a launch with a made-up key id.
REFETCHES_A_MINUTE = 10

_NO_KEYS = phrase("{url} did not answer with a set of keys.")


@dataclass
class _Remembered:
    keys: list[Any] = field(default_factory=list)
    fresh_until: float = 0
    refetches: deque[float] = field(default_factory=lambda: deque(maxlen=REFETCHES_A_MINUTE))


_remembered: dict[str, _Remembered] = defaultdict(_Remembered)


def keys_of(platform: Platform, refetch: bool = False) -> list[Any]:
    known, clock = _remembered[platform.key_set_url], time.monotonic()
    if refetch and (len(known.refetches) < REFETCHES_A_MINUTE or known.refetches[0] < clock - 60):
        known.refetches.append(clock)
    elif clock < known.fresh_until:
        return known.keys
    known.keys, known.fresh_until = _fetch(platform), clock + FRESH_SECONDS
    return known.keys


def _fetch(platform: Platform) -> list[Any]:
    try:
        with session_for(platform.origins) as session:
            keys = session.get(platform.key_set_url).json()["keys"]
        return [key for key in keys if key.get("alg", "RS256") in ("RS256", "RS384", "RS512")]
    except PlatformFailure:
        raise
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise PlatformFailure(_NO_KEYS.format(url=platform.key_set_url)) from error
