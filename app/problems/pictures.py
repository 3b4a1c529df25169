"""An author's picture: decoded, bounded and written again, so that nothing but its pixels is kept."""

import base64
import hashlib
import io
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from app.errors import InputError
from app.language import Language, Text, phrase

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PICTURES = 4
FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
LARGEST_UPLOAD_BYTES = 10 * 2**20
# Decoding takes four bytes of a worker's memory for each. A JPEG is reduced as it is read.
MOST_PIXELS = 16_000_000
LONGEST_SIDE = 1200
# So that a problem with all its pictures fits one request, and a phone's page stays light.
MOST_BYTES = 120_000

_NO_PICTURE = phrase("must be a whole PNG, JPEG, GIF, WebP or BMP picture")
_TOO_LARGE = phrase("must be a picture of at most 10 MB and 16 megapixels")


@dataclass(frozen=True)
class Picture:
    """`data` is WebP. `alt` says what it shows, to those who cannot see it."""

    data: bytes
    alt: Text

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @property
    def address(self) -> str:
        """The address holds the picture itself, so that exactly those who see the statement can see it."""
        return address_of(self.data)

    def html(self, language: Language, alt: str = "") -> Markup:
        tag = Markup('<img class="picture" src="{}" alt="{}">')
        return tag.format(self.address, alt.strip() or self.alt.to(language))


def address_of(data: bytes) -> str:
    return f"data:image/webp;base64,{base64.b64encode(data).decode()}"


def read_address(text: str) -> bytes:
    """Reads a picture in base64, with or without `data:…;base64,` before it."""
    try:
        data = base64.b64decode("".join(text.rpartition(",")[2].split()), validate=True)
    except ValueError as error:
        raise InputError(_NO_PICTURE) from error
    return _rewritten_if_small(data) if len(data) <= MOST_BYTES else rewritten(data)


def rewritten(data: bytes) -> bytes:
    """What this returns comes back from it unchanged, so that copies and imports lose no sharpness."""
    from PIL import Image, ImageOps

    if len(data) > LARGEST_UPLOAD_BYTES:
        raise InputError(_TOO_LARGE)
    try:
        picture: Image.Image = Image.open(io.BytesIO(data), formats=FORMATS)
        picture.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
        if picture.width * picture.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        picture.load()
        if _is_bare_webp(data) and picture.mode == "RGB" and max(picture.size) <= LONGEST_SIDE:
            return data
        # Damaged metadata raises errors of many kinds, and is no reason to refuse the pixels.
        with suppress(Exception):
            ImageOps.exif_transpose(picture, in_place=True)
        return _compressed(_on_white(picture))
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise InputError(_TOO_LARGE) from error
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        raise InputError(_NO_PICTURE) from error


_rewritten_if_small = lru_cache(maxsize=16)(rewritten)


def _is_bare_webp(data: bytes) -> bool:
    """A bare WebP has one chunk of pixels and nothing after it, which leaves no place for metadata."""
    after_chunk = len(data) - 20 - int.from_bytes(data[16:20], "little")
    return (
        data[8:15] == b"WEBPVP8"
        and data[15:16] in b" L"
        and after_chunk in (0, 1)
        and len(data) <= MOST_BYTES
    )


def _on_white(picture: "Image") -> "Image":
    """Puts the picture on white, since black lines on a transparent ground would vanish from a dark page."""
    from PIL import Image

    if picture.mode.startswith("I"):  # A scanner's sixteen-bit greys would all be clipped to white.
        picture = picture.point(lambda grey: grey / 256)
    picture = picture.convert("RGBA")
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    return paper


def _compressed(picture: "Image") -> bytes:
    """Compresses without loss if that fits, as a line drawing does. Otherwise it loses detail, then size."""
    options: dict[str, Any] = {"lossless": True, "quality": 20, "method": 1}
    while True:
        picture.save(written := io.BytesIO(), "WEBP", **options)
        if written.tell() <= MOST_BYTES:
            return written.getvalue()
        if "lossless" not in options:
            picture.thumbnail((max(picture.size) * 3 // 4,) * 2)
        options = {"quality": 75, "method": 2}
