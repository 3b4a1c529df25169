"""What must hold for every bundled problem."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from app.errors import InputError
from app.language import LANGUAGES
from app.problems import (
    SKILLS,
    Variant,
    bundled_problems,
    careful_answers,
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
from tests.problems.textbook import NORTON
from tests.problems.tutor_tally import Tally

# The last problem of each bundled family and first tag stands for the others in the quick run.
QUICK = {(each.family.name, each.tags[0]): slug for slug, each in bundled_problems().items()}.values()
SLUGS = [
    slug if slug in QUICK else pytest.param(slug, marks=pytest.mark.thorough) for slug in bundled_problems()
]


@pytest.fixture(scope="module", params=SLUGS)
def samples(request, samples_of):
    return samples_of(request.param)[:4]


def test_careful_work_passes_and_known_mistakes_do_not(samples):
    tally = Tally(mistakes_per_variant=20)
    for seed, variant in enumerate(samples):
        tally.add(variant, seed)
    assert tally.share("careful rejected") == 0
    # An author's options have feedback of their own, and no known mistakes.
    if not all(field.shuffled for field in samples[0].fields):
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
    mechanism = json.loads(json.dumps(variant.mechanism))
    if variant.problem.family.always_solvable:
        assert solve(mechanism)["assemblies"]
    fixed = fixed_variant(variant.problem, mechanism)
    assert (fixed.givens, fixed.key) == (variant.givens, variant.key)


def test_a_foreign_or_half_edited_mechanism_is_refused(samples):
    mechanism = samples[0].mechanism
    foreign = {"type": "slider-crank", "L2": 2, "L3": 7, "theta2": 40}
    refused = [NORTON if mechanism["type"] == "slider-crank" else foreign, {**mechanism, "givens": 5}, {}]
    if mechanism["type"] == "linkage":
        refused.append({**mechanism, "input": {"link": "2", "theta": 1}})
    for each in refused:
        with pytest.raises(InputError):
            fixed_variant(samples[0].problem, each)


@pytest.mark.parametrize("language", LANGUAGES)
def test_figures_hints_and_solutions_are_well_formed(samples, language):
    variant = samples[0]
    sheet = worksheet(variant, language)
    boxes = [box.name for section in sheet.sections for stage in section.stages for box in stage.boxes]
    assert sorted(boxes) == sorted(variant.problem.asked)
    assert sheet.sections[0].figure is not None
    pieces = [section.figure.svg for section in sheet.sections if section.figure]
    pieces += [step.html for step in worked_solution(variant, language)]
    answers = careful_answers(variant)
    for name, levels in hint_levels(variant).items():
        hints = [hint(variant, name, level, language, answers) for level in range(1, levels + 1)]
        assert len(set(hints)) == levels
        pieces += hints
    for piece in pieces:
        text = "".join(ElementTree.fromstring(f"<div>{piece}</div>").itertext())
        assert text.strip()
        assert not set(text) & set("@#$\\{}")


def test_texts_are_translated_and_mistakes_and_skills_have_names(samples):
    problem = samples[0].problem
    assert problem.title.en != problem.title.es
    assert problem.statement.en != problem.statement.es
    assert set(problem.skills) <= set(SKILLS)
    for work in mistaken_work(samples[0]):
        assert diagnosis_title(work.code).en != work.code


def test_every_promised_diagnosis_is_given_somewhere(samples_of):
    missing = {"other-branch", "sign", "radians", "quadrant", "half-angle", "rpm", "swapped-links", "scale"}
    missing |= {"no-input-acceleration", "no-centripetal", "calculator-mode", "ground-angle-ignored"}
    for slug in ("four-bar-analysis", "four-bar-wiper"):
        variant = samples_of(slug)[0]
        for work in mistaken_work(variant):
            if work.code in missing:
                missing -= {verdict.diagnosis for verdict in grade(variant, work.answers).fields.values()}
    assert not missing


@pytest.mark.thorough
def test_the_bundled_problems_and_their_solutions_import_no_sympy():
    script = "import sys, app.problems as p; "
    script += "[p.worked_solution(p.generate(x, 1), 'es') for x in p.bundled_problems().values()]; "
    subprocess.run([sys.executable, "-c", script + "assert 'sympy' not in sys.modules"], check=True)


def test_the_bank_survives_export_and_import():
    exported = write_problems(bundled_problems().values())
    imported = read_problems(exported.encode())
    assert write_problems(imported) == exported
    assert generate(imported[0], 3).key == generate(bundled_problems()[imported[0].slug], 3).key


@pytest.mark.parametrize("typed", ["0", "1e300", "180"])
def test_absurd_numbers_are_marked_and_drawn_without_an_error(samples, typed):
    variant = samples[0]
    answers = {field.name: typed for field in variant.fields if not field.options}
    for each in (answers, {**careful_answers(variant), **dict(list(answers.items())[:2])}):
        verdicts = grade(variant, each).fields
        assert {verdict.status for verdict in verdicts.values()} != {"correct"} or not answers
        assert worksheet(variant, "en", verdicts=verdicts).sections
