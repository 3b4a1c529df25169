"""A step whose answer is one or several options, of which the right ones may depend on the givens."""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

from app.errors import InputError
from app.grader import ChoiceFormat, Option
from app.grader.formulas import Formula
from app.language import AUTHORS_LANGUAGES, Text, join, phrase
from app.problems.authored import lines
from app.problems.authored.scope import Scope, under
from app.problems.family import Field, Line, Step, UndefinedError, Values
from app.problems.quantities import CHOICE

LONGEST_OPTION = 300

_TWICE = phrase("two options have this text")
_TOO_LONG = phrase("an option can have {limit} characters at most")
_NEVER_RIGHT = phrase("at least one option must be right, always or under a condition")
_SEVERAL_RIGHT = phrase("more than one option is always right, so several must be true")
_NONE_RIGHT = phrase("No option of {name} is right for these givens.")
_MANY_RIGHT = phrase("More than one option of {name} is right for these givens.")
_NUDGE = phrase("Test each option in turn against what you are given, and rule out those that fail.")
_QUESTION = phrase("Question {number}")
_RIGHT = phrase("Right: {label}")
_WRONG = phrase("Wrong: {label}")


class Choice:
    def __init__(self, data: Mapping[str, Any], scope: Scope) -> None:
        """Raises ValidationError."""
        self.data, self.scope, self.name = data, scope, data["name"]
        self.options: dict[str, Mapping[str, Any]] = {}
        self.conditions: dict[str, Formula] = {}
        for place, option in enumerate(data["options"]):
            with under("options", place, "label"):
                self._check_label(option["label"])
            self.options[value := _value_of(option["label"])] = option
            if isinstance(option["right"], str):
                with under("options", place, "right"):
                    self.conditions[value] = scope.condition(option["right"])
        self.always = [value for value, option in self.options.items() if option["right"] is True]
        self.several: bool = data.get("several", len(self.always) > 1)
        with under("options"):
            if not (self.always or self.conditions):
                raise InputError(_NEVER_RIGHT)
            if self.always[1:] and not self.several:
                raise InputError(_SEVERAL_RIGHT)

    def step(self, skill: str, number: int) -> Step:
        label = self.data.get("label") or Text.same(self.name)
        # A title is plain text, so a question with mathematics or givens is stated below it.
        is_plain = {"$", "{"}.isdisjoint(label.en + label.es)
        # Sorted, so that the order in which the author listed them is lost.
        options = tuple(Option(value, self.options[value]["label"]) for value in sorted(self.options))
        answer_format = ChoiceFormat(options, self.several, shuffled=True)
        return Step(
            name=self.name,
            title=label if is_plain else _QUESTION.format(number=number),
            skill=skill,
            fields=(Field(self.name, CHOICE, label, answer_format=answer_format, remark=self._feedback),),
            uses=self.scope.steps_read(*self.conditions.values()),
            compute=lambda values: (self._key(values),),
            nudge=self.data.get("hint", _NUDGE),
            # Its conditions are the answer, so no hint may show them.
            equations=lambda _: (),
            worked=lambda values: [*([] if is_plain else [label]), *self._worked(values)],
            hint_levels=1,
        )

    def _check_label(self, label: Text) -> None:
        for language in AUTHORS_LANGUAGES:
            if len(label.to(language)) > LONGEST_OPTION:
                raise InputError(_TOO_LONG.format(limit=LONGEST_OPTION))
            if any(label.to(language) == other["label"].to(language) for other in self.options.values()):
                raise InputError(_TWICE)

    def _key(self, values: Values) -> str:
        right = self.always + [v for v, each in self.conditions.items() if self.scope.holds(each, values)]
        if not right or (right[1:] and not self.several):
            raise UndefinedError((_MANY_RIGHT if right else _NONE_RIGHT).format(name=self.name))
        return ",".join(sorted(right))

    def _feedback(self, answer: str) -> Text | None:
        chosen = [value for value in answer.split(",") if "feedback" in self.options[value]]
        said = [self._with_feedback(v) if self.several else self.options[v]["feedback"] for v in chosen]
        return join(" ", said) if said else None

    def _worked(self, values: Values) -> Iterator[Line]:
        if said := self.data.get("explanation") or self.data.get("hint"):
            yield said
        right = values[self.name].split(",")
        for value in right:
            yield _RIGHT.format(label=self._with_feedback(value))
            if (condition := self.conditions.get(value)) and "explanation" not in self.data:
                yield lines.equation(lines.filled(condition.tree, values, self.scope.units(condition)))
        for value, option in self.options.items():
            if value not in right and "feedback" in option:
                yield _WRONG.format(label=self._with_feedback(value))

    def _with_feedback(self, value: str) -> Text:
        option = self.options[value]
        return join(" — ", [option[key] for key in ("label", "feedback") if key in option])


def _value_of(label: Text) -> str:
    """An option's stored value, which tells neither whether it is right nor where the author listed it."""
    return "".join(chr(ord("a") + byte % 26) for byte in hashlib.sha256(label.en.encode()).digest()[:8])
