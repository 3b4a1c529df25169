"""The key that signs cookies. It lives in the database, so that every server of the service has the same."""

import secrets

from sqlalchemy import select
from sqlalchemy.orm import Mapped

from app.web.database import db
from app.web.models import Id, Model


class SecretKey(Model):
    __tablename__ = "secret_keys"

    id: Mapped[Id]
    value: Mapped[str]


def stored_secret_key() -> str:
    """The key is made on the first run. The caller holds the transaction in which processes take turns."""
    value = db.session.scalar(select(SecretKey.value))
    if value is None:
        value = secrets.token_urlsafe(48)
        db.session.add(SecretKey(value=value))
    return value
