"""The language and encoding of what commands print."""

import io
import os
import sys

from app.language import Language, Text, known_language


def terminal_language() -> Language:
    for variable in ("LINKWORK_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return known_language(setting) or "en"
    return "en"


def say(text: Text) -> str:
    return text.to(terminal_language())


def use_utf8() -> None:
    """A Windows pipe or a C locale would otherwise fail on the first θ."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
