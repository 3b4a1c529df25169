"""The editor's boxes read back into a problem, through the schema of problem files."""

import re
from collections.abc import Callable
from typing import Any

from marshmallow import ValidationError, validate

from app.bank.editor_boxes import SETTINGS, Boxes, scale_of
from app.bank.number_boxes import read_number, read_numbers
from app.errors import InputError
from app.language import AUTHORS_LANGUAGES, Language, Text, phrase
from app.problems import Problem, dump_problem
from app.problems.family import Parameter
from app.problems.schemas import PolicySchema, ProblemSchema
from app.validation import faults

_NOTHING_ASKED = phrase("Ask for at least one result.")
_NOTHING_TICKED = phrase("Tick at least one option.")


class EditorForm:
    """`problem` is None while there are `errors`, which are filed by box or by group of boxes.

    What the boxes cannot express, such as the slug, stays as it is in `base`.
    """

    def __init__(self, base: Problem, values: Boxes, language: Language) -> None:
        self.base = base
        self.values = values
        self.language = language
        self.errors: dict[str, Text] = {}
        self._before = dump_problem(base)
        self.problem = self._load()

    def _load(self) -> Problem | None:
        definition = self._definition()
        if self.errors:
            return None
        try:
            problem: Problem = ProblemSchema().load(definition)
        except ValidationError as error:
            for key, reason in faults(error.messages):
                self._note(re.sub(r"^tags\..*", "tags", key), reason)
            return None
        return problem

    def _definition(self) -> dict[str, Any]:
        family = self.base.family
        uses = {name: self._text(f"use.{name}") for name in family.fields}
        asked = [name for name, use in uses.items() if use == "ask"]
        if not asked:
            self.errors["ask"] = _NOTHING_ASKED
        givens = {parameter.name: self._given(parameter) for parameter in family.parameters}
        return self._before | {
            "title": {language: self._text(f"title.{language}") for language in AUTHORS_LANGUAGES},
            "statement": {language: self._text(f"statement.{language}") for language in AUTHORS_LANGUAGES},
            "tags": list(dict.fromkeys(filter(None, map(str.strip, self._text("tags").split(","))))),
            "length_unit": self._text("length_unit"),
            "speed_unit": self._text("speed_unit"),
            "givens": {name: allowed for name, allowed in givens.items() if allowed is not None},
            "ask": asked,
            "show": [name for name, use in uses.items() if use == "show"],
            "grading": self._grading(asked),
        }

    def _given(self, parameter: Parameter) -> Any:
        key = f"givens.{parameter.name}"
        if parameter.options:
            return self._options(parameter, key)
        match self._text(f"{key}.kind"):
            case "range":
                span = {part: self._read(f"{key}.{part}") for part in ("min", "max", "step")}
                return span | {"either_sign": f"{key}.either_sign" in self.values}
            case "fixed":
                return self._read(f"{key}.values")
            case "list":
                return self._read(f"{key}.values", read_numbers)
        return None

    def _options(self, parameter: Parameter, key: str) -> list[str] | None:
        ticked = self.values.getlist(f"{key}.values")
        if not ticked and parameter.default is None:
            self.errors[key] = _NOTHING_TICKED
        # A file may order its options, or repeat one to make it likelier.
        before = self._before["givens"].get(parameter.name)
        return before if isinstance(before, list) and set(before) == set(ticked) else ticked or None

    def _grading(self, asked: list[str]) -> dict[str, Any]:
        before = self.base.policy.weights
        weights = {name: self._read(f"grading.weights.{name}") for name in asked}
        return {name: self._setting(name) for name in SETTINGS} | {
            "tolerance": self.base.policy.tolerance,
            "weights": {name: w for name, w in weights.items() if w != 1 or name in before},
        }

    def _setting(self, name: str) -> Any:
        """Checked here as well, so that the limits of a percentage are stated in per cent."""
        key, scale = f"grading.{name}", scale_of(name)
        if (typed := self._read(key)) is None:
            return None
        limits: Any = PolicySchema().fields[name].validators[0]
        scaled = (round(limits.min * scale), round(limits.max * scale))
        try:
            validate.Range(*scaled, min_inclusive=limits.min_inclusive)(typed)
        except ValidationError as error:
            self._note(key, next(faults(error.messages))[1])
        return read_number(self._text(key), self.language, scale)

    def _read(self, key: str, reader: Callable[[str, Language], Any] = read_number) -> Any:
        try:
            return reader(self._text(key), self.language)
        except InputError as error:
            self.errors[key] = error.message
            return None

    def _text(self, key: str) -> str:
        return self.values.get(key, "").replace("\r\n", "\n")

    def _note(self, key: str, reason: Text) -> None:
        self.errors.setdefault(key, reason)
