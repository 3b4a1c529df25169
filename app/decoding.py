"""Turning the bytes of a file, however it was saved, into text."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Excel also saves "CSV (Macintosh)" and "CSV (MS-DOS)". Their signs are Spanish letters that
# Windows-1252 would read as nonsense inside a word, such as JosŽ and Mu¤oz. A tie goes to Windows.
_CODE_PAGES = {
    "cp1252": re.compile(rb"[\xc0-\xff]"),
    "mac-roman": re.compile(rb"[a-z]\x8e|[A-Za-z]\x87|[aeiou]\x96[aeiou]"),
    "cp850": re.compile(rb"[A-Za-z][\x82\xa2\xa4]|[a-z][\xa1\xa3][a-z]"),
}
_SAMPLE_BYTES = 2**20


def detect_encoding(content: bytes) -> str:
    """Tries a byte-order mark, then UTF-8, then a code page. Statistical guessers misread short files."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without its mark: in Latin text every other byte is zero.
    start = content[:200]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _likeliest_encoding(content[:_SAMPLE_BYTES])
    return "utf-8"


def decode(content: bytes) -> str:
    """The text, with every kind of line end as a newline."""
    text = decode_exactly(content, detect_encoding(content)).removeprefix("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def decode_exactly(content: bytes, encoding: str) -> str:
    """Keeps the byte-order mark and the line ends. Stray bytes in UTF-8 are read as Windows-1252."""
    if encoding != "utf-8":
        return content.decode(encoding, errors="replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}
        return content.decode(errors="surrogateescape").translate(strays)


def _likeliest_encoding(sample: bytes) -> str:
    readable = sample.decode(errors="ignore")
    stray_bytes = len(sample) - len(readable.encode())
    if len(readable) - len(readable.encode("ascii", errors="ignore")) >= max(stray_bytes, 1):
        return "utf-8"
    return max(_CODE_PAGES, key=lambda name: len(_CODE_PAGES[name].findall(sample)))
