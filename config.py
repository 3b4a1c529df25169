"""Every setting of the service. Each is read from the variable LINKWORK_ plus its name in capitals."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from marshmallow import Schema, fields, validate

from app.validation import load


@dataclass(frozen=True)
class Settings:
    data: Path = Path("data")
    database_url: str | None = None  # By default, a SQLite file in the data folder.
    secret_key: str | None = None  # By default, generated on the first run and kept in the database.
    https: bool = False
    proxies: int = 0
    workers: int = 2
    max_body_bytes: int = 2**20
    public_lab: bool = False
    log_requests: bool = False

    @classmethod
    def from_environment(cls, **overrides: Any) -> "Settings":
        """An override of None, such as a flag that was not given, leaves the setting alone."""
        schema = _Variables()
        variables = {name: os.environ[name] for name in schema.fields if os.environ.get(name)}
        values = {name.removeprefix("LINKWORK_").lower(): v for name, v in load(schema, variables).items()}
        return cls(**values | {name: value for name, value in overrides.items() if value is not None})

    def make_data_folder(self) -> None:
        self.data.mkdir(mode=0o700, parents=True, exist_ok=True)


class _Variables(Schema):
    LINKWORK_DATA = fields.Function(deserialize=lambda text: Path(text).expanduser())
    LINKWORK_DATABASE_URL = fields.String()
    LINKWORK_SECRET_KEY = fields.String(validate=validate.Length(min=32))
    LINKWORK_HTTPS = fields.Boolean()
    LINKWORK_PROXIES = fields.Integer(validate=validate.Range(min=0))
    LINKWORK_WORKERS = fields.Integer(validate=validate.Range(min=1))
    LINKWORK_MAX_BODY_BYTES = fields.Integer(validate=validate.Range(min=2**14))
    LINKWORK_PUBLIC_LAB = fields.Boolean()
    LINKWORK_LOG_REQUESTS = fields.Boolean()
