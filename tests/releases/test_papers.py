"""Scripts print papers from seeds and mark them later. `papers.jsonl` is what the first release drew."""

import json
from pathlib import Path

import pytest

from app.problems import bundled_problems, fixed_variant, generate, grade

LINES = Path(__file__).with_name("papers.jsonl").read_text(encoding="utf-8").splitlines()
RELEASED = {each["problem"]: each for each in map(json.loads, LINES)}
# Their variants were at fault: shared among students, easy to guess, or unfair to hand work.
REDRAWN = ("stephenson-", "watt-", "linkage-mobility", "four-bar-accelerations-only")


@pytest.mark.parametrize("slug", [slug for slug in RELEASED if not slug.startswith(REDRAWN)])
def test_a_seed_draws_the_givens_that_it_always_did(slug):
    pinned = RELEASED[slug]["givens"]
    assert {seed: dict(generate(bundled_problems()[slug], int(seed)).givens) for seed in pinned} == pinned


@pytest.mark.parametrize("slug", RELEASED)
def test_a_printed_mechanism_is_still_marked_by_its_printed_key(slug):
    for paper in RELEASED[slug]["papers"]:
        variant = fixed_variant(bundled_problems()[slug], paper["mechanism"])
        assert grade(variant, paper["key"]).score == 1
