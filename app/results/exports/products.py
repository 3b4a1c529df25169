"""Which platform a gradebook came from, and what that platform's importer insists on."""

import re
from collections.abc import Sequence
from enum import StrEnum
from fractions import Fraction

from app.sheets import normalised_heading
from app.sheets.text_writer import plain_number

MOODLE_HEADING = re.compile(
    r"(?:[^:]{1,30}: ?)?(?P<title>.*?) ?\((?:real|(?P<percent>percentage|porcentaje))\)", re.IGNORECASE
)
DOWNLOAD_TIME = re.compile("last downloaded .*|ultima descarga .*")
END_OF_LINE = re.compile("end of line indicator|indicador de fin(al)? de linea")
# Canvas takes any heading that holds one of these for a total of its own, and skips the column.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override(?! Points)) (Score|Points|Grade)")
_BRACKETS = str.maketrans("（）［］：", "()[]:")
_LONGEST_HEADING = 400


def plain_heading(heading: str) -> str:
    """With single spaces and plain brackets, whatever the platform's language puts there."""
    return " ".join(heading[:_LONGEST_HEADING].translate(_BRACKETS).split())


class Product(StrEnum):
    CANVAS = "canvas"
    MOODLE = "moodle"
    BRIGHTSPACE = "brightspace"
    OTHER = "other"

    @classmethod
    def of(cls, headings: Sequence[str]) -> "Product":
        keys = [normalised_heading(heading) for heading in headings]
        if any(END_OF_LINE.fullmatch(key) or " points grade numeric " in key for key in keys):
            return cls.BRIGHTSPACE
        if any(map(DOWNLOAD_TIME.fullmatch, keys)) or any(map(MOODLE_HEADING.fullmatch, headings)):
            return cls.MOODLE
        is_canvas = any("sis" in key.split() for key in keys) or keys[:3] == ["student", "id", "section"]
        return cls.CANVAS if is_canvas else cls.OTHER

    def readable(self, heading: str) -> str:
        """The heading, or one like it that the importer does not skip."""
        return _CANVAS_TOTAL.sub(r"\1-\2", heading) if self is Product.CANVAS else heading

    def new_heading(self, title: str, out_of: Fraction) -> str:
        if self is Product.BRIGHTSPACE:
            return f"{title} Points Grade <Numeric MaxPoints:{plain_number(round(out_of, 2))}>"
        return self.readable(title)
