"""Passwords are hashed with argon2id, at 7 MiB and five passes.

OWASP's Password Storage Cheat Sheet rates that equal to 19 MiB and two passes. Every stored
hash was made this way, so the decoy for an unknown login takes as long to check as a real one.
"""

import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerifyMismatchError

_hasher = PasswordHasher(time_cost=5, memory_cost=7 * 1024, parallelism=1)
# A lecture hall signing in must not cost a worker that memory for each of its threads.
_one_at_a_time = threading.Lock()


def hash_password(password: str) -> str:
    with _one_at_a_time:
        return _hasher.hash(_normalised(password))


def password_matches(password: str, password_hash: str | None) -> bool:
    """Takes as long without a hash as with one, so that timing does not tell which logins exist."""
    expected = password_hash or _decoy()
    try:
        with _one_at_a_time:
            return _hasher.verify(expected, _normalised(password))
    except VerifyMismatchError:
        return False


@cache
def _decoy() -> str:
    return hash_password(secrets.token_urlsafe())


def _normalised(password: str) -> bytes:
    """Keyboards differ in whether ñ is one character or two."""
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
