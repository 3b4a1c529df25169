"""Problems as plain data and as TOML, read and written through one schema."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import asdict
from functools import cache
from typing import Any

import tomli_w

from app.bundled import bundled_folder
from app.decoding import decode
from app.errors import InputError
from app.language import in_each_language, phrase
from app.problems.problem import Policy, Problem
from app.problems.ranges import Range, Span
from app.problems.schemas import PolicySchema, ProblemSchema
from app.validation import load

MOST_BYTES = 2**20
MOST_BYTES_WITH_PICTURES = 10 * 2**20
MOST_PROBLEMS = 200
MOST_FILED_PICTURES = 100

_TOO_LARGE = phrase("A problem file may hold at most 1 MB, or 10 MB with its pictures.")
_MANY_PICTURES = phrase("A file may hold at most {most} pictures.")
_TOO_MANY = phrase("A file may hold at most {most} problems.")
_NOT_TOML = phrase("This is not valid TOML: see line {line}.{reason}")
_TOO_DEEP = phrase("The file is nested too deeply or holds too long a number.")
_NO_PROBLEMS = phrase("The file holds no problem. Begin each with the line [[problem]].")
_OUTSIDE = phrase("The key {key} stands outside any [[problem]].")
_IN_PROBLEM = phrase("Problem {name}: {reason}")
_REPEATED = phrase("slug: is used twice in this file")

_problem_schema = ProblemSchema()
_policy_schema = PolicySchema()


def load_problem(data: Mapping[str, Any]) -> Problem:
    problem: Problem = load(_problem_schema, data)
    return problem


def load_policy(data: Mapping[str, Any]) -> Policy:
    policy: Policy = load(_policy_schema, data)
    return policy


def dump_policy(policy: Policy) -> dict[str, Any]:
    """Every setting, so that a later change of a default never moves a stored grade."""
    return {key: value for key, value in asdict(policy).items() if value is not None}


def dump_problem(problem: Problem) -> dict[str, Any]:
    pictures = {name: {"alt": asdict(p.alt), "data": p.address} for name, p in problem.pictures.items()}
    return {
        "slug": problem.slug,
        "family": problem.family.name,
        "tags": list(problem.tags),
        "length_unit": problem.length_unit,
        "speed_unit": problem.speed_unit,
        "ask": list(problem.asked),
        "show": list(problem.shown),
        "title": asdict(problem.title),
        "statement": asdict(problem.statement),
        **({} if problem.typeset else {"typeset": False}),
        **(deepcopy(dict(problem.definition.data)) if problem.definition else {}),
        "givens": {name: given for name in problem.ranges if (given := _dump_given(problem, name)) != {}},
        **({"rows": [dict(row) for row in problem.rows]} if problem.rows else {}),
        "grading": dump_policy(problem.policy),
        **({"pictures": pictures} if pictures else {}),
    }


def write_problems(problems: Iterable[Problem]) -> str:
    return tomli_w.dumps({"problem": [dump_problem(problem) for problem in problems]}, multiline_strings=True)


def read_problems(content: bytes) -> list[Problem]:
    """The problems of a TOML file. An error names the problem and the key."""
    problems: dict[str, Problem] = {}
    for number, table in enumerate(_tables(content), start=1):
        name = str(table.get("slug", number))[:80] if isinstance(table, dict) else number
        try:
            problem = load_problem(table)
        except InputError as error:
            raise InputError(_IN_PROBLEM.format(name=name, reason=error.message)) from error
        if problems.setdefault(problem.slug, problem) is not problem:
            raise InputError(_IN_PROBLEM.format(name=name, reason=_REPEATED))
    return list(problems.values())


@cache
def bundled_problems() -> Mapping[str, Problem]:
    files = sorted((bundled_folder("seed") / "problems").glob("*.toml"))
    return {problem.slug: problem for file in files for problem in read_problems(file.read_bytes())}


def is_too_large(content: bytes) -> bool:
    if len(content) > MOST_BYTES_WITH_PICTURES:
        return True
    return len(re.sub(rb";base64,[A-Za-z0-9+/=]+", b"", content)) > MOST_BYTES


def _tables(content: bytes) -> list[Any]:
    if is_too_large(content):
        raise InputError(_TOO_LARGE)
    text = decode(content)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"line (\d+)", str(error))
        line = place[1] if place else text.count("\n") + 1
        # The parser explains itself in English only.
        english = f" {str(error).partition(' (at ')[0]}."
        reason = in_each_language(lambda language: english if language == "en" else "")
        raise InputError(_NOT_TOML.format(reason=reason, line=line)) from error
    except (RecursionError, ValueError) as error:
        raise InputError(_TOO_DEEP) from error
    tables = document.pop("problem", None)
    if not tables:
        raise InputError(_NO_PROBLEMS)
    if document:
        raise InputError(_OUTSIDE.format(key=next(iter(document))))
    tables = tables if isinstance(tables, list) else [tables]
    if len(tables) > MOST_PROBLEMS:
        raise InputError(_TOO_MANY.format(most=MOST_PROBLEMS))
    pictures = (table.get("pictures") for table in tables if isinstance(table, dict))
    if sum(len(each) for each in pictures if isinstance(each, dict)) > MOST_FILED_PICTURES:
        raise InputError(_MANY_PICTURES.format(most=MOST_FILED_PICTURES))
    return tables


def _dump_given(problem: Problem, name: str) -> Any:
    values = {} if problem.rows and name in problem.rows[0] else _dump_range(problem.ranges[name])
    said = asdict(problem.definition.details[name]) if problem.definition else {}
    if not (details := {key: value for key, value in said.items() if value}):
        return values
    if isinstance(values, dict):
        return values | details
    return {"values" if isinstance(values, list) else "value": values} | details


def _dump_range(allowed: Range) -> Any:
    if isinstance(allowed, Span):
        span = {"min": allowed.minimum, "max": allowed.maximum, "step": allowed.step}
        return {**span, "either_sign": True} if allowed.either_sign else span
    return allowed.values[0] if len(allowed.values) == 1 else list(allowed.values)
