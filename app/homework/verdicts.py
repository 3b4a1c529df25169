"""A grade's verdicts as the JSON that is stored."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from app.grader import Reading
from app.language import Text
from app.problems import Verdict
from app.problems.marking.verdicts import RequirementVerdict
from app.web.models import stored_fraction


class PackedGrade(NamedTuple):
    """A grade whose verdicts are in their stored form, which a regrade can compare and copy as they are."""

    score: Fraction
    verdicts: dict[str, Any]


def packed(verdicts: Mapping[str, Verdict]) -> dict[str, Any]:
    return {
        name: {
            "status": verdict.status,
            "diagnosis": verdict.diagnosis,
            "credit": str(verdict.credit),
            "value": verdict.value,
            "echo": verdict.echo.stored() if verdict.echo else None,
            "message": verdict.message.stored(),
        }
        | (
            {"requirements": list(map(_packed_requirement, verdict.requirements))}
            if verdict.requirements
            else {}
        )
        for name, verdict in verdicts.items()
    }


def unpacked(stored: Mapping[str, Any]) -> dict[str, Verdict]:
    return {
        name: Verdict(
            each["status"],
            Text.restored(each["message"]),
            Reading(each["value"], Text.restored(each["echo"])) if each["echo"] else None,
            each["diagnosis"],
            stored_fraction(each["credit"]),
            tuple(_unpacked_requirement(*row) for row in each.get("requirements", ())),
        )
        for name, each in stored.items()
    }


def _packed_requirement(each: RequirementVerdict) -> list[Any]:
    return [each.name, each.label.stored(), each.is_met, each.message.stored() if each.message else None]


def _unpacked_requirement(
    name: str, label: list[Any], is_met: bool, message: list[Any] | None
) -> RequirementVerdict:
    return RequirementVerdict(name, Text.restored(label), is_met, Text.restored(message) if message else None)
