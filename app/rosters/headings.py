"""What the headings of a class list mean, in English and Spanish."""

import re
from enum import StrEnum

from app.errors import InputError
from app.language import phrase
from app.sheets import normalised_heading


class Kind(StrEnum):
    NAME = "name"
    FIRST_NAME = "first_name"
    LAST_NAME = "last_name"
    SECOND_LAST_NAME = "second_last_name"
    LOGIN = "login"
    EMAIL = "email"
    STUDENT_ID = "student_id"
    SECTION = "section"
    ROLE = "role"
    STATUS = "status"


IDENTIFYING = (Kind.LOGIN, Kind.EMAIL, Kind.STUDENT_ID)

LABELS = {
    Kind.NAME: phrase("Full name"),
    Kind.FIRST_NAME: phrase("First name"),
    Kind.LAST_NAME: phrase("Last name"),
    Kind.SECOND_LAST_NAME: phrase("Second last name"),
    Kind.LOGIN: phrase("Login"),
    Kind.EMAIL: phrase("Email"),
    Kind.STUDENT_ID: phrase("Student ID"),
    Kind.SECTION: phrase("Section"),
    Kind.ROLE: phrase("Role"),
    Kind.STATUS: phrase("Registration status"),
}

# From the surest headings to the vaguest. A vaguer one is used only if no surer one is there:
# beside "SIS User ID", Canvas's "ID" is its own row number.
_HEADINGS = {
    Kind.NAME: (
        "full name, student name, name, names, student full name, nombre completo, nombre y apellidos, "
        "nombres y apellidos, nombre y apellido, apellidos y nombre, apellidos y nombres, apellido y nombre, "
        "apellidos nombre, last name first name, nombre estudiante, nombre alumno, nombre completo usuario",
        "student, students, estudiante, estudiantes, alumno, alumna, alumnos, alumno a, participant, "
        "participante",
        "display name, sortable name, preferred name",
    ),
    Kind.FIRST_NAME: (
        "first name, given name, given names, forename, student first name, nombre, nombres, nombre s, "
        "nombre pila, primer nombre",
        "first",
    ),
    Kind.LAST_NAME: (
        "last name, surname, family name, student last name, apellido, apellidos, apellido s, "
        "primer apellido, apellido 1, apellido paterno",
        "last",
    ),
    Kind.SECOND_LAST_NAME: ("second last name, segundo apellido, apellido 2, apellido materno",),
    Kind.LOGIN: (
        "login, login id, login name, username, sis login id, netid, usuario, nombre usuario, "
        "id inicio sesion, id inicio sesion sis, identificador inicio sesion sis",
        "user, user id, id usuario",
    ),
    Kind.EMAIL: ("mail",),
    Kind.STUDENT_ID: (
        "student id, student number, student no, student id number, id number, sis user id, sis id, "
        "org defined id, id definido por organizacion, banner id, campus id, university id, emplid, uin, "
        "numero id, id estudiante, id alumno, id usuario sis, identificador usuario sis, "
        "numero estudiante, n estudiante, no estudiante, codigo estudiante, codigo estudiantil, "
        "codigo alumno, matricula, numero matricula, n matricula, no matricula, numero cuenta, "
        "numero control, no control, carne, carnet, legajo, expediente, nia, niu",
        "id, codigo, identificador, identificacion, numero identificacion, documento, dni, cedula, rut",
    ),
    Kind.SECTION: (
        "section, sections, section membership, section name, section number, course section, "
        "seccion, secciones",
        "group, groups, grupo, grupos, paralelo, comision",
        "lab section, class, clase",
    ),
    Kind.ROLE: ("role, roles, rol",),
    Kind.STATUS: (
        "registration status, reg status, enrollment status, enrolment status, estado inscripcion, "
        "estatus inscripcion, estado matricula",
        "status, estado, estatus, situacion",
    ),
}
_UNKNOWN_KIND = phrase("Each column must be left empty or be one of: {kinds}.")
_FILLER = {"de", "del", "la", "el", "the", "of"}
_EMAIL_WORDS = {"email", "emails", "mail", "correo", "correos"}
_POINTS_LABEL = re.compile(
    r"(total )?(points|pts|marks) (possible|available)"
    r"|(possible|total|max|maximum) (points|pts|score|marks?|grade)"
    r"|out of|puntos (posibles|maximos|totales)"
    r"|(puntaje|puntuacion|nota|calificacion) maxim[oa]|maximo de puntos"
)


def names_points(text: str) -> bool:
    """Whether the cell labels a gradebook's row of points possible."""
    return bool(_POINTS_LABEL.fullmatch(normalised_heading(text[:60])))


def _key(heading: str) -> str:
    """The key has no spaces, so that "FirstName" and "first_name" are alike."""
    words = normalised_heading(heading[:100].replace("º", "").replace("#", " number")).split()
    return "".join(word for word in words if word not in _FILLER)


_MEANINGS = {
    _key(heading): (kind, vagueness)
    for kind, ranks in _HEADINGS.items()
    for vagueness, headings in enumerate(ranks)
    for heading in headings.split(", ")
}


def meaning_of(heading: str) -> tuple[Kind, int] | None:
    """The kind of column, and how vaguely the heading names it."""
    if meaning := _MEANINGS.get(_key(heading)):
        return meaning
    words = normalised_heading(heading[:100]).split()
    is_email = len(words) <= 5 and "@" not in heading and _EMAIL_WORDS.intersection(words)
    return (Kind.EMAIL, 0) if is_email else None


def parse_kinds(text: str) -> list[Kind | None]:
    """What each column holds, from a list such as "name,,email"."""
    try:
        return [Kind(word.strip()) if word.strip() else None for word in text.split(",")]
    except ValueError as error:
        raise InputError(_UNKNOWN_KIND.format(kinds=", ".join(Kind))) from error
