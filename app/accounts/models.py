import secrets

from flask_login import UserMixin
from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.web.models import CreatedAt, Id, Model


def new_stamp() -> str:
    return secrets.token_hex(16)


class User(UserMixin, Model):  # type: ignore[misc]
    __tablename__ = "users"

    id: Mapped[Id]
    login: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    email: Mapped[str | None]
    password_hash: Mapped[str | None]
    is_admin: Mapped[bool] = mapped_column(default=False)
    can_create_courses: Mapped[bool] = mapped_column(default=False)
    # The cookie holds this in place of the id, so a new stamp ends every sign-in.
    sign_in_stamp: Mapped[str] = mapped_column(unique=True, default=new_stamp)
    created_at: Mapped[CreatedAt]

    def get_id(self) -> str:
        return self.sign_in_stamp


class ApiToken(Model):
    __tablename__ = "api_tokens"

    id: Mapped[Id]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    label: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[CreatedAt]
