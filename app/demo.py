"""Fills an empty database with the demo course."""

import json
from pathlib import Path

from sqlalchemy import select

from app.accounts.models import User
from app.courses.demo import create_demo_course
from app.errors import InputError
from app.homework import demo as homework
from app.language import Text
from app.web.database import db, transaction

# Each takes the DemoCourse and adds one feature's part.
STEPS = (homework.fill,)

_NOT_A_DEMO = Text(
    "{folder} holds accounts that are not the demo's. Choose another folder with --data.",
    "{folder} contiene cuentas que no son de la demostración. Elige otra carpeta con --data.",
)


def prepare_demo(accounts_file: Path, student_count: int) -> list[dict[str, str]]:
    """The sign-ins. A second run changes nothing, and an interrupted one leaves the database empty."""
    with transaction():
        if db.session.scalar(select(User.id).limit(1)) is None:
            demo = create_demo_course(student_count)
            for fill in STEPS:
                fill(demo)
            accounts_file.touch(mode=0o600)
            accounts_file.write_text(json.dumps(demo.sign_ins, indent=2), encoding="utf-8")
    if not accounts_file.exists():
        raise InputError(_NOT_A_DEMO.format(folder=accounts_file.parent))
    sign_ins: list[dict[str, str]] = json.loads(accounts_file.read_text(encoding="utf-8"))
    return sign_ins
