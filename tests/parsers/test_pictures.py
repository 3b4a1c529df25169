"""Generated pictures, whole and damaged."""

import base64
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from app.errors import InputError
from app.problems.pictures import LONGEST_SIDE, MOST_BYTES, address_of, read_address, rewritten
from tests.fuzzing import jumbles, seeded
from tests.problems.test_statements import opened, saved

EXACT = [("PNG", mode) for mode in ("1", "L", "LA", "P", "RGB", "RGBA")]
EXACT += [("BMP", mode) for mode in ("1", "L", "P", "RGB")] + [("GIF", "L"), ("GIF", "P")]
LOSSY = [("JPEG", "L"), ("JPEG", "RGB"), ("JPEG", "CMYK"), ("WEBP", "RGB"), ("WEBP", "RGBA"), ("PNG", "I;16")]
ORIENTATION = 0x0112


@st.composite
def noise(draw, mode):
    size = draw(st.tuples(st.integers(1, 24), st.integers(1, 24)))
    pixels = random.Random(draw(st.integers(0, 999))).randbytes(4 * size[0] * size[1])
    return Image.frombytes("RGBA", size, pixels).convert("L" if mode == "I;16" else "RGBA").convert(mode)


@st.composite
def files(draw):
    kind, mode = draw(st.sampled_from(EXACT + LOSSY))
    (exif := Image.Exif()).update({ORIENTATION: draw(st.integers(0, 9)), 0x010E: "my home", 0x011A: 72})
    return saved(draw(noise(mode)), kind, **({"exif": exif} if draw(st.booleans()) else {}))


@st.composite
def damaged_files(draw):
    data = bytearray(draw(files()))
    for _ in range(draw(st.integers(1, 4))):
        # Sizes, kinds and metadata come first in every format.
        start = draw(st.integers(0, 120) | st.integers(0, len(data)))
        piece = draw(
            st.binary(max_size=4) | st.sampled_from([b"\0", b"\2", b"\xff\xff", b"\x7f\xff\xff\xff"])
        )
        data[start : start + draw(st.sampled_from([len(piece), len(piece), 0, 10_000]))] = piece
    return bytes(data)


def check_kept(data):
    picture = opened(data)
    picture.load()
    assert picture.format == "WEBP"
    assert len(data) <= MOST_BYTES
    assert max(picture.size) <= LONGEST_SIDE
    assert b"my home" not in data
    assert read_address(address_of(data)) == data


@seeded(30)
@given(st.sampled_from(EXACT), st.data())
def test_a_small_picture_looks_as_it_would_on_white_paper(form, data):
    file = saved(data.draw(noise(form[1])), form[0])
    pixels = np.array(opened(file).convert("RGBA"), float)
    opacity = pixels[..., 3:] / 255
    expected = pixels[..., :3] * opacity + 255 * (1 - opacity)
    assert np.abs(np.array(opened(rewritten(file))) - expected).max() <= 1


@seeded(30)
@given(files())
def test_a_whole_picture_is_kept_upright_without_its_metadata(file):
    original = opened(file)
    is_turned = original.getexif().get(ORIENTATION) in (5, 6, 7, 8)
    check_kept(kept := rewritten(file))
    assert opened(kept).size == (original.size[::-1] if is_turned else original.size)


@pytest.mark.filterwarnings("ignore::UserWarning:PIL", "ignore::PIL.Image.DecompressionBombWarning")
@seeded(100)
@given(damaged_files())
def test_a_damaged_picture_is_kept_as_a_whole_one_or_refused(file):
    try:
        kept = rewritten(file)
    except InputError:
        return
    check_kept(kept)


@pytest.mark.filterwarnings("ignore::UserWarning:PIL")
@seeded(60)
@given(
    st.sampled_from(["JPEG", "PNG", "WEBP"]),
    # The small numbers are those of the kinds of value that a tag can hold.
    st.dictionaries(st.integers(6, 60), st.sampled_from([*range(13), 255]), min_size=1, max_size=3),
)
def test_a_whole_picture_is_kept_however_damaged_its_metadata(kind, damage):
    (exif := Image.Exif()).update({ORIENTATION: 6, 0x010E: "my home", 0x011A: 72})
    metadata = bytes(damage.get(place, byte) for place, byte in enumerate(exif.tobytes()))
    check_kept(rewritten(saved(Image.new("RGB", (4, 2)), kind, exif=metadata)))


@seeded(30)
@given(jumbles(["data:image/png;base64,", "=", "AAAA", "é", base64.b64encode(b"GIF89a").decode()]))
def test_text_that_is_no_picture_is_refused(text):
    with pytest.raises(InputError, match="must be a whole"):
        read_address(text)
