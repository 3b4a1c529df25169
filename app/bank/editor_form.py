"""The editor's boxes read back into a problem, through the schema of problem files."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from marshmallow import ValidationError, validate

from app.bank.editor_boxes import GIVEN, PICTURE, SETTINGS, outline, scale_of
from app.bank.editor_parts import Boxes, Typed
from app.bank.editor_units import EditorUnits
from app.bank.number_boxes import read_number, read_numbers
from app.bank.pasted_rows import Column, read_rows
from app.errors import InputError
from app.language import Language, phrase
from app.problems import Problem, dump_problem, load_problem
from app.problems.family import Parameter
from app.problems.schemas import PolicySchema, ProblemSchema
from app.validation import faults

MOST_SUSPECTS = 12

_SPOILS = phrase("These values are the cause: with the earlier ones, the linkage assembles as it should.")
_NOTHING_ASKED = phrase("Ask for at least one result.")
_NOTHING_TICKED = phrase("Tick at least one option.")
_NO_NAME = phrase("Give it a name, such as r or N2.")
_NAME_TAKEN = phrase("Another given has this name.")
_NO_ALT = phrase("Say what the picture shows, for those who cannot see it.")


class EditorForm:
    """`problem` is None while there are `errors`, which are filed by box or by group of boxes.

    What the boxes cannot express, such as the slug, stays as it is in `base`.
    """

    def __init__(
        self,
        base: Problem,
        values: Boxes,
        language: Language,
        is_prefilled: Callable[[str], bool] = lambda text: False,
    ) -> None:
        self.base = base
        self.typed = Typed(values, language, is_prefilled)
        self.errors = self.typed.errors
        # Where the steps are the author's own, it is known only once they have been read.
        self.family = None if base.definition else base.family
        self.units = EditorUnits(base, values)
        self.columns: list[str] = []
        self.results: list[str] = []
        self._before = dump_problem(base)
        self.problem = self._load()

    def unit_of(self, name: str) -> str:
        """Returns the symbol of a given's unit, as the boxes now have it."""
        return self.units.of((self.family or self.base.family).parameters_by_name.get(name))

    def _load(self) -> Problem | None:
        definition = self._definition()
        if self.base.definition and not self.errors:
            # A step may have been renamed, or added, since the results were chosen.
            built = self._loaded(definition | {"ask": self._used("ask") or None, "show": self._used("show")})
            # Drawn results exist only while asked, so those of the problem as it was are tried first.
            for ask in (self._before.get("ask"), None):
                if self.errors.keys() & {"ask", "show"}:
                    self.errors.clear()
                    built = self._loaded(definition | {"ask": ask})
            self.family = built.family if built else None
            if self.errors.keys() & {"linkage", "linkage.near"}:
                self._blame_a_range(definition)
        if self.family:
            definition |= self._marking()
        return None if self.errors else self._loaded(definition)

    def _blame_a_range(self, definition: dict[str, Any]) -> None:
        """A linkage that no longer assembles may do so again with one given as it was."""
        before, now = self._before["givens"], definition["givens"]
        changed = [name for name in now if before.get(name, now[name]) != now[name]]
        for name in changed[:MOST_SUSPECTS]:
            with suppress(InputError):
                load_problem(_given_keys(definition | {"givens": now | {name: before[name]}}))
                self.errors[self._box_of(f"givens.{name}")] = _SPOILS

    def _loaded(self, definition: dict[str, Any]) -> Problem | None:
        try:
            problem: Problem = ProblemSchema().load(_given_keys(definition))
        except ValidationError as error:
            for key, reason in faults(error.messages):
                self.errors.setdefault(self._box_of(key), reason)
            return None
        return problem

    def _box_of(self, key: str) -> str:
        key, done = re.sub(r"^(tags|rows|conditions)\..*", r"\1", key), ""
        for part in key.split("."):
            done = f"{done}.{part}".lstrip(".")
            done = self.typed.places.get(done, done)
        return done

    def _definition(self) -> dict[str, Any]:
        typed = self.typed
        definition: dict[str, Any] = outline(self.base).read("", self._before, typed)
        names = self._names()
        rows = self._rows(names)
        self.columns = list(rows[0]) if rows else []
        givens = {name: self._given(name, key) for name, key in names.items()}
        return definition | {
            "typeset": bool(typed.text("typeset")),
            "tags": list(dict.fromkeys(filter(None, map(str.strip, typed.text("tags").split(","))))),
            "length_unit": typed.text("length_unit"),
            "speed_unit": typed.text("speed_unit"),
            "pictures": {name: self._picture(name) for name in typed.items("pictures")},
            "givens": {name: given for name, given in givens.items() if given is not None},
            "rows": rows,
            **dict.fromkeys(("ask", "show", "grading")),
        }

    def _picture(self, name: str) -> Any:
        key = f"pictures.{name}"
        before = self._before.get("pictures", {}).get(name, {})
        uploaded = {"data": data} if (data := self.typed.text(f"{key}.data")) else {}
        picture = (PICTURE.read(key, before, self.typed) or {}) | uploaded
        if "alt" not in picture:
            self.errors[f"{key}.alt"] = _NO_ALT
        return picture

    def _names(self) -> dict[str, str]:
        """Maps each given's name to the key of its boxes."""
        if not self.base.definition:
            return {name: f"givens.{name}" for name in self.base.family.parameters_by_name}
        names: dict[str, str] = {}
        for key in (f"givens.{each}" for each in self.typed.items("givens")):
            name = self.typed.text(f"{key}.name").strip()
            if name and name not in names:
                names[name] = self.typed.places[f"givens.{name}"] = key
            elif name or any(self.typed.text(f"{key}.{part}") for part in ("min", "max", "values")):
                self.errors[f"{key}.name"] = _NAME_TAKEN if name else _NO_NAME
        return names

    def _rows(self, names: dict[str, str]) -> list[dict[str, Any]]:
        columns = []
        for name, key in names.items():
            known = self.base.family.parameters_by_name.get(name)
            unit = self.typed.values.get(f"{key}.unit", "").strip() or self.units.id_of(known)
            labels = (known.label.en, known.label.es) if known else ()
            columns.append(Column(name, unit, labels, bool(known and known.options)))
        try:
            return read_rows(self.typed.text("rows"), columns, self.typed.language)
        except InputError as error:
            self.errors["rows"] = error.message
            return []

    def _given(self, name: str, key: str) -> Any:
        # Rows that cannot be read may well hold this given.
        allowed = None if name in self.columns or "rows" in self.errors else self._range(name, key)
        if not self.base.definition:
            return allowed
        before = self._before["givens"].get(key.removeprefix("givens."))
        said = {part: before[part] for part in GIVEN.parts if isinstance(before, dict) and part in before}
        if not (details := GIVEN.read(key, said, self.typed)):
            return allowed
        if allowed is None or isinstance(allowed, dict):
            return (allowed or {}) | details
        return {"values" if isinstance(allowed, list) else "value": allowed} | details

    def _range(self, name: str, key: str) -> Any:
        typed, parameter = self.typed, self.base.family.parameters_by_name.get(name)
        if parameter and parameter.options:
            return self._options(parameter, key)
        match typed.text(f"{key}.kind"):
            case "range":
                span = {part: typed.number(f"{key}.{part}") for part in ("min", "max", "step")}
                return span | {"either_sign": f"{key}.either_sign" in typed.values}
            case "fixed":
                return typed.number(f"{key}.values")
            case "list":
                return typed.number(f"{key}.values", read_numbers)
        return None

    def _options(self, parameter: Parameter, key: str) -> list[str] | None:
        ticked = self.typed.values.getlist(f"{key}.values")
        if not ticked and parameter.default is None:
            self.errors[key] = _NOTHING_TICKED
        # A file may order its options, or repeat one to make it likelier.
        before = self._before["givens"].get(parameter.name)
        return before if isinstance(before, list) and set(before) == set(ticked) else ticked or None

    def _used(self, use: str) -> list[str]:
        boxes = self.typed.values.items()
        return [key.removeprefix("use.") for key, text in boxes if key.startswith("use.") and text == use]

    def _marking(self) -> dict[str, Any]:
        family, values = self.family or self.base.family, self.typed.values
        for name in family.fields:
            values.setdefault(
                f"use.{name}", "ask" if name in (family.usual_fields or family.fields) else "omit"
            )
            values.setdefault(f"grading.weights.{name}", "1")
        shown = [name for name in self._used("show") if name in family.fields]
        # A hidden step has no place among the results, unless a file hands it over.
        askable = family.usual_fields if family.authored else family.fields
        self.results = [name for name in family.fields if name in askable or name in shown]
        asked = [name for name in self._used("ask") if name in askable]
        if not asked:
            self.errors["ask"] = _NOTHING_ASKED
        before = self._before["grading"]
        weights = {name: self.typed.number(f"grading.weights.{name}") for name in asked}
        rules = {name: rule for name in PolicySchema().fields if (rule := values.get(f"grading.{name}"))}
        grading = before | rules | {name: self._setting(name) for name in SETTINGS}
        grading["weights"] = {name: w for name, w in weights.items() if w != 1 or name in before["weights"]}
        return {"ask": asked, "show": shown, "grading": grading}

    def _setting(self, name: str) -> Any:
        """A setting is checked here as well, so that the limits of a percentage are stated in per cent."""
        key, scale = f"grading.{name}", scale_of(name)
        if (typed := self.typed.number(key)) is None:
            return None
        limits: Any = PolicySchema().fields[name].validators[0]
        scaled = (round(limits.min * scale), round(limits.max * scale))
        try:
            validate.Range(*scaled, min_inclusive=limits.min_inclusive)(typed)
        except ValidationError as error:
            self.errors[key] = next(faults(error.messages))[1]
        return read_number(self.typed.text(key), self.typed.language, scale)


def _given_keys(definition: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in definition.items() if value is not None}
