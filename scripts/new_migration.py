"""Writes the migration that takes the schema to the models: python -m scripts.new_migration "Add surveys"."""

import re
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from alembic import command
from alembic.script import Script, ScriptDirectory
from sqlalchemy import create_engine

from app.features import load_features
from app.web.migrate import alembic_config, upgrade


def main(message: str) -> None:
    import_module("app.factory")
    load_features()
    latest = ScriptDirectory.from_config(alembic_config()).get_current_head()
    with tempfile.TemporaryDirectory() as folder:
        engine = create_engine(f"sqlite:///{folder}/schema.sqlite")
        upgrade(engine)
        with engine.connect() as connection:
            number = f"{int(latest or 0) + 1:04}"
            script = command.revision(alembic_config(connection), message, autogenerate=True, rev_id=number)
        engine.dispose()
    if isinstance(script, Script):
        path = Path(script.path)
        path.write_text(re.sub(r" *# ###.*\n", "", path.read_text(encoding="utf-8")), encoding="utf-8")
        subprocess.run([sys.executable, "-m", "ruff", "format", path], check=True)  # noqa: S603


if __name__ == "__main__":
    main(sys.argv[1])
