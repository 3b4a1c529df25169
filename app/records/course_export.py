"""A course as a ZIP archive, with a file of JSON Lines for each kind of record."""

import json
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, is_dataclass
from datetime import datetime
from functools import partial
from typing import Any

from sqlalchemy import ColumnElement, Select, Table, or_, select

from app.accounts.models import User
from app.courses.models import Role
from app.courses.service import require_member
from app.records.models import Merge
from app.surveys.models import Survey
from app.surveys.service.results import shown_results
from app.web.database import db
from app.web.migrate import known_schemas
from app.web.models import Model, now

# Each table, and the column through which its rows belong to the course.
OWNED = {
    "members": "course_id",
    "assignments": "course_id",
    "items": "assignment_id",
    "extensions": "assignment_id",
    "sittings": "assignment_id",
    "score_changes": "assignment_id",
    "score_moves": "change_id",
    "exercises": "item_id",
    "unsent_answers": "exercise_id",
    "hint_uses": "exercise_id",
    "submissions": "exercise_id",
    "grades": "submission_id",
    "overrides": "exercise_id",
    "regrades": "item_id",
    "regrade_moves": "regrade_id",
    "grade_schemes": "course_id",
    "excusals": "assignment_id",
    "comments": "assignment_id",
    Merge.__tablename__: "course_id",
    "notes": "course_id",
    "surveys": "course_id",
}
# Shared with other courses, so only the rows that the course's own refer to, and only these columns.
REFERRED_TO = {
    "users": ("id", "login", "name", "email"),
    "revisions": ("id", "number", "content", "created_at"),
    "policy_versions": ("id", "number", "content", "created_at"),
}
_PRIVATE_COLUMNS = {"join_code", "seed", "idempotency_key", "extended_until"}
_CHUNK_BYTES = 2**16


def export_course(user: User, course_id: int) -> tuple[str, Iterator[bytes]]:
    """The file's name and its content."""
    course = require_member(user, course_id, Role.INSTRUCTOR).course
    return f"{course.title} {now():%Y-%m-%d}.zip", _archive(course_id)


def _archive(course_id: int) -> Iterator[bytes]:
    # On disk, so that a large course costs no memory and a slow download holds no connection.
    with tempfile.TemporaryFile() as file:
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, records in _contents(course_id):
                with archive.open(f"{name}.jsonl", "w", force_zip64=True) as lines:
                    lines.writelines(_line(record) for record in records)
        db.session.close()
        file.seek(0)
        yield from iter(partial(file.read, _CHUNK_BYTES), b"")


def _contents(course_id: int) -> Iterator[tuple[str, Iterable[Mapping[str, Any]]]]:
    tables = Model.metadata.tables
    yield "about", [{"schema": known_schemas()[0], "exported_at": now()}]
    for table in (tables[name] for name in ("courses", *OWNED)):
        columns = [column for column in table.c if column.name not in _PRIVATE_COLUMNS]
        yield table.name, _rows(select(*columns).where(_belongs(table, course_id)), table)
    for name, shown in REFERRED_TO.items():
        table = tables[name]
        yield name, _rows(select(*table.c[shown]).where(_is_referred_to(table, course_id)), table)
    yield "survey_responses", _survey_responses(course_id)


def _belongs(table: Table, course_id: int) -> ColumnElement[bool]:
    if table.name == "courses":
        return table.c.id == course_id
    column = table.c[OWNED[table.name]]
    [key] = column.foreign_keys
    return column.in_(select(key.column).where(_belongs(key.column.table, course_id)))


def _is_referred_to(target: Table, course_id: int) -> ColumnElement[bool]:
    owned = [Model.metadata.tables[name] for name in OWNED]
    return or_(
        *(
            target.c.id.in_(select(key.parent).where(_belongs(table, course_id)))
            for table in owned
            for key in table.foreign_keys
            if key.references(target)
        )
    )


def _rows(query: Select[Any], table: Table) -> Iterator[dict[str, Any]]:
    rows = db.session.execute(query.order_by(*table.primary_key), execution_options={"yield_per": 500})
    return (row._asdict() for row in rows)


def _survey_responses(course_id: int) -> Iterator[dict[str, Any]]:
    for survey in db.session.scalars(select(Survey).filter_by(course_id=course_id).order_by(Survey.id)).all():
        for results in shown_results(survey):
            for response in results.responses:
                yield {"survey_id": survey.id, "source": results.source, "answers": response}


def _line(record: Mapping[str, Any]) -> bytes:
    text = json.dumps(record, ensure_ascii=False, default=_plain)
    return text.encode(errors="backslashreplace") + b"\n"


def _plain(value: object) -> object:
    """Times in ISO 8601, exact fractions as "5/6", and texts and questionnaires as objects."""
    if isinstance(value, datetime):
        return value.isoformat()
    return asdict(value) if is_dataclass(value) and not isinstance(value, type) else str(value)
