"""Finding people by a part of a name, whatever its case and Spanish accents."""

from typing import Any

from flask import request
from marshmallow import EXCLUDE, Schema
from sqlalchemy import ColumnElement, SQLColumnExpression, String, and_, func, literal, true

from app.accounts.models import User
from app.validation import load
from app.web.fields import Line

# SQLite's lower() knows only ASCII.
_PLAIN = dict(zip("áéíóúüñÁÉÍÓÚÜÑ", "aeiouun" * 2, strict=True))
_MOST_WORDS = 5


class SearchSchema(Schema):
    search = Line()


def requested_filters(schema: type[Schema]) -> Any:
    """From the query string, where an empty box counts as left out."""
    given = {name: value for name, value in request.args.items() if value.strip()}
    return load(schema(unknown=EXCLUDE), given)


def person_matches(search: str, *other_columns: SQLColumnExpression[Any]) -> ColumnElement[bool]:
    """Every word is somewhere in the user's name, login or email, or in the other columns."""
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
