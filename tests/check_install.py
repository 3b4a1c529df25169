"""Installs from a wheel and from a git URL, and uses the demo of each: python -m tests.check_install.

The git URL installs the last commit, and the wheel the files as they are.
"""

import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from tests.coursework import four_bar_answers
from tests.running import ROOT, running


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # By way of the source archive, so that a file missing from either shows.
        run(sys.executable, "-m", "build", "--quiet", "--outdir", folder, ROOT)
        venv.create(folder / "venv", with_pip=True)
        pip, linkwork = (folder / "venv" / "bin" / program for program in ("pip", "linkwork"))
        for kind, source in (("wheel", next(folder.glob("*.whl"))), ("git", f"git+{ROOT.as_uri()}")):
            run(pip, "install", "--quiet", "--constraint", ROOT / "constraints.txt", source)
            use_demo(linkwork, folder / kind)
            run(pip, "uninstall", "--quiet", "--yes", "linkwork")
            print(f"Installed from {kind}, the demo serves pages, translates them and grades.")


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def use_demo(linkwork: Path, folder: Path) -> None:
    folder.mkdir()
    for name in ("app.py", "config.py"):
        (folder / name).write_text("raise SystemExit('This file is not part of Linkwork.')")
    with running(
        "demo", folder / "data", program=[linkwork], cwd=folder, variables={"PYTHONPATH": ""}
    ) as demo:
        page = demo.fetch("/sign-in", headers={"Accept-Language": "es"}).decode()
        assert "Iniciar sesión" in page
        for path in re.findall(r'"(/static/.*?)"', page):
            demo.fetch(path)
        exercise = demo.api("student1", "/me/exercises")["items"][0]
        answers = {"answers": four_bar_answers(exercise["mechanism"])}
        assert demo.api("student1", f"/exercises/{exercise['id']}/submissions", answers)["score"] == 1


if __name__ == "__main__":
    main()
