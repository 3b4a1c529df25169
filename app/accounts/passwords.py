"""argon2id, at 19 MiB and two passes."""

import secrets
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerifyMismatchError

_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def hash_password(password: str) -> str:
    return _hasher.hash(_normalised(password))


def password_matches(password: str, password_hash: str | None) -> bool:
    """Takes as long without a hash as with one, so that timing does not tell which logins exist."""
    try:
        return _hasher.verify(password_hash or _decoy(), _normalised(password))
    except VerifyMismatchError:
        return False


@cache
def _decoy() -> str:
    return hash_password(secrets.token_urlsafe())


def _normalised(password: str) -> str:
    """Keyboards differ in whether ñ is one character or two."""
    return unicodedata.normalize("NFKC", password)
