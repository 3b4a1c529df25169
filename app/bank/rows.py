"""A family's givens and results as the rows of the editor and the preview."""

from dataclasses import dataclass

from markupsafe import Markup

from app.problems.family import Family, Field, Parameter
from app.problems.quantities import LENGTH
from app.problems.symbols import symbol_of
from app.web.i18n import say


@dataclass(frozen=True)
class Row:
    """In the shape that the worksheet's macros name."""

    name: str
    symbol: Markup | None
    label: str
    link: int | None
    declared: Parameter | Field

    @property
    def may_be_negative(self) -> bool:
        return self.declared.quantity is not LENGTH


def given_rows(family: Family) -> list[Row]:
    return [_row(parameter.name, parameter) for parameter in family.parameters]


def result_rows(family: Family) -> dict[str, list[Row]]:
    """By the title of their branch, which is empty for those that the branches share."""
    titles = {branch.name: say(branch.label) for branch in family.branches}
    groups: dict[str, list[Row]] = {}
    for name, field in family.fields.items():
        branch = name.removesuffix(field.name).removesuffix(".")
        groups.setdefault(titles.get(branch, ""), []).append(_row(name, field))
    return groups


def _row(name: str, declared: Parameter | Field) -> Row:
    symbol = symbol_of(declared.name)
    return Row(name, symbol.html if symbol else None, say(declared.label), declared.link, declared)
