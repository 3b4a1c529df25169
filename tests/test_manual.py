"""The manual's examples run, and its links lead somewhere."""

import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from app.problems import careful_answers, check_problem, generate, grade, read_problems, worked_solution
from app.solver import solve, synthesize
from tests.running import FROM_CHECKOUT, running
from tests.workbooks import saved_workbook

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page].read_text("utf-8"), re.DOTALL | re.MULTILINE)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


PROBLEM_FILES = [(page, text) for page in PAGES for text in blocks(page, "toml") if "[[problem]]" in text]
# What installs or tests Linkwork is left to tests/check_install.py and to the tests themselves.
SCRIPTS = [
    (page, script)
    for page in PAGES
    for script in blocks(page, "sh")
    if not re.search(r"\b(make|pip|pytest)\b", script)
]
RATINGS = [
    ["Easy", "Slow", "Clear", "Ugly", "Shoe size"],
    [4, 2, 5, 1, 42],
    [5, 1, 4, 2, 39],
    [3, 3, 3, 2, 44],
]
CLASS = [["Name", "Section", "Email"], ["Ana Ruiz", "A", "ana@example.edu"]]
# The files that the scripts take the reader to have.
SHEETS = {
    "class.csv": CLASS,
    "class.xlsx": CLASS,
    "responses.csv": RATINGS,
    "responses.xlsx": [row[:4] for row in RATINGS],
    "sus.csv": [[f"Q{number}" for number in range(1, 11)], [4, 2] * 5, [5, 1] * 5],
    "old.csv": [["Q1", "Q2"], ["Never", "Always"], ["Sometimes", "Not sure"], ["Always", "Always"]],
    "canvas.csv": [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (76)", "Homework (77)"],
        ["Points Possible", "", "", "", "", 10, 10],
        ["Student One", 1, "", "student1", "A", "", ""],
    ],
}


def assert_can_be_saved_and_answered(text):
    [problem] = read_problems(text.encode())
    assert check_problem(problem).error is None
    variant = generate(problem, 1)
    assert grade(variant, careful_answers(variant)).score == 1
    return problem


@pytest.mark.parametrize(("page", "text"), PROBLEM_FILES, ids=[page for page, _ in PROBLEM_FILES])
def test_each_problem_file_can_be_saved_and_answered(page, text):
    assert_can_be_saved_and_answered(text)


def test_the_example_figure_fits_the_example_formulas():
    problem = assert_can_be_saved_and_answered("\n".join(blocks("formulas.md", "toml")))
    assert problem.family.diagram


def test_the_example_rows_fit_the_example_problem():
    whole, rows = blocks("problem-files.md", "toml")
    problem = assert_can_be_saved_and_answered(whole.replace("[problem.givens]", f"{rows}[problem.givens]"))
    assert len(problem.rows) == 2


@pytest.mark.parametrize("page", ["typing-answers.md", "mechanisms.md", "synthesis.md"])
def test_each_python_example_runs(page):
    [example] = blocks(page, "python")
    exec(example, {})


def test_each_example_mechanism_assembles_and_each_example_task_is_met():
    linkage, loaded = (solve(json.loads(text)) for text in blocks("mechanisms.md", "json"))
    assert len(linkage["assemblies"]) == 2
    assert all(assembly["forces"] for assembly in loaded["assemblies"])
    [tasks] = blocks("synthesis.md", "json")
    for task in tasks.splitlines():
        assert synthesize(json.loads(task))["solutions"][0]["error"] < 1e-6


def test_the_example_exam_and_weights_are_accepted(instructor, course):
    [exam], [weights] = (map(json.loads, blocks(page, "json")) for page in ("exams.md", "course-grade.md"))
    created = instructor.api("POST", f"/courses/{course.id}/assignments", exam)
    assert created.status_code == 201, created.json
    weights["assignments"][0]["id"] = created.json["id"]
    saved = instructor.api("PUT", f"/courses/{course.id}/weights", weights)
    assert saved.status_code == 200, saved.json


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    data = tmp_path_factory.mktemp("demo")
    with running("demo", data, "--students", "2", variables={"LINKWORK_WORKERS": "1"}) as server:
        yield server


@pytest.mark.thorough
@pytest.mark.parametrize(("page", "script"), SCRIPTS, ids=[page for page, _ in SCRIPTS])
def test_each_script_runs_and_prints_what_its_comments_show(page, script, demo, tmp_path):
    for name, rows in SHEETS.items():
        text = "".join(",".join(map(str, row)) + "\n" for row in rows)
        (tmp_path / name).write_bytes(saved_workbook(rows) if name.endswith("xlsx") else text.encode())
    (tmp_path / "rocker.toml").write_text(blocks("problem-files.md", "toml")[0], "utf-8")
    prelude = f"""
        set -e -o pipefail
        linkwork() {{ {shlex.join(FROM_CHECKOUT)} "$@"; }}
        curl() {{ command curl --noproxy '*' --fail-with-body "$@"; }}
    """
    local = script.replace(".venv/bin/", "").replace("/backups/", "")
    # The demo is backed up while it serves, and restored into a new folder.
    local = local.replace("linkwork backup", f"LINKWORK_DATA={shlex.quote(str(demo.data))} linkwork backup")
    variables = {name: value for name, value in os.environ.items() if not name.startswith("LINKWORK_")}
    variables |= {"API": f"{demo.address}/api/v1", "TOKEN": demo.account("instructor")["token"]}
    ran = subprocess.run(["bash", "-c", prelude + local], cwd=tmp_path, env=variables, capture_output=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    for shown in re.findall(r"^# (.*)", script, re.MULTILINE):
        assert re.search(".*".join(re.escape(part.strip()) for part in shown.split("…")), ran.stdout.decode())


def test_the_example_family_runs_and_has_a_worked_solution():
    names = {}
    for block in blocks("writing-a-family.md", "python"):
        exec(block, names)
    assert len(worked_solution(names["variant"], "es")) == 2


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_to_a_file_and_a_heading(page):
    prose = re.sub(r"```.*?```|`.*?`", "", PAGES[page].read_text("utf-8"), flags=re.DOTALL)
    for target, heading in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        assert not heading or heading in anchors(path), f"{target}#{heading}"


def test_the_readme_lists_every_page():
    assert set(re.findall(r"docs/([\w-]+\.md)", PAGES["README.md"].read_text("utf-8"))) == PAGES.keys() - {
        "README.md"
    }
