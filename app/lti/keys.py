"""Linkwork's own signing key."""

import json
import subprocess
import sys
from datetime import timedelta
from pathlib import Path
from typing import Any

from sqlalchemy import or_, select, update

from app.accounts.administration import require_admin
from app.accounts.models import User
from app.lti.extra import is_installed, require_installed
from app.lti.models import ToolKey
from app.web.database import db, take_turns, transaction
from app.web.models import now

# Longer than anything signed with it stays valid.
RETIRED_KEY_LIFETIME = timedelta(minutes=15)


def current_key() -> ToolKey | None:
    return db.session.scalar(select(ToolKey).filter_by(retired_at=None))


def make_first_key() -> None:
    """The caller holds the transaction in which starting processes take turns."""
    if is_installed() and current_key() is None:
        db.session.add(_new_key())


def rotate_key(admin: User) -> ToolKey:
    require_admin(admin)
    require_installed()
    key = _new_key()
    with transaction():
        take_turns(db.session.connection())
        db.session.execute(
            update(ToolKey).filter_by(retired_at=None).values(retired_at=now(), private_pem=None)
        )
        db.session.add(key)
    return key


def public_keys() -> list[dict[str, Any]]:
    is_published = or_(ToolKey.retired_at.is_(None), ToolKey.retired_at > now() - RETIRED_KEY_LIFETIME)
    return list(db.session.scalars(select(ToolKey.public_jwk).where(is_published).order_by(-ToolKey.id)))


def _new_key() -> ToolKey:
    command = [sys.executable, "-P", str(Path(__file__).with_name("key_maker.py"))]
    return ToolKey(**json.loads(subprocess.check_output(command)))  # noqa: S603
