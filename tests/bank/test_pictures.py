import base64
import io
import json
import re

import pytest
from PIL import Image
from sqlalchemy import func, select

from app import create_app
from app.bank import models
from app.web.backups import back_up, restore
from app.web.database import database_url, db, transaction
from tests.bank.authoring import ROCKER, SAVE, create, editor, fetch, file_of, form_of, own_definition, send
from tests.coursework import new_assignment, open_exercise

RED = (200, 30, 30)
ALT = {"en": "A red plate", "es": "Una placa roja"}


def png(size=(30, 20)):
    Image.new("RGB", size, RED).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def colours(html):
    """Of each picture on a page, by its text alternative."""
    found = re.findall(r'<img class="picture" src="data:[^,]*,([^"]*)" alt="([^"]*)"', html)
    return {alt: Image.open(io.BytesIO(base64.b64decode(data))).getpixel((1, 1)) for data, alt in found}


@pytest.fixture
def pictured(instructor):
    return create(instructor, pictures={"plate": {"data": base64.b64encode(png()).decode(), "alt": ALT}})


def test_an_upload_is_kept_while_its_description_is_asked_for(instructor, rocker):
    asked = editor(instructor, rocker)(SAVE | {"picture": (io.BytesIO(png()), "plate.png")})
    assert (asked.status_code, "Say what the picture shows" in asked.text) == (422, True)
    described = SAVE | {"pictures.picture-1.alt.en": "A plate"}
    assert colours(send(instructor, asked.request.path, form_of(asked), described).text) == {"A plate": RED}
    assert "version 2.1" in editor(instructor, rocker)(SAVE).text
    removed = editor(instructor, rocker)({"action": "remove:pictures.picture-1"})
    assert colours(send(instructor, removed.request.path, form_of(removed), SAVE).text) == {}


def test_a_file_that_is_no_picture_is_refused_and_nothing_typed_is_lost(instructor, rocker):
    changes = {"picture": (io.BytesIO(b"<svg onload='x'/>"), "plate.png"), "title.en": "Half done"}
    page = editor(instructor, rocker)(SAVE | changes)
    assert (page.status_code, "must be a whole PNG" in page.text) == (422, True)
    assert form_of(page)["title.en"] == "Half done"


@pytest.mark.parametrize(
    ("pictures", "cause"),
    [
        ({"a": {"data": "AAAA"}}, "pictures.a.alt: is required"),
        ({"a": {"data": "ñ", "alt": "x"}}, "pictures.a.data: must be a whole PNG"),
        ({name: {} for name in "abcde"}, "at most 4"),
    ],
)
def test_a_definition_with_a_bad_picture_names_it(instructor, pictures, cause):
    response = instructor.api("POST", "/problems", {"definition": ROCKER | {"pictures": pictures}})
    assert cause in response.json["error"]["message"]


def test_a_student_and_a_printed_paper_show_it(instructor, student, course, pictured):
    assignment = new_assignment(instructor, course, items=[{"problem": pictured["slug"]}])
    exercise = open_exercise(student)
    student.client.set_cookie("linkwork_language", "es")
    assert colours(student.get(f"/exercises/{exercise.id}").text) == {"Una placa roja": RED}
    assert colours(instructor.post(f"/assignments/{assignment['id']}/papers").text) == {"A red plate": RED}


def test_only_those_who_see_the_problem_get_it_and_copies_share_one_file(app, instructor, outsider, pictured):
    thumbnail = f"/bank/problems/{pictured['slug']}/thumbnail"
    assert outsider.get(thumbnail).status_code == 404
    instructor.api("POST", f"/problems/{pictured['slug']}/shares", {"login": "outsider"})
    copy = outsider.api("POST", f"/problems/{pictured['slug']}/copies").json
    assert copy["definition"]["pictures"] == pictured["definition"]["pictures"]
    with app.app_context():
        assert db.session.scalar(select(func.count()).select_from(models.PictureFile)) == 1
        assert "base64" not in "".join(db.session.scalars(select(models.Revision.content)))


def test_an_exported_file_carries_it_unchanged(instructor, outsider, pictured):
    file = instructor.api("GET", f"/problems/{pictured['slug']}/file").data
    outcomes = [outsider.api("POST", "/problem-file", data=file).json for _ in range(2)]
    assert (len(outcomes[0]["created"]), len(outcomes[1]["unchanged"])) == (1, 1)
    assert own_definition(outsider) == pictured["definition"]


def test_pictures_do_not_count_towards_a_files_megabyte(instructor):
    Image.new("RGB", (700, 600), RED).save(file := io.BytesIO(), "BMP")
    picture = {"data": f"data:image/bmp;base64,{base64.b64encode(file.getvalue()).decode()}", "alt": "Red"}
    content = file_of(ROCKER | {"pictures": {"a": picture}})
    assert len(content) > 2**20
    assert len(instructor.api("POST", "/problem-file", data=content).json["created"]) == 1


def test_a_backup_carries_it(app, engine, instructor, pictured, tmp_path):
    back_up(database_url(app.config["SETTINGS"]), tmp_path / "backup")
    (tmp_path / "other").mkdir()
    restore(tmp_path / "backup", database_url(settings := engine.settings(tmp_path / "other")))
    with create_app(settings).app_context():
        data = db.session.scalar(select(models.PictureFile.data))
    assert Image.open(io.BytesIO(data)).getpixel((0, 0)) == RED


class TestAStatementFromBeforeMathematics:
    TEXT = "Let $L_2 = {L2}$ and $a$."

    @pytest.fixture
    def old(self, app, instructor, rocker):
        """As the first release stored it."""
        with app.app_context(), transaction():
            revision = db.session.scalar(select(models.Revision).order_by(models.Revision.id.desc()))
            statement = {"en": self.TEXT, "es": self.TEXT}
            revision.content = json.dumps(json.loads(revision.content) | {"statement": statement})
        return fetch(instructor, rocker)

    def test_it_shows_as_it_did_after_an_edit_a_copy_and_an_export(self, instructor, outsider, old):
        assert "version 1.1" in editor(instructor, old)(SAVE).text
        pages = [editor(instructor, old)(SAVE | {"tags": "new"}).text]
        copy = instructor.api("POST", f"/problems/{old['slug']}/copies").json
        pages.append(instructor.get(f"/bank/problems/{copy['slug']}").text)
        file = instructor.api("GET", f"/problems/{old['slug']}/file").data
        [slug] = outsider.api("POST", "/problem-file", data=file).json["created"]
        pages.append(outsider.get(f"/bank/problems/{slug}").text)
        for page in pages:
            assert re.search(r"<p>Let \$L_2 = [\d.]+\smm\$ and \$a\$\.</p>", page)

    def test_its_author_may_have_it_typeset(self, instructor, old):
        assert "<msub><mi>L</mi><mn>2</mn></msub>" in editor(instructor, old)(SAVE | {"typeset": "true"}).text
