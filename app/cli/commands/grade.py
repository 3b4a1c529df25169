"""`linkwork grade`: verdicts on typed answers, without a database."""

import json
from functools import lru_cache
from typing import Any

import click
from marshmallow import Schema, fields, validate, validates_schema

from app.cli.batch import answer_each, json_option
from app.cli.named_problem import named_problem
from app.cli.terminal import say, terminal_language
from app.language import LANGUAGES, phrase
from app.problems import Variant, fixed_variant, generate, grade
from app.validation import load, refusal

_HELP = phrase(
    "Grade the answers in FILE: JSON or JSON Lines of {problem, seed or mechanism, answers, language}."
)
_NO_GIVENS = phrase("Give either seed or mechanism.")
_SCORE = phrase("Score: {percent}%")
_STATUSES = {
    "correct": phrase("correct"),
    "follow-through": phrase("follow-through"),
    "incorrect": phrase("incorrect"),
    "invalid": phrase("unreadable"),
    "blank": phrase("blank"),
}


class GradingSchema(Schema):
    problem = fields.String(required=True)
    seed = fields.Integer(strict=True, load_default=None)
    mechanism = fields.Dict(load_default=None)
    answers = fields.Dict(keys=fields.String(), required=True)
    language = fields.String(load_default=None, validate=validate.OneOf(LANGUAGES))

    @validates_schema
    def check_givens(self, data: dict[str, Any], **_: Any) -> None:
        if data["seed"] is None and data["mechanism"] is None:
            raise refusal(_NO_GIVENS)


_schema = GradingSchema()


@click.command("grade", help=say(_HELP))
@click.argument("file")
@json_option
def command(file: str, as_json: bool) -> None:
    answer_each(file, _graded, _for_people, as_json)


def _graded(entry: dict[str, Any]) -> dict[str, Any]:
    # `generate` prints these keys too, and its lines can be reused with answers added.
    request = load(_schema, {key: value for key, value in entry.items() if key not in ("fields", "sample")})
    mechanism = None if request["mechanism"] is None else json.dumps(request["mechanism"])
    variant = _variant(request["problem"], request["seed"], mechanism)
    # How "23.510" is read must not depend on the terminal, only the messages may.
    result = grade(variant, request["answers"], request["language"] or "en")
    return result.as_json(request["language"] or terminal_language())


@lru_cache(maxsize=1024)
def _variant(name: str, seed: int | None, mechanism: str | None) -> Variant:
    problem = named_problem(name)
    return (
        generate(problem, seed or 0) if mechanism is None else fixed_variant(problem, json.loads(mechanism))
    )


def _for_people(result: dict[str, Any]) -> str:
    width = max(map(len, result["fields"]))
    lines = [say(_SCORE.format(percent=round(100 * result["score"], 1)))]
    for name, verdict in result["fields"].items():
        message = "" if verdict["status"] in ("correct", "blank") else verdict["message"]
        lines.append(f"  {name:{width}}  {say(_STATUSES[verdict['status']]):14}  {message}".rstrip())
    return "\n".join(lines)
