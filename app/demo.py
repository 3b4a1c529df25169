"""Fills an empty database with the demo course. A feature adds its part in the `fill` of its demo.py."""

import json
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from sqlalchemy import select

from app.accounts.models import User
from app.courses.demo import create_demo_course
from app.errors import InputError
from app.features import FEATURES
from app.language import phrase
from app.web.database import db, transaction

_NOT_A_DEMO = phrase("{folder} holds accounts that are not the demo's. Choose another folder with --data.")


def prepare_demo(accounts_file: Path, student_count: int) -> list[dict[str, str]]:
    """Returns the sign-ins. A second run changes nothing, and an interrupted one leaves no data."""
    with transaction():
        if db.session.scalar(select(User.id).limit(1)) is None:
            demo = create_demo_course(student_count)
            for feature in FEATURES[FEATURES.index("courses") + 1 :]:
                if find_spec(module := f"app.{feature}.demo"):
                    import_module(module).fill(demo)
            accounts_file.touch(mode=0o600)
            accounts_file.write_text(json.dumps(demo.sign_ins, indent=2), encoding="utf-8")
    if not accounts_file.exists():
        raise InputError(_NOT_A_DEMO.format(folder=accounts_file.parent))
    sign_ins: list[dict[str, str]] = json.loads(accounts_file.read_text(encoding="utf-8"))
    return sign_ins
