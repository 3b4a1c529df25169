"""A statement: Markdown with `{placeholders}`, `$mathematics$`, tables and pictures.

No code runs and no HTML passes.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup, escape

from app.language import Language, Text
from app.problems.mathml import mathml
from app.problems.pictures import Picture

_PLACEHOLDER = re.compile(r"\{([A-Za-z]\w*)\}")
# Pandoc's rule, by which "from $5 to $10" is money: no space inside a mark, and no digit after the last.
_MATHS = re.compile(
    r"\$\$(?P<displayed>(?:\\.|[^\\$])+)\$\$|(?<![^\W_]|\$)\$(?![\s.,;:)])(?P<inline>(?:\\.|[^\\$])+)(?<!\s)\$(?!\d)",
    re.DOTALL,
)
_PICTURE = re.compile(r"!\[(?P<alt>[^\]]*)\]\((?P<name>[\w-]+)\)")


def _find_maths(state: StateInline, silent: bool) -> bool:
    if not (found := _MATHS.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        token = state.push("maths", "math", 0)
        token.content, token.info, token.markup = found[0].strip("$"), str(found.lastgroup), found[0]
    state.pos = found.end()
    return True


def _find_picture(state: StateInline, silent: bool) -> bool:
    found = _PICTURE.match(state.src, state.pos, state.posMax)
    if not found or found["name"] not in state.env.get("pictures", ()):
        return False
    if not silent:
        picture = state.env["pictures"][found["name"]]
        state.push("html_inline", "", 0).content = picture.html(state.env["language"], found["alt"])
        state.env["placed"].add(found["name"])
    state.pos = found.end()
    return True


def _write_maths(_renderer: Any, tokens: Sequence[Token], index: int, _options: Any, env: Any) -> str:
    token = tokens[index]
    written = mathml(token.content, env["givens"], displayed=token.info == "displayed")
    return str(written or escape(token.markup))


def _write_cell(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """The pages' security policy forbids the `style` with which a column would be aligned."""
    side = str(tokens[index].attrs.get("style", "")).removeprefix("text-align:")
    return f'<{tokens[index].tag} class="{side}">' if side else f"<{tokens[index].tag}>"


def _markdown(*, typeset: bool) -> MarkdownIt:
    # Another host's image would tell it who opened the exercise. A heading would break the page's outline.
    markdown = MarkdownIt("commonmark", {"html": False}).disable(["image", "heading", "lheading"])
    markdown.inline.ruler.before("link", "picture", _find_picture)
    if typeset:
        markdown.enable("table").inline.ruler.before("escape", "maths", _find_maths)
        markdown.add_render_rule("maths", _write_maths)
        markdown.add_render_rule("th_open", _write_cell)
        markdown.add_render_rule("td_open", _write_cell)
        markdown.add_render_rule("table_open", lambda *_: '<div class="statement-table" tabindex="0"><table>')
        markdown.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return markdown


_TYPESET, _PLAIN = _markdown(typeset=True), _markdown(typeset=False)


def placeholders(statement: Text, typeset: bool = True) -> list[str]:
    """Lists the placeholders that must name a given. In mathematics, other braces are LaTeX's own."""
    texts = [statement.en, statement.es]
    for number, text in enumerate(texts):
        for token in _tokens(text, "maths") if typeset else ():
            texts[number] = texts[number].replace(token.markup, " ", 1)
    return _PLACEHOLDER.findall("\n".join(texts))


def has_typesetting(statement: Text) -> bool:
    """Whether it holds mathematics or a table, which a problem with `typeset = false` shows as typed."""
    return any(any(_tokens(text, "maths", "table_open")) for text in (statement.en, statement.es))


def unreadable_maths(statement: Text) -> list[str]:
    """What is shown as typed, because it is not LaTeX that can be typeset."""
    tokens = (token for text in (statement.en, statement.es) for token in _tokens(text, "maths"))
    return list(dict.fromkeys(token.markup for token in tokens if not mathml(token.content)))


def render_statement(
    statement: str,
    givens: Mapping[str, str],
    pictures: Mapping[str, Picture] | None = None,
    language: Language = "en",
    typeset: bool = True,
) -> Markup:
    """A picture that `![](name)` does not place comes after the text."""
    pictures, placed = pictures or {}, set[str]()
    env = {"givens": givens, "pictures": pictures, "language": language, "placed": placed}
    html = (_TYPESET if typeset else _PLAIN).render(statement, env)
    html += "".join(
        f"<p>{each.html(language)}</p>\n" for name, each in pictures.items() if name not in placed
    )
    return _filled(html, givens)


def render_line(text: str, givens: Mapping[str, str]) -> Markup:
    """Renders a label, an option or a message as a statement, but with no paragraph round it."""
    return _filled(_TYPESET.renderInline(text, {"givens": givens}), givens)


def _filled(html: str, givens: Mapping[str, str]) -> Markup:
    return Markup(_PLACEHOLDER.sub(lambda match: escape(givens.get(match[1], match[0])), html))  # noqa: S704


def _tokens(text: str, *kinds: str) -> Iterator[Token]:
    for block in _TYPESET.parse(text) if "$" in text or "|" in text else ():
        yield from (token for token in (block, *(block.children or ())) if token.type in kinds)
