"""CSV, TSV and pasted cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain

from app.decoding import decode_exactly, detect_encoding
from app.errors import InputError
from app.language import phrase
from app.sheets.limits import check_shape, filled_rows
from app.sheets.refusals import unsupported
from app.sheets.sheet import Sheet, TextFormat

# A tie goes to the earlier: commas also turn up inside names and numbers.
_SEPARATORS = "\t;,|"
_SAMPLE_LENGTH = 20_000
_END = "\x00"

_BINARY = phrase("This file holds bytes that are not text.")
_UNKNOWN_ENCODING = phrase(
    "This file's letters are in an encoding that it does not name. Save it as “CSV UTF-8” or as .xlsx."
)
_MARKUP = phrase("This is a web page or an XML file.")
_OPEN_QUOTE = phrase("Line {line} opens a quotation mark that is never closed, or holds too long a cell.")


def read_text(data: bytes) -> Sheet:
    encoding = detect_encoding(data)
    marked = decode_exactly(data, encoding)
    text = marked.lstrip("\ufeff").rstrip("\x00\x1a")
    if re.search(r"[\x00-\x08]", text):
        raise unsupported(_BINARY)
    if not encoding.startswith("utf") and _is_another_alphabet(text[:_SAMPLE_LENGTH]):
        raise InputError(_UNKNOWN_ENCODING, "unknown-encoding")
    if re.match(r"\s*<(\?xml|!doctype|html|table|meta|head)", text, re.IGNORECASE):
        raise unsupported(_MARKUP)
    named = re.match(r'"?sep=([\t;,|: ])"?[\t;,]*(\r\n|\r|\n)', text, re.IGNORECASE)
    text = text[named.end() :] if named else text
    sample = text[:_SAMPLE_LENGTH]
    separator = named[1] if named else _likeliest_separator(sample)
    line_end = re.search(r"\r\n|\r|\n", sample)
    text_format = TextFormat(
        encoding=encoding,
        byte_order_mark=marked.startswith("\ufeff"),
        separator=separator,
        line_end=line_end[0] if line_end else "\r\n",
        names_separator=bool(named),
        quotes_everything=bool(re.match(rf'("[^"]*")+({re.escape(separator)}("[^"]*")+)+[\r\n]', sample)),
        decimal_mark=_decimal_mark(sample, separator),
    )
    return Sheet(filled_rows(_records(text, separator, first_line=2 if named else 1)), text_format)


def _is_another_alphabet(sample: str) -> bool:
    """Cyrillic or Chinese read as Latin text gives whole words of accented letters."""
    runs = re.findall(r"[^\x00-\x7f]+", sample)
    return sum(len(run) for run in runs if len(set(run)) >= 4) > sum(map(len, runs)) / 2


def _likeliest_separator(sample: str) -> str:
    """The separator is the one that stands on the most lines, outside quotation marks."""
    lines = re.findall(r"[^\r\n]+", re.sub(r'"[^"]*"', "", sample))
    if _has_colons(lines):
        return ":"
    for separator in "\t;":  # Titles with commas may outnumber the rows of a short table.
        table = lines[next((place for place, line in enumerate(lines) if separator in line), len(lines)) :]
        if len(table) > 1 and "," not in table[0] and all(separator in line for line in table):
            return separator
    counts = {separator: sum(separator in line for line in lines) for separator in _SEPARATORS}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","


def _has_colons(lines: list[str]) -> bool:
    """Moodle can separate by colons. Those part the headings and the first row alike, as a time's do not."""
    heading, row, *_ = [*lines, "", ""]
    is_alone = heading.count(":") > max(1, *map(heading.count, _SEPARATORS))
    return is_alone and heading.count(":") == row.count(":") and not re.search(r"\d:\d\d|://", heading)


def _decimal_mark(sample: str, separator: str) -> str:
    """The mark is that of the file's own numbers, or else the one that Excel pairs with the separator."""
    edge = re.escape(separator) + r"\r\n"
    marks = re.findall(
        rf'(?<![^ {edge}])(?:"-?\d+([.,])\d+"|-?\d+(?![{edge}])([.,])\d+)(?![^{edge}])', sample
    )
    found = [quoted or bare for quoted, bare in marks]
    if not found:
        return "," if separator == ";" else "."
    return max(".,", key=found.count)


def _records(text: str, separator: str, first_line: int) -> Iterator[tuple[int, list[str]]]:
    # The marker comes back as a row of its own unless an open quotation mark swallows it.
    lines = chain(_lines(text, separator), [_END])
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=f'{separator} "' in text)
    line = first_line
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            yield line, cells
            line = first_line + reader.line_num
    except csv.Error:
        pass
    raise InputError(_OPEN_QUOTE.format(line=line), "open-quote")


def _lines(text: str, separator: str) -> Iterator[str]:
    for line in io.StringIO(text, newline=""):
        if len(line) > _SAMPLE_LENGTH:  # Before the reader makes a list of millions of cells.
            check_shape(cells=line.count(separator))
        yield line
