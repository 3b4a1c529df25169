"""Makes each Spanish catalogue list exactly its feature's strings: python -m scripts.update_translations."""

from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po

from app.features import FEATURES
from app.web.i18n import CATALOGUES, read_catalogue

APP = CATALOGUES.parents[1]
FOLDERS = {"web": [APP / "web", APP / "templates"]} | {name: [APP / name] for name in FEATURES}
_METHODS = {".py": "python", ".html": "jinja2.ext:babel_extract"}
_HEADER = b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'


def strings_used(name: str) -> Catalog:
    catalogue = Catalog()
    for path in _sources(name):
        options = {"silent": "false", "trimmed": "true"}
        for _line, message, _notes, context in extract_from_file(
            _METHODS[path.suffix], path, options=options
        ):
            catalogue.add(message, context=context).flags.clear()
    return catalogue


def _sources(name: str) -> Iterator[Path]:
    for folder in FOLDERS[name]:
        yield from (path for path in sorted(folder.rglob("*")) if path.suffix in _METHODS)


def main() -> None:
    """A string that another catalogue already has gets the same translation."""
    known = {
        (message.id, message.context): message.string
        for path in CATALOGUES.glob("*.po")
        for message in read_catalogue(path)
        if any(message.string or "")
    }
    for name in FOLDERS:
        catalogue = strings_used(name)
        for message in catalogue:
            message.string = known.get((message.id, message.context), message.string)
            if message.id and not any(message.string or ""):
                print(f"{name}.po lacks: {message.id}")
        if len(catalogue):
            with (CATALOGUES / f"{name}.po").open("wb") as file:
                file.write(_HEADER)
                write_po(file, catalogue, width=0, no_location=True, omit_header=True, sort_output=True)


if __name__ == "__main__":
    main()
