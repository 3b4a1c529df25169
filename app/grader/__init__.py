"""Typed text -> quantity -> verdict. Knows no mechanism and no database.

>>> speed = read("955 rpm clockwise", NumberFormat("rad/s"), "en")
>>> round(speed.value, 1)
-100.0
>>> Tolerance(absolute=0, relative=0.01).accepts(speed.value, key=-100.5)
True
"""

from app.grader.dimensions import Dimension
from app.grader.equivalence import equivalent
from app.grader.expressions import Expression, parse_expression
from app.grader.formats import AnswerFormat, ChoiceFormat, DrawnFormat, ExpressionFormat, NumberFormat, Option
from app.grader.reading import Reading, Unreadable, read, read_together
from app.grader.tolerance import Tolerance
from app.grader.units import LENGTH_UNITS, Unit, convert, unit_meanings, unit_named, unit_symbol

__all__ = [
    "LENGTH_UNITS",
    "AnswerFormat",
    "ChoiceFormat",
    "Dimension",
    "DrawnFormat",
    "Expression",
    "ExpressionFormat",
    "NumberFormat",
    "Option",
    "Reading",
    "Tolerance",
    "Unit",
    "Unreadable",
    "convert",
    "equivalent",
    "parse_expression",
    "read",
    "read_together",
    "unit_meanings",
    "unit_named",
    "unit_symbol",
]
