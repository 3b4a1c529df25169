import json
import socket

import pytest
from click.testing import CliRunner

from app.cli import main
from app.demo import prepare_demo
from app.errors import InputError
from app.problems import bundled_problems
from tests.coursework import four_bar_answers
from tests.running import running


@pytest.mark.thorough
def test_the_demo_grades_keeps_its_data_and_touches_nothing_else(tmp_path):
    folder, home, data = tmp_path / "project", tmp_path / "home", tmp_path / "data"
    folder.mkdir()
    home.mkdir()
    strangers = {"app.py", "config.py", "gunicorn.conf.py"}
    for name in strangers:
        (folder / name).write_text("raise SystemExit('Not Linkwork')")
    variables = {
        "HOME": str(home),
        "XDG_RUNTIME_DIR": str(home),
        "LINKWORK_DATABASE_URL": f"sqlite:///{home}/real",
    }

    with running("demo", data, "--students", "2", cwd=folder, variables=variables) as demo:
        exercises = demo.api("student1", "/me/exercises?per_page=500")["items"]
        assert {exercise["problem"] for exercise in exercises} == set(bundled_problems())
        assert (exercises[0]["problem"], exercises[0]["attempts_left"]) == ("four-bar-analysis", None)
        submissions = f"/exercises/{exercises[0]['id']}/submissions"
        graded = demo.api("student1", submissions, {"answers": four_bar_answers(exercises[0]["mechanism"])})
        assert graded["score"] == 1
        assert (
            demo.api("instructor", "/courses/1/results")["items"][1]["assignments"][0]["points"] is not None
        )
        assert list(home.iterdir()) == []
    with running("demo", data, cwd=folder) as demo:
        assert demo.api("student1", submissions)["items"] == [graded]

    assert {path.name for path in folder.iterdir()} == strangers
    accounts = json.loads((data / "demo-accounts.json").read_text())
    assert {account["role"] for account in accounts} == {
        "student",
        "instructor",
        "assistant",
        "administrator",
    }
    assert all(set(account) == {"role", "login", "password", "token"} for account in accounts)


def test_the_demo_stays_out_of_a_real_database(app, student, tmp_path):
    with app.app_context(), pytest.raises(InputError, match="not the demo's"):
        prepare_demo(tmp_path / "demo-accounts.json", 2)


def test_a_busy_port_gets_a_sentence(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        result = CliRunner().invoke(
            main, ["demo", "--port", str(busy.getsockname()[1]), "--data", str(tmp_path)]
        )
    assert (result.exit_code, "--port" in result.stderr) == (1, True)
