"""Long lists a page at a time, and the filters that narrow them, for pages and for the API."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import request
from marshmallow import EXCLUDE, Schema, fields, validate
from sqlalchemy import Select

from app.validation import load
from app.web.database import db

Item = TypeVar("Item")
Other = TypeVar("Other")


class WindowSchema(Schema):
    page = fields.Integer(load_default=1, validate=validate.Range(1, 10**6))
    per_page = fields.Integer(load_default=100, validate=validate.Range(1, 500))


@dataclass(frozen=True)
class Page(Generic[Item]):
    items: Sequence[Item]
    number: int
    has_more: bool

    def map(self, convert: Callable[[Item], Other]) -> "Page[Other]":
        return Page([convert(item) for item in self.items], self.number, self.has_more)

    @property
    def next(self) -> str | None:
        return _url_of_page(self.number + 1) if self.has_more else None

    @property
    def previous(self) -> str | None:
        return _url_of_page(self.number - 1) if self.number > 1 else None


@dataclass(frozen=True)
class Window:
    """The part of a list that was asked for."""

    page: int = 1
    per_page: int = 100

    @classmethod
    def requested(cls) -> "Window":
        return cls(**load(WindowSchema(unknown=EXCLUDE), request.args.to_dict()))

    def of(self, query: Select[Item]) -> Page[Item]:
        """The query must order its rows fully."""
        rows = db.session.scalars(
            query.offset((self.page - 1) * self.per_page).limit(self.per_page + 1)
        ).all()
        return Page(rows[: self.per_page], self.page, len(rows) > self.per_page)

    def of_list(self, items: Sequence[Item]) -> Page[Item]:
        """Cuts the page from a whole list, where no query can."""
        end = self.page * self.per_page
        return Page(items[end - self.per_page : end], self.page, len(items) > end)


def requested_filters(schema: type[Schema]) -> Any:
    """The query string's values. An empty box counts as left out, and other parameters are ignored."""
    given = {name: value for name, value in request.args.items() if value.strip()}
    return load(schema(unknown=EXCLUDE), given)


def _url_of_page(number: int) -> str:
    arguments: dict[str, Any] = request.args.to_dict() | {"page": number}
    return f"{request.script_root}{request.path}?{urlencode(arguments)}"
