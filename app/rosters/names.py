"""People's names as class lists write them."""

import re

_PRONOUNS = re.compile(
    r" ?[(\[] ?(?:\w+(?: ?/ ?\w+)+|she|he|they|ella|él|elle|[\w ]*pronouns) ?[)\]]"
    r"|(?: [-–|]|,)? (?:she|he|they|ella|él|elle)(?:/\w+)+$",
    re.I,
)
# Degrees keep their case, since Md and Ma are given names.
_SUFFIX = (
    r"(?:(?i:[js]r|ph\.? ?d|esq|m\.?sc|b\.?sc|[mb]\.?eng|ed\.d|hijo)|II|III|IV|MBA|CPA"
    r"|M\.?D|P\.?E|R\.?N|J\.D|M\.[SA])\.?"
)


def without_pronouns(name: str) -> str:
    return _PRONOUNS.sub("", name).strip()


def given_name_first(name: str) -> str:
    """Turns "Muñoz, Inés" into Inés Muñoz, and "Roy, Jr., Sam" or "Roy, Sam Jr." into "Sam Roy, Jr."."""
    first, *later = (part.strip() for part in name.split(","))
    suffixes = [part for part in later if re.fullmatch(_SUFFIX, part)]
    given = [part for part in later if part and part not in suffixes]
    if len(given) != 1:
        return name.strip(" ,")
    if ending := re.fullmatch(r"(.+) ((?i:[js]r\.?)|II|III|IV)", given[0]):
        given, suffixes = [ending[1]], [ending[2], *suffixes]
    return ", ".join([f"{given[0]} {first}".strip(), *suffixes])
