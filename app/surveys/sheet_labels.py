"""Labels whose ratings cannot be told, and the ratings that an instructor gives them."""

import re
from collections.abc import Iterable, Mapping

from app.errors import InputError
from app.language import Text, phrase
from app.surveys.sheet_cells import words_in

# The rating of each label, by the label in lower case. None counts it as skipped.
Labels = Mapping[str, int | None]
MOST_LABELS = 40

_ORDER_THEM = phrase("{fault} Say which rating each label is: {labels}.")
_NOT_A_LABEL = phrase(
    "A label is given as its rating from 1 to 5 (or 0 to skip it), a colon and its words: 1:Never."
)


class UnclearLabels(InputError):
    """Holds every label of the sheet's ratings, with the rating that its words suggest."""

    def __init__(self, fault: Text, labels: Iterable[str]) -> None:
        self.fault = fault
        self.suggested = {label: (wording := words_in(label)) and wording.rating for label in labels}
        super().__init__(
            _ORDER_THEM.format(fault=fault, labels=", ".join(f"“{each}”" for each in self.suggested))
        )


def read_labels(given: Iterable[str]) -> Labels:
    """Reads texts such as "1:Never"."""
    labels = {}
    for text in given:
        match = re.fullmatch(r"([0-5]):(.+)", text, re.DOTALL)
        if match is None:
            raise InputError(_NOT_A_LABEL)
        labels[label_key(match[2])] = int(match[1]) or None
    return labels


def label_key(label: str) -> str:
    return " ".join(label.casefold().split())


def rival_labels(cells: Iterable[str]) -> tuple[str, str] | None:
    """Finds two labels that get one rating and are different steps, such as "Agree" and "Somewhat agree"."""
    steps: dict[tuple[int, str], tuple[str, str]] = {}
    for cell in cells:
        if (wording := words_in(cell)) and not any(map(str.isdigit, cell)):
            degree, other = steps.setdefault((wording.rating, wording.pole), (wording.degree, cell))
            if degree != wording.degree:
                return other, cell
    return None
