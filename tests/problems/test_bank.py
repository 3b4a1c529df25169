"""What must hold for every bundled problem."""

import json
from xml.etree import ElementTree

import pytest

from app.language import LANGUAGES
from app.problems import (
    SKILLS,
    Variant,
    bundled_problems,
    check_problem,
    diagnosis_title,
    fixed_variant,
    generate,
    grade,
    hint,
    hint_levels,
    read_problems,
    worked_solution,
    worksheet,
    write_problems,
    written_key,
)
from app.problems.simulation import mistaken_work
from app.solver import solve
from tests.problems.tutor_tally import Tally


@pytest.fixture(scope="module", params=list(bundled_problems()))
def samples(request):
    report = check_problem(bundled_problems()[request.param])
    assert report.error is None
    return report.samples


def test_careful_work_passes_and_known_mistakes_do_not(samples):
    tally = Tally(mistakes_per_variant=25)
    for seed, variant in enumerate(samples):
        tally.add(variant, seed)
    assert tally.share("careful rejected") == 0
    assert tally.share("mistake accepted") == 0
    assert tally.share("mistake named") >= 0.95, tally.misnamed


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_key_is_accepted_as_stored_and_as_printed(samples, language):
    for variant in samples:
        stored = Variant(variant.problem, *json.loads(json.dumps([variant.givens, variant.key])))
        assert grade(stored, {name: variant.key[name] for name in variant.problem.asked}, language).score == 1
        assert grade(stored, written_key(variant, language), language).score == 1


def test_a_printed_mechanism_solves_and_fixes_the_same_variant(samples):
    variant = samples[0]
    mechanism = json.loads(json.dumps(variant.full_mechanism))
    assert solve(mechanism)["assemblies"]
    assert fixed_variant(variant.problem, mechanism).key == pytest.approx(variant.key)


@pytest.mark.parametrize("language", LANGUAGES)
def test_figures_hints_and_solutions_are_well_formed(samples, language):
    variant = samples[0]
    sheet = worksheet(variant, language)
    boxes = [box.name for section in sheet.sections for stage in section.stages for box in stage.boxes]
    assert sorted(boxes) == sorted(variant.problem.asked)
    assert sheet.sections[0].figure is not None
    pieces = [section.figure.svg for section in sheet.sections if section.figure]
    pieces += [step.html for step in worked_solution(variant, language)]
    for name, levels in hint_levels(variant).items():
        hints = [hint(variant, name, level, language) for level in range(1, levels + 1)]
        assert len(set(hints)) == levels
        pieces += hints
    for piece in pieces:
        text = "".join(ElementTree.fromstring(f"<div>{piece}</div>").itertext())
        assert text.strip()
        assert not set(text) & set("@#\\{}")


def test_texts_are_translated_and_mistakes_and_skills_have_names(samples):
    problem = samples[0].problem
    assert problem.title.en != problem.title.es
    assert problem.statement.en != problem.statement.es
    assert set(problem.skills) <= set(SKILLS)
    for work in mistaken_work(samples[0]):
        assert diagnosis_title(work.code).en != work.code


def test_the_bank_survives_export_and_import():
    exported = write_problems(bundled_problems().values())
    imported = read_problems(exported.encode())
    assert write_problems(imported) == exported
    assert generate(imported[0], 3).key == generate(bundled_problems()[imported[0].slug], 3).key
