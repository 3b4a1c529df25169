"""Which passwords are too easy to guess. There is no rule on the kinds of character."""

import gzip
import re
from functools import cache
from pathlib import Path

from app.language import phrase
from app.web.errors import Refused

SHORTEST_PASSWORD = 12
LONGEST_PASSWORD = 200

_COMMON = phrase("This password is too common or too regular. Try a few unrelated words.")
_PERSONAL = phrase("This password is little more than your name or login. Try a few unrelated words.")
_PREDICTABLE = re.compile(r"(.{1,6}?)\1+|(linkwork|password|contrase[nñ]a)[\d\W]{0,6}")


def check_password(password: str, login: str, name: str, field: str) -> None:
    lowered = password.lower()
    joined = "".join(lowered.split())
    if not joined or _PREDICTABLE.fullmatch(joined) or lowered in _common_passwords():
        raise Refused(_COMMON, "weak-password", field)
    for own in (login, "".join(name.lower().split())):
        if own in joined and len(joined) - len(own) <= 4:
            raise Refused(_PERSONAL, "weak-password", field)


@cache
def _common_passwords() -> frozenset[str]:
    packed = (Path(__file__).parent / "vendor" / "common-passwords.txt.gz").read_bytes()
    return frozenset(gzip.decompress(packed).decode().splitlines())
