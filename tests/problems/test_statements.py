import io
import random
import re

import pytest
from PIL import Image, PngImagePlugin

from app.errors import InputError
from app.language import Text
from app.problems.pictures import MOST_BYTES, Picture, rewritten
from app.problems.statement import placeholders, render_line, render_statement, unreadable_maths

GIVENS = {"m": "2 kg", "r": "40 mm"}


def shown(statement, **options):
    return str(render_statement(statement, GIVENS, **options))


def words(html):
    return re.sub("<[^>]*>", "", html).strip()


def saved(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def opened(data):
    return Image.open(io.BytesIO(data))


class TestMathematics:
    def test_it_is_typeset_beside_placeholders(self):
        html = shown(r"A mass of {m}. Find $F = m r \omega^2$.")
        assert "<msup><mi>ω</mi><mn>2</mn></msup>" in html
        assert words(html) == "A mass of 2 kg. Find F=mrω2."

    def test_two_dollar_signs_set_it_on_its_own_line(self):
        assert '<math display="block">' in shown("So\n$$\na_1 * b_1 * c\n$$")

    @pytest.mark.parametrize(
        "latex", [r"\frac{m}{r}", r"\frac {m} {r}", "x_{m}^{r}", r"\sqrt{m}\,\text{r}", r"\sqrt[3]{m}{abc}"]
    )
    def test_latex_braces_are_no_placeholders(self, latex):
        assert placeholders(Text.same(f"${latex}$ and {{L2}}")) == ["L2", "L2"]
        assert ("<math" in shown(f"${latex}$"), re.search("kg|mm<", shown(f"${latex}$"))) == (True, None)

    def test_a_given_that_stands_alone_in_braces_is_filled(self):
        assert words(shown(r"$m = {m}, \frac{{m}}{{r}}\cdot{r}$")) == "m=2 kg,2 kg40 mm·40 mm"

    @pytest.mark.parametrize("text", ["From $5 to $10.", "US$5 or US$6", "De 5$ a 6$.", "$ x $", "$5-$10"])
    def test_money_is_not_mathematics(self, text):
        assert shown(text) == f"<p>{text}</p>\n"

    @pytest.mark.parametrize(
        "latex",
        [
            r"\text{<script>alert(1)</script>}",
            r"\text{&lt;img src=x&gt;}\unicode{x3C}b",
            r"\href{javascript:alert(1)}{x}",
            r"\style{position:fixed}{x}",
            r'\color{red" onclick="x}y',
            r"\hspace{99999em}x",
        ],
    )
    def test_nothing_but_mathematics_comes_out(self, latex):
        tags = re.findall("<[^/][^>]*>", shown(f"${latex}$"))
        assert [tag for tag in tags if not re.fullmatch('<(p|m[a-z]+|math display="inline")>', tag)] == []

    @pytest.mark.parametrize(
        "latex",
        [r"\frac{a}", "x^", "{x", r"\omga", "5% + x", r"\def\a{\a\a}\a", "{" * 900 + "x" + "}" * 900],
        ids=lambda latex: latex[:12],
    )
    def test_what_cannot_be_read_is_shown_as_typed_and_reported(self, latex):
        assert shown(f"${latex}$") == f"<p>${latex}$</p>\n"
        assert unreadable_maths(Text.same(f"$x$ and ${latex}$")) == [f"${latex}$"]

    def test_a_line_has_no_paragraph(self):
        assert render_line("*Half* of {m} <", GIVENS) == "<em>Half</em> of 2 kg &lt;"


def test_a_table_holds_givens_and_needs_no_style():
    html = shown("| Mass | $r$ |\n|--:|---|\n| {m} | {r} |")
    assert ('<td class="right">2 kg</td>' in html, "<math" in html, "style" in html) == (True, True, False)


def test_a_statement_that_is_not_typeset_keeps_its_dollar_signs_and_bars():
    assert (
        shown("$a*b*c = {m}$\n\na|b\n-|-", typeset=False) == "<p>$a<em>b</em>c = 2 kg$</p>\n<p>a|b\n-|-</p>\n"
    )


class TestPictures:
    def test_one_is_placed_by_name_and_the_others_follow(self):
        pictures = {name: Picture(b"x", Text(name, f'"{name}" es')) for name in ("rotor", "cam")}
        html = shown("![](cam) then ![x](http://example.com/x.png)", pictures=pictures, language="es")
        assert re.findall('<img [^>]*src="data:[^>]*alt="(.*?)">', html) == [
            "&#34;cam&#34; es",
            "&#34;rotor&#34; es",
        ]
        assert html.count("<img") == 2

    def test_a_drawing_keeps_its_pixels_and_nothing_else(self):
        drawing = Image.new("RGBA", (40, 20))
        drawing.putpixel((3, 4), (200, 0, 0, 255))
        (note := PngImagePlugin.PngInfo()).add_text("Author", "secret")
        data = rewritten(saved(drawing, "PNG", pnginfo=note) + b"<script>")
        assert (opened(data).getpixel((3, 4)), opened(data).getpixel((0, 0))) == (
            (200, 0, 0),
            (255, 255, 255),
        )
        assert (b"secret" in data, b"script" in data, rewritten(data)) == (False, False, data)

    @pytest.mark.parametrize("kind", ["JPEG", "WEBP"])
    def test_a_phones_photograph_is_turned_upright_and_loses_its_place(self, kind):
        (exif := Image.Exif()).update({0x0112: 6, 0x010E: "my home"})
        data = rewritten(saved(Image.new("RGB", (60, 30)), kind, exif=exif))
        assert (opened(data).size, b"my home" in data) == ((30, 60), False)

    def test_a_photograph_is_turned_upright_though_a_tag_holds_the_wrong_kind_of_value(self):
        (exif := Image.Exif()).update({0x0112: 6, 0x011A: 72})
        resolution_as_text = exif.tobytes().replace(b"\x01\x1a\x00\x05", b"\x01\x1a\x00\x02")
        data = rewritten(saved(Image.new("RGB", (60, 30)), "JPEG", exif=resolution_as_text))
        assert opened(data).size == (30, 60)

    def test_a_heavy_one_is_made_light_once(self):
        noise = Image.frombytes("RGB", (1300, 400), random.Random(0).randbytes(1300 * 400 * 3))
        data = rewritten(saved(noise, "BMP"))
        assert (len(data) <= MOST_BYTES, rewritten(data)) == (True, data)

    def test_a_scan_of_sixteen_bits_keeps_its_greys(self):
        assert opened(rewritten(saved(Image.new("I;16", (4, 4), 0x8000), "PNG"))).getpixel((0, 0))[0] == 128

    @pytest.mark.parametrize(
        ("data", "cause"),
        [
            (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "PNG, JPEG"),
            (b"", "PNG, JPEG"),
            (saved(Image.effect_noise((50, 50), 50), "PNG")[:900], "whole"),
            (saved(Image.new("1", (5000, 5000)), "PNG"), "16 megapixels"),
        ],
        ids=["svg", "empty", "cut", "huge"],
    )
    def test_anything_else_is_refused_with_the_cause(self, data, cause):
        with pytest.raises(InputError, match=cause):
            rewritten(data)
