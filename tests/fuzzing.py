"""How many cases the generated tests try. The seeds are fixed, so a failure repeats."""

import os

from hypothesis import HealthCheck, seed, settings
from hypothesis import strategies as st

# How many times more cases to try, and their seed: FUZZ_DEPTH=20 pytest tests/site. `make fuzz` sets it.
DEPTH = int(os.environ.get("FUZZ_DEPTH", "1"))

languages = st.sampled_from(["en", "es"])


def seeded(examples):
    """Settles a property's seed and its number of examples. The deadline only tells a hang from an answer."""
    limits = settings(
        max_examples=examples * DEPTH,
        deadline=20_000,
        database=None,
        suppress_health_check=[HealthCheck.too_slow],
    )
    return lambda test: seed(DEPTH)(limits(test))


def jumbles(pieces, most=12):
    """Texts that are mostly made of a notation's own pieces, which get further into it than noise does."""
    piece = st.sampled_from(pieces)
    return st.lists(piece | piece.map(" {} ".format), max_size=most).map("".join) | st.text(max_size=most)


@st.composite
def mistyped(draw, texts, pieces):
    """A right text in which a few places are cut out or replaced."""
    text = draw(texts)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(st.sampled_from(["", *pieces])) + text[start + draw(st.integers(0, 2)) :]
    return text


def built_from(leaves, forms, most=8):
    """Each form has a `{}` for each of up to three parts."""

    def larger(parts):
        return st.builds(str.format, st.sampled_from(forms), parts, parts, parts)

    return st.recursive(st.sampled_from(leaves), larger, max_leaves=3 * most)
