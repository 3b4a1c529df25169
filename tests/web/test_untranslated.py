import pytest

from app.web.i18n import CATALOGUES, read_catalogue
from scripts.update_translations import APP
from tests.web.untranslated import in_python, in_script, in_template, is_translation

FINDERS = {".html": in_template, ".js": in_script, ".py": in_python}


@pytest.mark.parametrize("suffix", FINDERS)
def test_no_source_shows_english_to_a_spanish_reader(suffix):
    paths = [path for path in APP.rglob(f"*{suffix}") if "vendor" not in path.parts]
    found = {str(path.relative_to(APP)): FINDERS[suffix](path.read_text(encoding="utf-8")) for path in paths}
    assert paths
    assert {name: texts for name, texts in found.items() if texts} == {}


def test_no_catalogue_gives_the_english_as_its_spanish():
    messages = [each for path in CATALOGUES.glob("*.po") for each in read_catalogue(path) if each.id]
    singular = [each for each in messages if not each.pluralizable]
    assert [each.id for each in singular if not is_translation(each.id, each.string)] == []


@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".html", "<h1>Results</h1>"),
        (".html", "<p>{{ count }} attempts</p>"),
        (".html", '{% if late %}<a aria-label="late work"></a>{% endif %}'),
        (".html", '{{ field(form, "title", "Course title") }}'),
        (".js", 'note.textContent = "saved";'),
        (".js", "say(`Moved to ${angle}.`);"),
        (".py", 'Text("No attempts left.")'),
        (".py", 'Text("No attempts left.", "")'),
        (".py", 'Text(en="No attempts left.", es="No attempts left.")'),
        (".py", 'Text("{count} left.", "Quedan.")'),
        (".py", 'Text("No attempts left.", "No quedan intentos.")'),
        (".py", 'phrase(f"{count} left.")'),
        (".py", 'Text.same("No attempts left.")'),
        (".py", 'flash(f"Saved {title}.")'),
    ],
)
def test_planted_english_is_found(suffix, source):
    assert FINDERS[suffix](source)
