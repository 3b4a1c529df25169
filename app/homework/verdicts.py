"""A grade's verdicts as the JSON that is stored."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from app.grader import Reading
from app.language import Text
from app.problems import Verdict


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
        for name, verdict in verdicts.items()
    }


def unpacked(stored: Mapping[str, Any]) -> dict[str, Verdict]:
    return {
        name: Verdict(
            each["status"],
            Text.restored(each["message"]),
            Reading(each["value"], Text.restored(each["echo"])) if each["echo"] else None,
            each["diagnosis"],
            Fraction(each["credit"]),
        )
        for name, each in stored.items()
    }
