"""The linkages that a person keeps in their account. Nobody else can see them."""

import json

from sqlalchemy import select

from app.accounts.models import User
from app.lab.access import check_open
from app.lab.limits import read_bounded
from app.lab.models import SavedLinkage
from app.lab.playback import Json
from app.language import phrase
from app.web.database import count_of, db, transaction
from app.web.errors import Conflict, Refused, found
from app.web.models import now
from app.web.paging import Page, Window

MOST_SAVED = 100
MOST_KILOBYTES = 50

_FULL = phrase("You have {most} saved linkages, which is the limit. Delete one to save another.")
_TOO_LARGE = phrase("A saved linkage may take at most {most} kB.")


def list_saved(user: User, window: Window) -> Page[SavedLinkage]:
    """The last one saved comes first."""
    check_open(user)
    query = select(SavedLinkage).filter_by(user_id=user.id)
    return window.of(query.order_by(SavedLinkage.saved_at.desc(), SavedLinkage.id.desc()))


def get_saved(user: User, linkage_id: int) -> SavedLinkage:
    check_open(user)
    return found(db.session.scalar(select(SavedLinkage).filter_by(id=linkage_id, user_id=user.id)))


def save(
    user: User,
    linkage_id: int | None,
    name: str,
    mechanism: Json | None = None,
    branch: str | None = None,
    sketch: Json | None = None,
) -> SavedLinkage:
    """Save over the linkage with this id, or else as a new one."""
    check_open(user)
    if len(json.dumps([mechanism, sketch])) > 1000 * MOST_KILOBYTES:
        raise Refused(_TOO_LARGE.format(most=MOST_KILOBYTES))
    if mechanism is not None:
        read_bounded(mechanism)
    with transaction():
        # Locked, so that two tabs cannot both take the last place.
        db.session.execute(select(User.id).filter_by(id=user.id).with_for_update(key_share=True))
        saved = _new(user) if linkage_id is None else get_saved(user, linkage_id)
        saved.name, saved.mechanism, saved.branch, saved.sketch = name, mechanism, branch, sketch
        saved.saved_at = now()
        db.session.add(saved)
    return saved


def delete_saved(user: User, linkage_id: int) -> None:
    with transaction():
        db.session.delete(get_saved(user, linkage_id))


def _new(user: User) -> SavedLinkage:
    if count_of(select(SavedLinkage).filter_by(user_id=user.id)) >= MOST_SAVED:
        raise Conflict(_FULL.format(most=MOST_SAVED), "too-many-linkages")
    return SavedLinkage(user_id=user.id)
