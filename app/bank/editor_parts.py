"""The kinds of box in the editor. Each writes a value of a problem file as text, and reads it back.

A box that is as it was written gives back the value as it was, and a table keeps the keys that have
no box. So saving loses nothing that the editor does not show.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from werkzeug.datastructures import MultiDict

from app.bank.number_boxes import read_number, write_number
from app.errors import InputError
from app.language import AUTHORS_LANGUAGES, Language, Text

MOST_ITEMS = 200

Boxes = MultiDict[str, str]
Written = Iterator[tuple[str, str]]
Path = tuple[Any, ...]


@dataclass
class Typed:
    """What was typed, and what reading it has found."""

    values: Boxes
    language: Language
    # Whether a text came with the problem, and is none of the author's own.
    is_prefilled: Callable[[str], bool] = lambda text: False
    errors: dict[str, Text] = field(default_factory=dict)
    # The boxes of a list's items, by the keys that the schema's errors call them.
    places: dict[str, str] = field(default_factory=dict)
    # Texts whose other language alone was rewritten, and whether each was left out for that.
    untranslated: dict[str, bool] = field(default_factory=dict)

    def text(self, key: str) -> str:
        return self.values.get(key, "").replace("\r\n", "\n")

    def number(self, key: str, reader: Callable[[str, Language], Any] = read_number) -> Any:
        try:
            return reader(self.text(key), self.language)
        except InputError as error:
            self.errors[key] = error.message
            return None

    def items(self, key: str) -> list[str]:
        """A list's box holds its items' ids, in order. An item's boxes are named after its id."""
        return list(dict.fromkeys(self.values.getlist(key)))[:MOST_ITEMS]


class Part:
    """One line of text. None stands for a key that is left out."""

    def write(self, key: str, value: Any, language: Language) -> Written:
        yield key, " ".join(str(value or "").splitlines())

    def read(self, key: str, before: Any, typed: Typed) -> Any:
        written = self.write(key, before, typed.language)
        is_untouched = all(typed.text(name) == text for name, text in written)
        return before if is_untouched else self.parse(key, before, typed)

    def parse(self, key: str, before: Any, typed: Typed) -> Any:
        return typed.text(key).strip() or None


class Flag(Part):
    """A checkbox, or a list with yes, no and blank."""

    def write(self, key: str, value: Any, language: Language) -> Written:
        yield key, "" if value is None else str(bool(value)).lower()

    def parse(self, key: str, before: Any, typed: Typed) -> Any:
        return {"true": True, "false": False}.get(typed.text(key))


class Rightness(Part):
    """Whether an option is right: never, always, or on a condition."""

    def write(self, key: str, value: Any, language: Language) -> Written:
        yield key, "if" if isinstance(value, str) else "true" if value else ""
        yield from Part().write(f"{key}.if", isinstance(value, str) and value, language)

    def parse(self, key: str, before: Any, typed: Typed) -> Any:
        return {"true": True, "if": typed.text(f"{key}.if").strip()}.get(typed.text(key))


class Lines(Part):
    def write(self, key: str, value: Any, language: Language) -> Written:
        yield key, "\n".join(" ".join(line.split()) for line in value or ())

    def parse(self, key: str, before: Any, typed: Typed) -> Any:
        return list(filter(None, map(str.strip, typed.text(key).splitlines()))) or None


@dataclass(frozen=True)
class Words(Part):
    """A text in both languages. One that is the same in both stands under the page's language alone."""

    has_lines: bool = False

    def write(self, key: str, value: Any, language: Language) -> Written:
        texts = dict(value) if isinstance(value, Mapping) else {"en": value or ""}
        if texts.get("en") == texts.get("es"):
            texts = {"es" if language == "es" else "en": texts.get("en")}
        for each in AUTHORS_LANGUAGES:
            lines = (texts.get(each) or "").replace("\r\n", "\n").split("\n")
            yield f"{key}.{each}", ("\n" if self.has_lines else " ").join(lines)

    def parse(self, key: str, before: Any, typed: Typed) -> Any:
        """A prefilled translation of what has been rewritten would ask another question, so it goes."""
        texts = {each: typed.text(f"{key}.{each}").strip() for each in AUTHORS_LANGUAGES}
        old = [text.strip() for _, text in self.write(key, before, typed.language)]
        kept = [each for each, was in zip(texts, old, strict=True) if texts[each] == was]
        if all(old) and all(texts.values()) and len(kept) == 1 and not typed.text("keep_translations"):
            text = texts[kept[0]]
            typed.untranslated[text] = typed.is_prefilled(text)
            if typed.untranslated[text]:
                del texts[kept[0]]
        return {each: text for each, text in texts.items() if text} or None


