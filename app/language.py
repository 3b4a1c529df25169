"""Sentences and numbers in both languages, for code that runs without Flask."""

import math
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "es"]
LANGUAGES: tuple[Language, ...] = ("en", "es")


@dataclass(frozen=True, slots=True)
class Text:
    """One sentence in English and Spanish. Neither can be left out."""

    en: str
    es: str

    @classmethod
    def same(cls, text: str) -> "Text":
        """For symbols, which need no translation."""
        return cls(text, text)

    def to(self, language: Language) -> str:
        return self.es if language == "es" else self.en

    def format(self, **values: object) -> "Text":
        """Fill `{placeholders}`. A Text or a float is written in each sentence's own language."""
        return Text(self._filled("en", values), self._filled("es", values))

    def _filled(self, language: Language, values: dict[str, object]) -> str:
        return self.to(language).format(**{name: _written(v, language) for name, v in values.items()})


def join(separator: str, parts: list[Text]) -> Text:
    return Text(separator.join(part.en for part in parts), separator.join(part.es for part in parts))


def format_number(value: float, language: Language, figures: int = 6) -> str:
    """A true minus sign, the language's decimal mark, and no grouping that could be misread."""
    if value == 0:
        return "0"
    if not math.isfinite(value) or not 1e-6 <= abs(value) < 1e12:
        digits = f"{value:.{figures}g}"
    else:
        decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
        digits = f"{value:.{decimals}f}"
        if "." in digits:
            digits = digits.rstrip("0").rstrip(".")
    digits = digits.replace("-", "−")
    return digits.replace(".", ",") if language == "es" else digits


def number_text(value: float, figures: int = 6) -> Text:
    return Text(format_number(value, "en", figures), format_number(value, "es", figures))


def _written(value: object, language: Language) -> object:
    if isinstance(value, Text):
        return value.to(language)
    return format_number(value, language) if isinstance(value, float) else value
