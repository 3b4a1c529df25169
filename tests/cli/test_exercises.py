"""`linkwork problems`, `generate` and `grade`."""

import json

import pytest
from click.testing import CliRunner

from app.cli import main
from tests.problems.test_problem_files import FILE
from tests.problems.textbook import NORTON


def run(*arguments, entries=(), language="en"):
    lines = "".join(f"{entry if isinstance(entry, str) else json.dumps(entry)}\n" for entry in entries)
    return CliRunner().invoke(main, arguments, input=lines, env={"LINKWORK_LANGUAGE": language})


def printed(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_problems_lists_the_bank():
    listed = {"slug": "four-bar-analysis", "family": "four-bar", "title": "Four-bar analysis"}
    assert listed in printed(run("problems", "--json"))
    assert "cuatro barras" in run("problems", language="es").stdout


def test_generated_answers_grade_as_correct_by_seed_and_by_mechanism():
    variants = printed(run("generate", "four-bar-analysis", "--seed", "41", "--count", "3", "--json"))
    assert [variant["seed"] for variant in variants] == [41, 42, 43]
    entries = [
        {"problem": v["problem"], key: v[key], "answers": {f["name"]: f["answer"] for f in v["fields"]}}
        for v in variants
        for key in ("seed", "mechanism")
    ]
    assert [line["score"] for line in printed(run("grade", "-", "--json", entries=entries))] == [1] * 6


def test_a_problem_file_is_generated_and_graded(tmp_path):
    path = tmp_path / "bank.toml"
    path.write_text(FILE + FILE.replace('"wiper"', '"other"'), encoding="utf-8")
    assert "wiper, other" in printed(run("generate", str(path), "--json"))[0]["error"]["message"]
    (variant,) = printed(run("generate", f"{path}#wiper", "--json"))
    entry = {
        "problem": f"{path}#wiper",
        "seed": 0,
        "answers": {"open.theta3": variant["fields"][0]["answer"]},
    }
    assert printed(run("grade", "-", "--json", entries=[entry]))[0]["score"] == pytest.approx(2 / 3)


def test_hopeless_ranges_are_reported_to_their_author(tmp_path):
    path = tmp_path / "bank.toml"
    path.write_text(FILE.replace("L3 = 100", "L3 = 1000"), encoding="utf-8")
    result = run("generate", str(path))
    assert result.exit_code == 1
    assert "does not assemble" in result.stderr


def test_a_bad_line_gets_its_error_and_the_others_still_run():
    good = {"problem": "four-bar-analysis", "mechanism": NORTON, "answers": {"class": "1"}}
    bad = [
        "{not json}",
        "[1]",
        '{"seed": 1, "seed": 2}',
        {**good, "problem": "missing"},
        {**good, "mechanism": None},
        {**good, "language": "fr"},
        {**good, "answers": {"theta3": "1"}},
    ]
    result = run("grade", "-", "--json", entries=[*bad, good])
    *errors, last = printed(result)
    assert result.exit_code == 1
    assert [line["error"]["code"] for line in errors] == ["invalid"] * len(bad)
    assert last["fields"]["class"]["status"] == "correct"


@pytest.mark.parametrize(
    ("language", "name", "text", "status"),
    [
        ("en", "open.theta3", " −16,3° ", "correct"),
        ("es", "open.theta4", "7.236", "correct"),
        ("en", "open.omega3", "729.2 RPM", "correct"),
        ("en", "open.omega3", "76.4 cw", "incorrect"),
        ("en", "open.omega3", "3,200", "invalid"),
        ("en", "open.alpha3", "-23,510", "correct"),
        ("en", "open.alpha3", "-23.510", "incorrect"),
        ("es", "open.alpha3", "-23.510", "correct"),
        ("en", "open.alpha3", "-2.351×10⁴ rad/s²", "correct"),
        ("en", "open.alpha3", "-23510 rad/s", "invalid"),
        ("en", "open.alpha3", "  ", "blank"),
    ],
)
def test_typed_text_is_read_with_the_fields_unit_and_typical_size(language, name, text, status):
    entry = {
        "problem": "four-bar-analysis",
        "mechanism": NORTON,
        "language": language,
        "answers": {name: text},
    }
    assert printed(run("grade", "-", "--json", entries=[entry]))[0]["fields"][name]["status"] == status


def test_people_get_the_score_and_the_reason():
    entry = {
        "problem": "four-bar-analysis",
        "mechanism": NORTON,
        "answers": {"open.theta3": "155.7", "class": "1"},
    }
    output = run("grade", "-", entries=[entry], language="es").stdout
    assert "7,7 %" in output
    assert "otro ensamble" in output
