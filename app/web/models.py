"""The base of every model, and the column types that its annotations stand for."""

from datetime import UTC, datetime
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import DeclarativeBase, mapped_column

from app.language import Text

LARGEST_ID = 2**31 - 1


def now() -> datetime:
    return datetime.now(UTC)


class UtcDateTime(sa.TypeDecorator[datetime]):
    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        if value is None:
            return None
        if value.tzinfo is None:
            raise ValueError("A stored time needs its zone.")
        return value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return None if value is None else value.replace(tzinfo=UTC)


class ExactFraction(sa.TypeDecorator[Fraction]):
    """Stored as "5/6", so that scores add exactly. SQL can group by it, but not order or add it."""

    impl = sa.String
    cache_ok = True

    def process_bind_param(self, value: Fraction | None, dialect: sa.Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> Fraction | None:
        return None if value is None else stored_fraction(value)


@lru_cache(maxsize=4096)
def stored_fraction(text: str) -> Fraction:
    """Parsing one is slow, and the same few recur."""
    return Fraction(text)


class BothLanguages(sa.TypeDecorator[Text]):
    impl = sa.JSON(none_as_null=True)
    cache_ok = True

    def process_bind_param(self, value: Text | None, dialect: sa.Dialect) -> dict[str, str] | None:
        return None if value is None else {"en": value.en, "es": value.es}

    def process_result_value(self, value: dict[str, str] | None, dialect: sa.Dialect) -> Text | None:
        return None if value is None else Text(value["en"], value["es"])


Id = Annotated[int, mapped_column(primary_key=True)]
CreatedAt = Annotated[datetime, mapped_column(default=now)]


class Model(DeclarativeBase):
    # SQLite can drop or alter only a constraint that has a name.
    metadata = sa.MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: UtcDateTime,
        Fraction: ExactFraction,
        Text: BothLanguages,
        dict[str, Any]: sa.JSON,
        StrEnum: sa.Enum(
            StrEnum, native_enum=False, length=30, values_callable=lambda kind: [each.value for each in kind]
        ),
    }
