"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

from app.problems import careful_answers, check_problem, generate, grade, read_problems, worked_solution

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page].read_text("utf-8"), re.DOTALL | re.MULTILINE)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


PROBLEM_FILES = [(page, text) for page in PAGES for text in blocks(page, "toml") if "[[problem]]" in text]


@pytest.mark.parametrize(("page", "text"), PROBLEM_FILES, ids=[page for page, _ in PROBLEM_FILES])
def test_each_problem_file_can_be_saved_and_answered(page, text):
    for problem in read_problems(text.encode()):
        assert check_problem(problem).error is None
        variant = generate(problem, 1)
        assert grade(variant, careful_answers(variant)).score == 1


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
