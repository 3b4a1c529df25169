"""What an exercise page knew when it was loaded, so that it can be told what has changed since."""

from collections.abc import Mapping

from app.homework.access import Terms
from app.language import Text, phrase

_CHANGED = {
    "_dates": phrase(
        "The dates of this assignment changed after your page was loaded. It now shows the new ones."
    ),
    "_limit": phrase("The number of attempts allowed changed after your page was loaded."),
    "_rules": phrase(
        "The way this assignment is scored changed after your page was loaded. Check its rules."
    ),
}


def snapshot(terms: Terms | None) -> dict[str, str]:
    """The terms that a page was loaded under, as the values of its hidden fields."""
    if terms is None:
        return {}
    it = terms.assignment
    return {
        "_dates": f"{terms.due_at} {terms.closes_at}",
        "_limit": str(terms.attempt_limit),
        "_rules": f"{it.mode} {it.counts} {it.late_penalty} {it.late_penalty_is_daily} {it.hint_cost}",
    }


def changes_since(posted: Mapping[str, str], terms: Terms | None) -> list[Text]:
    return [_CHANGED[name] for name, now in snapshot(terms).items() if posted.get(name, now) != now]