@dataclass(frozen=True)
class Table(Part):
    parts: Mapping[str, Part]

    def write(self, key: str, value: Any, language: Language) -> Written:
        for name, part in self.parts.items():
            yield from part.write(f"{key}.{name}".lstrip("."), (value or {}).get(name), language)

    def read(self, key: str, before: Any, typed: Typed) -> Any:
        table = dict(before or {})
        for name, part in self.parts.items():
            table[name] = part.read(f"{key}.{name}".lstrip("."), table.get(name), typed)
        return {name: value for name, value in table.items() if value is not None} or None


@dataclass(frozen=True)
class Items(Part):
    """A list. An item's id is the place that it had when the editor opened. Blank ones are skipped."""

    item: Part

    def write(self, key: str, value: Any, language: Language) -> Written:
        for number, each in enumerate(value or ()):
            yield key, str(number)
            yield from self.item.write(f"{key}.{number}", each, language)

    def read(self, key: str, before: Any, typed: Typed) -> Any:
        old = {str(number): each for number, each in enumerate(before or ())}
        items: list[Any] = []
        for name in typed.items(key):
            if item := self.item.read(f"{key}.{name}", old.get(name), typed):
                typed.places[f"{key}.{len(items)}"] = f"{key}.{name}"
                items.append(item)
        return items or (None if before else before)


class Leaves(Part):
    """Data that keeps its shape, such as a linkage, with a box for each number or formula in it."""

    def write(self, key: str, value: Any, language: Language) -> Written:
        for path, leaf in leaves(value, (key,)):
            yield box_name(path), _leaf_text(leaf, language)

    def read(self, key: str, before: Any, typed: Typed) -> Any:
        if typed.text(f"omit.{key}"):
            return None
        tree = deepcopy({key: before})
        for path, leaf in leaves(before, (key,)):
            text = typed.values.get(box_name(path))
            if text is not None and text != _leaf_text(leaf, typed.language):
                holder: Any = tree
                for step in path[:-1]:
                    holder = holder[step]
                holder[path[-1]] = text.strip()
                # A link's name or a label is text, though it may look like a number.
                if path[-1] not in ("link", "on", "label", *AUTHORS_LANGUAGES):
                    with suppress(InputError):
                        holder[path[-1]] = read_number(text, typed.language)
        return tree[key]


def leaves(value: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Each number and text in nested data, with the keys that lead to it."""
    if isinstance(value, Mapping | list):
        for key, inner in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from leaves(inner, (*path, key))
    elif value is not None and not isinstance(value, bool):
        yield path, value


def box_name(path: Path) -> str:
    return ".".join(map(str, path))


def _leaf_text(leaf: Any, language: Language) -> str:
    return " ".join(leaf.splitlines()) if isinstance(leaf, str) else write_number(leaf, language)


def rearrange(boxes: Boxes, action: str) -> str:
    """Does what a button asks: `add:steps`, `remove:steps.2` or `raise:steps.2`. Returns the key to show."""
    verb, _, key = action.partition(":")
    if verb in ("add", "add-choice"):
        # Above any place that the list had, so that it inherits nothing from an item that was removed.
        used = (int(name) for name in boxes.getlist(key) if name.isdecimal() and len(name) < 9)
        name = str(max([MOST_ITEMS, *used]) + 1)
        boxes.add(key, name)
        if verb == "add-choice":
            boxes.setlist(f"{key}.{name}.options", ["0", "1"])
            # No formula reads a choice, so its author need not name it.
            taken = set(boxes.values())
            boxes[f"{key}.{name}.name"] = next(free for n in count(1) if (free := f"choice{n}") not in taken)
        return f"{key}.{name}"
    holder, _, name = key.rpartition(".")
    names = boxes.getlist(holder)
    if verb not in ("remove", "raise") or name not in names:
        return ""
    place = names.index(name)
    names.remove(name)
    if verb == "raise":
        names.insert(max(place - 1, 0), name)
    del boxes[holder]
    boxes.update([(holder, each) for each in names])
    return key if verb == "raise" else holder
