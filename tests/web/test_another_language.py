"""A copy of the package gains a made-up language, in which every sentence is the English inside ⟦ and ⟧."""

import json
import shutil
import subprocess
import sys

import pytest
from babel.messages.pofile import write_po

from app.catalogues import TRANSLATIONS, read_catalogue

ROOT = TRANSLATIONS.parents[1]
SETTINGS = {"decimal mark": ",", "this language's name for itself": "Qaaish"}
PROGRAM = """
import json, pathlib, sys
from app.problems import bundled_problems, generate, grade
variant = generate(bundled_problems()["four-bar-analysis"], 1)
answers = {"open.theta3": f"{variant.key['open.theta3']:.2f}".replace(".", ",")}
verdicts = grade(variant, answers, "qaa").fields
seen = {"loaded_flask": "flask" in sys.modules, "title": variant.problem.title.to("qaa")}

from app import create_app
from app.homework.verdicts import packed, unpacked
from config import Settings
stored = unpacked(json.loads(json.dumps(packed(verdicts))))["open.theta3"]
seen |= {"message": stored.message.to("qaa"), "echo": stored.echo.to("qaa"), "typed": answers["open.theta3"]}
client = create_app(Settings(data=pathlib.Path("data"))).test_client()
seen["english"] = client.get("/sign-in").text
seen["page"] = client.get("/sign-in", headers={"Accept-Language": "qaa-XY"}).text
seen["error"] = client.get("/api/v1/me", headers={"Accept-Language": "qaa"}).json["error"]["message"]
print(json.dumps(seen))
"""


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    copy = tmp_path_factory.mktemp("copy")
    for folder in ("app", "migrations", "seed"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "config.py", copy)
    (copy / "app/translations/qaa").mkdir()
    for path in (TRANSLATIONS / "es").glob("*.po"):
        catalogue = read_catalogue(path)
        for message in (each for each in catalogue if each.id):
            marked = tuple(f"⟦{form}⟧" for form in message.id) if message.pluralizable else f"⟦{message.id}⟧"
            message.string = SETTINGS.get(message.context, marked)
        with (copy / "app/translations/qaa" / path.name).open("wb") as file:
            write_po(file, catalogue)
    run = subprocess.run([sys.executable, "-c", PROGRAM], cwd=copy, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout.splitlines()[-1])


def test_the_mathematics_speaks_it_without_flask_and_stored_verdicts_keep_it(seen):
    assert not seen["loaded_flask"]
    assert seen["message"] == "⟦Correct.⟧"
    assert seen["typed"].rstrip("0").replace("-", "−") in seen["echo"]


def test_pages_and_the_api_speak_it_and_the_switch_offers_it(seen):
    assert "<h1>⟦Sign in⟧</h1>" in seen["page"]
    assert seen["error"].startswith("⟦")
    assert 'lang="qaa"' in seen["english"]
    assert ">Qaaish<" in seen["english"]


def test_what_authors_wrote_in_two_languages_is_shown_in_english(seen):
    assert seen["title"] == "Four-bar analysis"
