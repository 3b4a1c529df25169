"""A family's givens and results as the rows of the editor and the preview."""

from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from app.bank.editor_parts import box_name, leaves
from app.problems.family import ORDER, Family, Field, Parameter
from app.problems.quantities import LENGTH
from app.problems.statement import render_line
from app.problems.symbols import symbol_of
from app.web.i18n import say

# A list of numbers is a point, or one at a distance and an angle from it.
_PLACES = {0: "x", 1: "y", 2: "r", 3: "θ"}


@dataclass(frozen=True)
class Row:
    """A given or a result, with the attributes that the worksheet's macros read."""

    name: str
    symbol: Markup | None
    label: str
    link: int | None
    declared: Parameter | Field

    @property
    def key(self) -> str:
        return f"givens.{self.name}"

    @property
    def may_be_negative(self) -> bool:
        return self.declared.quantity is not LENGTH


def given_rows(family: Family) -> list[Row]:
    return [_row(parameter.name, parameter) for parameter in family.parameters if parameter.name != ORDER]


def result_rows(family: Family) -> dict[str, list[Row]]:
    """Groups the results by the title of their branch, which is empty for those that branches share."""
    titles = {branch.name: say(branch.label) for branch in family.branches}
    groups: dict[str, list[Row]] = {}
    for name, field in family.fields.items():
        branch = name.removesuffix(field.name).removesuffix(".")
        groups.setdefault(titles.get(branch, ""), []).append(_row(name, field))
    return groups


def leaf_rows(key: str, data: Any) -> dict[str, list[tuple[str, str]]]:
    """The boxes of a linkage or a figure, each with its label, in a row for each link, pivot or shape."""
    rows: dict[str, list[tuple[str, str]]] = {}
    for path, _ in leaves(data, (key,)):
        depth = min(3, max(2, len(path) - 1))
        label = [*path[depth:-1], path[-1] if "where" in path else _PLACES.get(path[-1], path[-1])]
        rows.setdefault(box_name(path[:depth]), []).append((box_name(path), " ".join(map(str, label))))
    return rows


def _row(name: str, declared: Parameter | Field) -> Row:
    symbol = symbol_of(declared.name)
    if symbol:
        return Row(name, symbol.html, say(declared.label), declared.link, declared)
    return Row(name, None, render_line(say(declared.label), {}), declared.link, declared)
