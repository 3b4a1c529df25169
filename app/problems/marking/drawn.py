"""Marking what is drawn. The field's own kind says how near is near enough, and what is wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from app.problems.family import Miss, Mistake, Values

if TYPE_CHECKING:
    from app.problems.drawn.answer import Drawing


@dataclass(frozen=True)
class Nearness:
    drawing: "Drawing"
    givens: Values
    # The policy's relative tolerance, as a share of the sheet.
    share: float

    def accepts(self, value: str, key: str) -> bool:
        return self._gap(value, key) <= 1

    def clash(self, drawn: Values) -> Miss | None:
        return self.drawing.clash(self.drawing.scenes.of(self.givens), drawn)

    def cause(self, value: str, forms: Sequence[tuple[Mistake, str]], chain: Values) -> Miss:
        """The nearest of these known mistakes that it could be, or else what it breaks in its own chain."""
        near = [(gap, n) for n, (_, wrong) in enumerate(forms) if (gap := self._gap(value, wrong)) <= 1]
        if near:
            mistake, _ = forms[min(near)[1]]
            return Miss(mistake.message, mistake.code)
        return self.drawing.fault(self.drawing.scenes.of(self.givens), value, chain)

    def _gap(self, value: str, key: str) -> float:
        return self.drawing.gap(self.drawing.scenes.of(self.givens), value, key, self.share)
