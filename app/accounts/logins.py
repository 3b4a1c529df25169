"""What a login may be."""

import re
import unicodedata

LONGEST_LOGIN = 100
# With the apostrophe, because an email address can be a login.
LOGIN = re.compile(rf"[\w.@+'-]{{1,{LONGEST_LOGIN}}}")


def normalised_login(login: str) -> str:
    """Phones capitalise the first letter, so case never counts."""
    return unicodedata.normalize("NFKC", login).strip().lower()
