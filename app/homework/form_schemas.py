"""The form that sets an assignment."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from string import ascii_uppercase
from typing import Any

from marshmallow import Schema, fields, post_load

from app.homework.dates import DATES
from app.homework.models import Counts, Item, Mode
from app.homework.schemas import LONGEST_POOL, MOST_ITEMS, Amount, Moment, SettingsSchema
from app.homework.service.items import USUAL_POINTS
from app.homework.service.settings import section_box
from app.language import phrase
from app.validation import refusal
from app.web.fields import Line

_HOW_MANY = phrase("An assignment holds from 1 to {most} problems.").format(most=MOST_ITEMS)
_EMPTY: dict[str, Any] = {
    **dict.fromkeys((*DATES, "attempt_limit", "time_limit_minutes")),
    **dict.fromkeys(("late_penalty", "hint_cost"), Fraction(0)),
    **dict.fromkeys(("late_penalty_is_daily", "closes_lab", "lab_withholds"), False),
    "instructions": "",
}


def usual_counts(mode: Mode | None) -> Counts:
    return Counts.LAST if mode is Mode.EXAM else Counts.BEST


class AssignmentFormSchema(SettingsSchema):
    """An empty box clears its setting. The problems that are ticked all get the same points."""

    class Meta:
        exclude = ("section_dates",)

    title = Line(required=True)
    problems = fields.List(Line(), load_default=list)
    points = Amount(1000, load_default=USUAL_POINTS)
    as_pool = fields.Boolean(load_default=False)
    sections: Sequence[str] = ()

    @staticmethod
    def with_rows(items: Sequence[Item], sections: Sequence[str] = ()) -> Schema:
        rows: dict[str, Any] = {section_box(name, each): Moment() for each in sections for name in DATES}
        for item in items:
            rows[f"position-{item.id}"] = fields.Float(load_default=item.position)
            rows[f"points-{item.id}"] = Amount(1000)
            rows[f"pool-{item.id}"] = Line(LONGEST_POOL, load_default=None)
            rows[f"remove-{item.id}"] = fields.Boolean(load_default=False)
            rows[f"adopt-{item.id}"] = fields.Boolean(load_default=False)
        return AssignmentFormSchema.from_dict(rows | {"sections": sections})()

    @post_load
    def as_settings(self, data: dict[str, Any], **_options: Any) -> dict[str, Any]:
        typed = {name: value for name, value in data.items() if name in SettingsSchema._declared_fields}
        settings = _EMPTY | {"counts": usual_counts(data.get("mode"))} | typed
        sections = [
            {"section": each} | {name: data.get(section_box(name, each)) for name in DATES}
            for each in self.sections
        ]
        if data.get("mode") is Mode.EXAM and not settings["closes_at"]:
            settings["closes_at"] = settings["due_at"]
            for dates in sections if not settings["due_at"] else ():
                dates["closes_at"] = dates["closes_at"] or dates["due_at"]
        return settings | {"items": self._items(data), "section_dates": sections}

    def _items(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        ids = [int(name.removeprefix("position-")) for name in data if name.startswith("position-")]
        was = {each: self.fields[f"position-{each}"].load_default for each in ids}
        # A problem that is given another's number goes past it.
        order = sorted(ids, key=lambda each: (data[f"position-{each}"], -was[each]))
        items = [
            {"id": each}
            | {key: data[box] for key in ("points", "pool", "adopt") if (box := f"{key}-{each}") in data}
            for each in order
            if not data[f"remove-{each}"]
        ]
        taken = {item["pool"] for item in items}
        names = (letter * length for length in count(1) for letter in ascii_uppercase)
        pool = next(name for name in names if name not in taken) if data["as_pool"] else None
        items += [{"problem": slug, "points": data["points"], "pool": pool} for slug in data["problems"]]
        if not 1 <= len(items) <= MOST_ITEMS:
            raise refusal(_HOW_MANY)
        return items
