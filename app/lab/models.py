from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.web.models import CreatedAt, Id, Model


class SavedLinkage(Model):
    __tablename__ = "saved_linkages"

    id: Mapped[Id]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    name: Mapped[str]
    # What the solver takes. A drawing that does not run yet has none.
    mechanism: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    branch: Mapped[str | None]
    # The builder's own drawing, with its locked lengths.
    sketch: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    created_at: Mapped[CreatedAt]
    saved_at: Mapped[datetime]
