"""The gettext catalogues. Each folder in `translations/` is a language, and the code itself is English."""

import io
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel.messages import Catalog

TRANSLATIONS = Path(__file__).resolve().with_name("translations")
TRANSLATED = tuple(sorted({path.parent.name for path in TRANSLATIONS.glob("*/*.po")}))


def read_catalogue(path: Path) -> "Catalog":
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


@cache
def catalogue(language: str) -> NullTranslations:
    """Merges a language's files. They are read on first use, so that a command in English never waits."""
    if language not in TRANSLATED:
        return NullTranslations()
    from babel.messages.mofile import write_mo

    merged, *others = map(read_catalogue, sorted((TRANSLATIONS / language).glob("*.po")))
    for message in (message for other in others for message in other if message.id):
        merged[message.id] = message
    compiled = io.BytesIO()
    write_mo(compiled, merged)
    compiled.seek(0)
    return GNUTranslations(compiled)
