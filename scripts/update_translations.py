"""Makes each catalogue list exactly its package's strings: python -m scripts.update_translations [LANGUAGE].

Naming a language that has no catalogues yet starts them.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_file
from babel.messages.pofile import write_po

from app.catalogues import TRANSLATED, TRANSLATIONS, read_catalogue

APP = TRANSLATIONS.parent
_METHODS = {".py": "python", ".html": "jinja2.ext:babel_extract"}
_KEYWORDS: dict[str, Any] = {**DEFAULT_KEYWORDS, "phrase": {1: (1,), 2: (1, (2, "c"))}}
_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nPlural-Forms: {plurals}\\n"\n\n'

# By English string and context.
Known = Mapping[tuple[Any, str | None], Any]


def _catalogue_name(source: Path) -> str:
    """A package's name. The exercises have so many strings that each of their packages has its own."""
    folders = source.relative_to(APP).parts[:-1]
    if folders[:1] == ("problems",):
        return ".".join(folders[:2])
    return folders[0] if folders and folders[0] != "templates" else "web"


def _sources() -> dict[str, list[Path]]:
    sources = defaultdict(list)
    for path in sorted(APP.rglob("*")):
        if path.suffix in _METHODS:
            sources[_catalogue_name(path)].append(path)
    return sources


SOURCES = _sources()


def strings_used(name: str) -> Catalog:
    catalogue = Catalog()
    options = {"silent": "false", "trimmed": "true"}
    for path in SOURCES[name]:
        for _, message, _, context in extract_from_file(_METHODS[path.suffix], path, _KEYWORDS, (), options):
            catalogue.add(message, context=context).flags.clear()
    return catalogue


def translations_in(language: str) -> Known:
    return {
        (message.id, message.context): message.string
        for path in (TRANSLATIONS / language).glob("*.po")
        for message in read_catalogue(path)
        if any(message.string or "")
    }


def update(language: str, known: Known) -> None:
    """A string that another catalogue already has gets the same translation."""
    folder = TRANSLATIONS / language
    folder.mkdir(exist_ok=True)
    # The first file states the language's plural rule for all of them.
    plurals = next(map(read_catalogue, sorted(folder.glob("*.po"))), Catalog()).plural_forms
    catalogues = {f"{name}.po": used for name in SOURCES if len(used := strings_used(name))}
    for name, catalogue in catalogues.items():
        catalogue.mime_headers = [("Plural-Forms", plurals)]
        for message in catalogue:
            message.string = known.get((message.id, message.context), message.string)
            if message.id and not any(message.string or ""):
                print(f"{language}/{name} lacks: {message.id}")
        with (folder / name).open("wb") as file:
            file.write(_HEADER.format(plurals=plurals).encode())
            write_po(file, catalogue, width=0, no_location=True, omit_header=True, sort_output=True)
    for path in folder.glob("*.po"):
        if path.name not in catalogues:
            path.unlink()


def main(languages: Iterable[str]) -> None:
    for language in languages:
        update(language, translations_in(language))


if __name__ == "__main__":
    main(sys.argv[1:] or TRANSLATED)
