import re
from fractions import Fraction

import pytest
from babel.messages import Catalog
from flask import render_template_string

from app.catalogues import read_catalogue
from app.web.i18n import CATALOGUES, percent
from scripts.update_translations import SOURCES, strings_used
from tests.people import boxes


def forms_of(message):
    return (
        zip(message.id, message.string, strict=True)
        if message.pluralizable
        else [(message.id, message.string)]
    )


def placeholders(text):
    return set(re.findall(r"%\(\w+\)\w|%[%sd]|\{\w*\}|</?[a-z]\w*", text))


@pytest.mark.parametrize("name", SOURCES)
def test_each_catalogue_translates_exactly_the_strings_in_use(name):
    """To mend: python -m scripts.update_translations, then fill in what it lists."""
    path = CATALOGUES / f"{name}.po"
    messages = [each for each in (read_catalogue(path) if path.exists() else Catalog()) if each.id]
    used = {(each.id, each.context) for each in strings_used(name) if each.id}
    assert {(each.id, each.context) for each in messages} == used
    for message in messages:
        assert not message.fuzzy
        for english, spanish in forms_of(message):
            assert spanish, english
            assert placeholders(spanish) == placeholders(english)


def test_catalogues_agree_on_the_strings_they_share():
    """They are merged. A string with two meanings needs pgettext."""
    seen = {}
    for path in CATALOGUES.glob("*.po"):
        for message in read_catalogue(path):
            if message.id:
                assert seen.setdefault((message.id, message.context), message.string) == message.string


@pytest.mark.parametrize(
    ("header", "heading"),
    [
        ("es-CO,es;q=0.9,en;q=0.8", "Iniciar sesión"),
        ("ca,es-419;q=0.9,en;q=0.8", "Iniciar sesión"),
        ("en-GB,es;q=0.5", "Sign in"),
        ("et,fr", "Sign in"),
        ("", "Sign in"),
    ],
)
def test_the_browser_chooses_the_language(visitor, header, heading):
    assert f"<h1>{heading}</h1>" in visitor.get("/sign-in", headers={"Accept-Language": header}).text


def test_the_switch_is_remembered_and_outranks_the_browser(student):
    assert "Tu cuenta" in student.get("/language/es?next=/account").text
    assert "Tus cursos" in student.get("/", headers={"Accept-Language": "en"}).text


def test_switching_keeps_what_was_typed_and_saves_nothing(instructor):
    page = instructor.post("/courses/new", {"title": "Levas", "_redisplay": "es"})
    assert "Nuevo curso" in page.text
    assert boxes(page)["title"] == "Levas"
    assert "Levas" not in instructor.get("/").text


@pytest.mark.parametrize(
    ("share", "shown"), [(Fraction(1), "100%"), (Fraction(9999, 10000), "99.9%"), (Fraction(1, 13), "7.7%")]
)
def test_only_full_marks_show_as_a_hundred_percent(share, shown):
    assert percent(share) == shown


@pytest.mark.parametrize(
    "call",
    [
        '_("<b>%(name)s</b>", name=typed)',
        'ngettext("<b>%(name)s</b>", "<b>%(name)s</b>", 2, name=typed)',
        'pgettext("test", "<b>%(name)s</b>", name=typed)',
    ],
)
def test_a_sentence_in_a_page_keeps_its_own_markup_and_escapes_its_values(app, call):
    with app.test_request_context():
        assert render_template_string(f"{{{{ {call} }}}}", typed="<i>") == "<b>&lt;i&gt;</b>"
