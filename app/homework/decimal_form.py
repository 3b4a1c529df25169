"""Forms with points or percentages."""

import re
from typing import Any

from flask import request
from marshmallow import fields
from werkzeug.datastructures import ImmutableMultiDict

from app.web.forms import Form

# "1,000" could be one or a thousand, so it stays as it is and is refused.
_DECIMAL_COMMA = re.compile(r"(?![1-9][0-9]{0,2},[0-9]{3}$)[0-9]*,[0-9]+")


class DecimalForm(Form):
    """Reads "2,5" as 2.5. Its boxes are text, since a browser's number box can turn that into 25."""

    def load(self) -> Any:
        known = self.schema.load_fields.items()
        decimals = {field.data_key or name for name, field in known if isinstance(field, fields.Float)}
        request.form = ImmutableMultiDict(
            (name, typed.replace(",", ".") if name in decimals and _has_decimal_comma(typed) else typed)
            for name, typed in request.form.items(multi=True)
        )
        return super().load()


def _has_decimal_comma(typed: str) -> bool:
    return _DECIMAL_COMMA.fullmatch(typed.strip()) is not None
