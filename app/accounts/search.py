"""Finding people by a part of a name, whatever its case and Spanish accents."""

from typing import Any

from marshmallow import Schema
from sqlalchemy import ColumnElement, SQLColumnExpression, String, and_, func, literal, true

from app.accounts.models import User
from app.web.fields import Line
from app.web.paging import requested_filters as requested_filters

# SQLite's lower() knows only ASCII.
_PLAIN = dict(zip("áéíóúüñÁÉÍÓÚÜÑ", "aeiouun" * 2, strict=True))
_MOST_WORDS = 5


class SearchSchema(Schema):
    search = Line()


def person_matches(search: str, *other_columns: SQLColumnExpression[Any]) -> ColumnElement[bool]:
    """Holds if every word is somewhere in the user's name, login or email, or in the other columns."""
    text: SQLColumnExpression[str] = User.name
    for column in (User.login, User.email, *other_columns):
        text = literal("") + text + " " + func.coalesce(column, "")
    words = search.replace(",", " ").split()[:_MOST_WORDS]
    return and_(true(), *(_folded(text).contains(_folded(literal(_escaped(w))), escape="/") for w in words))


def _escaped(word: str) -> str:
    return word.replace("/", "//").replace("%", "/%").replace("_", "/_")


def _folded(text: SQLColumnExpression[str]) -> ColumnElement[str]:
    for accented, plain in _PLAIN.items():
        text = func.replace(text, accented, plain)
    return func.lower(text, type_=String)
