"""The solver's results as aligned columns, in the terminal's language."""

from app.cli.terminal import terminal_language
from app.language import format_number, phrase

_UNDEFINED = "—"
_NOISE = 1e-12
BRANCHES = {
    "open": phrase("open"),
    "crossed": phrase("crossed"),
    "right": phrase("right"),
    "left": phrase("left"),
}


def angle_cell(angle: float) -> str:
    return format_number(round(angle, 3) % 360, terminal_language())


def number_cells(values: list[float | None], figures: int = 6) -> list[str]:
    """What is only rounding beside the largest of its kind is written as 0."""
    floor = _NOISE * max((abs(value) for value in values if value is not None), default=0)
    return [
        _UNDEFINED
        if value is None
        else format_number(value if abs(value) > floor else 0, terminal_language(), figures)
        for value in values
    ]


def table(names: list[str], *columns: list[str]) -> list[str]:
    padded = [[name.ljust(max(map(len, names))) for name in names]]
    padded += [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
    return ["  " + "  ".join(row) for row in zip(*padded, strict=True)]
