"""Generated statements, whose pages are read again by an XML parser."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.language import Text
from app.problems.pictures import Picture
from app.problems.statement import placeholders, render_statement, unreadable_maths
from tests.fuzzing import built_from, jumbles, mistyped, seeded

GIVENS = {"m": "2 kg", "r": '<b>"40" & mm'}
PICTURES = {"cam": Picture(b"x", Text.same('A "cam" of {r}'))}
MARKDOWN = {"p", "em", "strong", "code", "pre", "ul", "ol", "li", "blockquote", "a", "img", "br", "hr", "div"}
MARKDOWN |= {"table", "thead", "tbody", "tr", "th", "td"}
LATEX_PIECES = [
    *"x2{}^_&%#'<>\"\\[]()",
    *(r"\frac", r"\sqrt", r"\text{", r"\left(", r"\right)", r"\begin{cases}", r"\end{cases}", r"\\", "{m}"),
    *(
        "{r}",
        r"\href{",
        r"\color{",
        r"\hspace{",
        r"\unicode{",
        "&#60;",
        "&#xD800;",
        "&#0;",
        "<script>",
        "\ue000",
    ),
]
PIECES = [*LATEX_PIECES, *"$*`|-\n", "$$", "\n\n", "![](cam)", "![", "](cam)", "](javascript:x)", "\n-|-\n"]

latex = built_from(
    [*"abxy7"],
    [
        *("{} + {}", "{} = {}", r"\frac{{{}}}{{{}}}", r"\sqrt{{{}}}", r"\left({}\right)", "({})^{{{}}}"),
        *("({})_{{{}}}", r"\begin{{cases}}{} & {} \\ {} & 7\end{{cases}}"),
    ],
    most=4,
)


def page_of(statement):
    html = render_statement(statement, GIVENS, PICTURES)
    # HTML lets through the control characters that XML forbids, and leaves an image unclosed.
    legal = re.sub("[\0-\x08\x0b-\x1f\ufffe\uffff]", "", html)
    closed = re.sub("(<img [^>]*)>", r"\1/>", legal)
    return ElementTree.fromstring(f"<div>{closed}</div>".encode())


def check_statement(statement):
    page = page_of(statement)
    mathematics = {element for formula in page.iter("math") for element in formula.iter()}
    for element in page.iter():
        assert element.tag.startswith("m") if element in mathematics else element.tag in MARKDOWN
        assert not any(name.startswith("on") or name == "style" for name in element.attrib)
        assert "href" not in element.attrib or element.tag == "a"
        assert not element.get("href", "").lower().startswith("javascript:")
        assert element.get("src", "data:image/webp").startswith("data:image/webp")
    assert page.findall(".//img")
    assert all(name in statement for name in placeholders(Text.same(statement)))
    assert all(text.startswith("$") for text in unreadable_maths(Text.same(statement)))


@seeded(40)
@given(latex, st.sampled_from(["${}$", "$${}$$"]))
def test_mathematics_keeps_every_letter_and_digit_in_order(formula, marks):
    [typeset] = page_of(marks.format(formula)).iter("math")
    written = re.sub(r"\\[a-z]+|\{cases\}", "", formula)
    assert re.findall(r"\w", "".join(typeset.itertext())) == re.findall(r"[^\W_]", written)


@seeded(30)
@given(latex, latex)
def test_a_given_in_mathematics_is_shown_as_text(before, after):
    [typeset] = page_of(f"${before} + {{r}} + {after}$").iter("math")
    assert [text.text for text in typeset.iter("mtext")] == [GIVENS["r"]]


@pytest.mark.thorough
@seeded(150)
@given(jumbles(PIECES, 20) | (jumbles(LATEX_PIECES) | mistyped(latex, LATEX_PIECES)).map("${}$".format))
def test_any_statement_gives_a_well_formed_page_in_which_nothing_runs(statement):
    check_statement(statement)


@pytest.mark.parametrize("piece", ["$", "$x", "{", "x^{", r"\sqrt", r"\left(", "![", "> ", "|"])
def test_long_repetition_gives_a_well_formed_page(piece):
    check_statement(f"${piece * (1000 // len(piece))}x$")
