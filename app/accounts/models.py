import secrets
from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.web.models import CreatedAt, Id, Model


def new_stamp() -> str:
    return secrets.token_hex(16)


class User(Model):
    __tablename__ = "users"

    id: Mapped[Id]
    login: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    email: Mapped[str | None]
    password_hash: Mapped[str | None]
    is_admin: Mapped[bool] = mapped_column(default=False)
    can_create_courses: Mapped[bool] = mapped_column(default=False)
    # It outlasts the role, so that demoting a colleague does not open their account to a reset.
    has_taught: Mapped[bool] = mapped_column(default=False)
    from_roster: Mapped[bool] = mapped_column(default=False)
    # The instructor whose link last set the password, and who may therefore know it.
    password_issuer_id: Mapped[int | None] = mapped_column(ForeignKey("users.id", ondelete="SET NULL"))
    # Sign-ins, tokens and links copy it, so a new stamp ends them all, even one being made just then.
    sign_in_stamp: Mapped[str] = mapped_column(unique=True, default=new_stamp)
    created_at: Mapped[CreatedAt]

    @property
    def awaits_password(self) -> bool:
        return self.from_roster and self.password_hash is None


class Credential:
    """A secret that stands for a user. Only its digest is stored."""

    id: Mapped[Id]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    digest: Mapped[str] = mapped_column(unique=True)
    stamp: Mapped[str]


class ApiToken(Credential, Model):
    __tablename__ = "api_tokens"

    label: Mapped[str]
    created_at: Mapped[CreatedAt]


class SignIn(Credential, Model):
    __tablename__ = "sign_ins"

    expires_at: Mapped[datetime] = mapped_column(index=True)
