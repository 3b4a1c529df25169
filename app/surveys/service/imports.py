"""Responses that were gathered on paper or with another tool."""

from collections.abc import Sequence

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import Role
from app.language import phrase
from app.surveys.models import Import
from app.surveys.service.surveys import get_survey
from app.surveys.sheet_labels import read_labels
from app.surveys.sheet_responses import read_answers
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.uploads import Upload

MOST_IMPORTS = 20
MOST_IMPORTED = 50_000

_REPEATED = phrase("These responses have already been imported. If they are other people's, rename the file.")
_CHANGED = phrase("The items changed while the sheet was being read. Import it again.")
_TOO_MANY = phrase(
    "A survey holds at most {sheets} imported sheets and {responses} imported responses."
).format(sheets=MOST_IMPORTS, responses=MOST_IMPORTED)


def list_imports(user: User, survey_id: int) -> Sequence[Import]:
    get_survey(user, survey_id, Role.INSTRUCTOR)
    return db.session.scalars(select(Import).filter_by(survey_id=survey_id).order_by(Import.id)).all()


def import_responses(user: User, survey_id: int, upload: Upload, labels: Sequence[str] = ()) -> Import:
    """Imports the whole sheet or none of it. Its timestamps, names and order of rows are not kept.

    Each of `labels` gives a rating to some words, as in "1:Never".
    """
    questionnaire = get_survey(user, survey_id, Role.INSTRUCTOR).questionnaire
    read = read_answers(upload.sheet(), questionnaire, read_labels(labels))
    name = "".join(filter(str.isprintable, upload.name))[:200]
    new = Import(
        survey_id=survey_id, name=name, count=len(read.responses), ignored_columns=read.ignored_columns
    )
    new.item_columns = {str(number): label for number, label in read.item_columns.items()}
    new.warnings = read.warnings
    new.add(read.responses)
    with transaction():
        if get_survey(user, survey_id, Role.INSTRUCTOR, lock=True).questionnaire != questionnaire:
            raise Conflict(_CHANGED, "changed")
        earlier = list_imports(user, survey_id)
        if any((each.name, each.count) == (name, new.count) and each.lines == new.lines for each in earlier):
            raise Conflict(_REPEATED, "already-imported")
        if len(earlier) >= MOST_IMPORTS or sum(each.count for each in (*earlier, new)) > MOST_IMPORTED:
            raise Conflict(_TOO_MANY, "too-many")
        db.session.add(new)
    return new


def remove_import(user: User, survey_id: int, import_id: int) -> None:
    with transaction():
        get_survey(user, survey_id, Role.INSTRUCTOR, lock=True)
        sheet = db.session.get(Import, import_id)
        if sheet is None or sheet.survey_id != survey_id:
            raise NotFound
        db.session.delete(sheet)
