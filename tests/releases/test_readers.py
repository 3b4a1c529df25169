"""Calls written against the first release's grader and survey reader, with that release's results."""

import pytest

from app.errors import InputError
from app.grader import NumberFormat
from app.grader.arithmetic import calculate, expand_minutes
from app.grader.unit_names import split_unit
from app.sheets import Row
from app.surveys.sheet_columns import Column


def test_minutes_of_arc_are_expanded_and_calculated():
    assert calculate(expand_minutes("12°30'"), "deg", NumberFormat("deg"), "en") == 12.5


def test_a_fields_typical_size_is_converted_to_the_unit_that_was_typed():
    field = NumberFormat("mm", typical=1200)
    assert [calculate("1,250", unit, field, "en") for unit in ("mm", "m")] == [1250, 1.25]


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("955 r.p.m.", "955", "rpm"),
        ("955 rev/min", "955", "rev/min"),
        ("3 rpm/min", "3", "rev/min^2"),
        ("76.41/s", "76.41", "rad/s"),
        ("2 ms^-1", "2", "m/s"),
        ("2*3 pulgadas por segundo al cuadrado", "2*3", "in/s^2"),
        ("12.5", "12.5", None),
        ("5 kg", "5 kg", None),
    ],
)
def test_a_unit_is_split_off_without_a_field(text, number, unit):
    assert split_unit(text) == (number, unit)


@pytest.mark.parametrize("text", ["5 hz", "5/min"])
def test_a_unit_that_could_count_turns_is_asked_back(text):
    with pytest.raises(InputError, match="turns or radians"):
        split_unit(text)


def test_a_column_is_made_from_its_one_heading():
    column = Column(0, "Clear hints", [Row(2, ["4"]), Row(3, [""]), Row(4, ["Strongly agree"])])
    assert (column.label, column.ratings()) == ("A (Clear hints)", [4, None, 5])
    with pytest.raises(InputError, match="is not a rating"):
        Column(index=0, heading="Clear hints", rows=[Row(2, ["7"])]).ratings()
