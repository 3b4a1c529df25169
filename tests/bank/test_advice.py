import re
from xml.etree import ElementTree

import pytest

from app.problems import bundled_problems
from tests.bank.authoring import ROCKER, SAVE, create, editor, fetch, form_of, own_definition, send

NEW = "/bank/new?family=slider-crank"


def previewed(author, **changes):
    return author.api("POST", "/problem-previews", {"definition": ROCKER | changes}).json


class TestFailingDraws:
    def test_the_given_that_spoils_some_is_named_with_its_limit(self, instructor):
        # The coupler and the output reach 180 mm. With this crank square to the ground, that is L1 = 175.5.
        givens = {
            "L1": {"min": 100, "max": 250, "step": 5},
            "L2": 40,
            "L3": 100,
            "L4": 80,
            "theta2": [89, 90],
        }
        [advice] = previewed(instructor, givens=givens)["advice"]
        assert advice == "Draws fail mostly because of L₁: 100% of those above 175\xa0mm, and 0% of the rest."

    def test_the_given_that_spoils_all_is_named_with_a_remedy(self, instructor):
        givens = ROCKER["givens"] | {"L1": {"min": 500, "max": 600}}
        refusal = instructor.api("POST", "/problems", {"definition": ROCKER | {"givens": givens}}).json
        assert "Try a smaller L₁" in refusal["error"]["message"]

    @pytest.mark.parametrize("speed", [{}, {"omega2": 0}])
    def test_rates_asked_of_a_linkage_at_rest_are_blamed_on_its_speed(self, instructor, speed):
        error = previewed(instructor, ask=["open.omega3", "open.omega4"], givens=ROCKER["givens"] | speed)[
            "error"
        ]
        assert error.startswith("ω₂ is left out or zero")

    def test_mathematics_that_cannot_be_typeset_is_warned_of(self, instructor):
        [warning] = previewed(instructor, statement=r"Find $\omga_4$.")["warnings"]
        assert warning.startswith(r"$\omga_4$ cannot be typeset")


class TestRewritingOneLanguage:
    @pytest.mark.parametrize("language", ["en", "es"])
    def test_the_prefilled_other_goes(self, instructor, language):
        form = form_of(instructor.get(NEW))
        assert (
            "until you translate it"
            in send(instructor, NEW, form, SAVE | {f"statement.{language}": "Mine"}).text
        )
        saved = own_definition(instructor)
        assert (saved["statement"], saved["title"]["es"]) == ({"en": "Mine", "es": "Mine"}, form["title.es"])

    def test_it_goes_from_a_copy_too_unless_the_author_keeps_it(self, instructor):
        copy = instructor.api("POST", "/problems/four-bar-position/copies").json
        spanish = bundled_problems()["four-bar-position"].statement.es
        editor(instructor, copy)(SAVE | {"statement.en": "Nearly the same", "keep_translations": "true"})
        assert own_definition(instructor)["statement"]["es"] == spanish
        editor(instructor, copy)(SAVE | {"statement.en": "Mine", "title.en": "My title"})
        assert [own_definition(instructor)[key]["es"] for key in ("title", "statement")] == [
            "My title",
            "Mine",
        ]

    def test_the_authors_own_translation_stays_with_a_reminder(self, instructor, rocker):
        edit = editor(instructor, rocker)
        assert "Check that “La manivela mide {L2}.” still" in edit({"statement.en": "Crank: {L2}."}).text
        edit(SAVE | {"statement.en": "Crank: {L2}."})
        assert fetch(instructor, rocker)["definition"]["statement"]["es"] == ROCKER["statement"]["es"]


class TestChoosingByPicture:
    def test_every_bundled_problem_is_listed_once_under_a_topic(self, instructor):
        page = instructor.get("/bank").text
        assert sorted(re.findall(r'src="/bank/problems/(.*?)/thumbnail', page)) == sorted(bundled_problems())
        assert "topic-other" not in page

    @pytest.mark.parametrize(("tags", "topic"), [([], "four-bar"), (["week 3", "Levas", "gears"], "cams")])
    def test_a_tag_decides_the_topic_before_the_family(self, instructor, tags, topic):
        assert create(instructor, tags=tags)["topic"] == topic

    def test_a_thumbnail_is_a_drawing_that_is_kept_until_the_next_version(self, instructor, rocker):
        kept, stale = (
            instructor.get(f"/bank/problems/{rocker['slug']}/thumbnail?version={v}") for v in ("1.1", "0")
        )
        assert len(ElementTree.fromstring(kept.data).findall(".//{*}polyline")) >= 3
        assert ("max-age" in kept.headers["Cache-Control"], "max-age" in stale.headers["Cache-Control"]) == (
            True,
            False,
        )
