"""What an edit in the bank may change in exercises that are already issued: their wording, and no more."""

import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import func, select, update

from app.bank.models import BankEntry, Revision
from app.homework.models import Exercise, Item
from app.language import Text, phrase
from app.web.database import db

_REWORDED = phrase(
    "Problem {number}: issued exercises that now have the new wording, with the same numbers: {count}."
)
_LEFT = phrase(
    "Problem {number}: more than the wording has changed, so issued exercises stay as they were: {count}. "
    "A draft's variants can be drawn again under Print."
)
# Whatever else a problem holds decides its numbers, its fields or its key.
_WORDING = {"title", "statement", "tags", "label", "message", "hint", "pictures", "typeset"}


def adopt(item: Item, entry: BankEntry) -> list[Text]:
    """Takes the latest version. A regrade's policy outlasts a change of wording."""
    latest = entry.revisions[-1]
    if not (item.regraded_policy_version_id and _substance(item.revision) == _substance(latest)):
        item.policy_version, item.regraded_policy_version_id = entry.policy_versions[-1], None
    item.revision = latest
    older = Exercise.item_id == item.id, Exercise.revision_id != latest.id
    issued = select(Exercise.revision_id, func.count()).where(*older).group_by(Exercise.revision_id)
    counts = {_REWORDED: 0, _LEFT: 0}
    for revision_id, count in db.session.execute(issued).all():
        newest = _newest_wording(db.session.get_one(Revision, revision_id), entry.revisions)
        reworded = update(Exercise).filter_by(item_id=item.id, revision_id=revision_id)
        db.session.execute(reworded.values(revision_id=newest.id))
        counts[_REWORDED if newest is latest else _LEFT] += count
    return [note.format(number=item.position, count=count) for note, count in counts.items() if count]


def _newest_wording(revision: Revision, revisions: Sequence[Revision]) -> Revision:
    substance = _substance(revision)
    return next(each for each in reversed(revisions) if _substance(each) == substance)


def _substance(revision: Revision) -> Any:
    def without_wording(table: dict[str, Any]) -> dict[str, Any]:
        # A given or a point may be named "label" too, but it holds no text in two languages.
        return {key: value for key, value in table.items() if not (key in _WORDING and _is_words(value))}

    content = json.loads(revision.content, object_hook=without_wording)
    return {key: value for key, value in content.items() if key not in _WORDING}


def _is_words(value: object) -> bool:
    return isinstance(value, str) or (isinstance(value, dict) and "en" in value)
