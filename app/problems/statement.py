"""A problem's statement: Markdown with `{placeholders}` for givens. No code runs and no HTML passes."""

import re
from collections.abc import Mapping

from markdown_it import MarkdownIt
from markupsafe import Markup, escape

from app.language import Text

_PLACEHOLDER = re.compile(r"\{([A-Za-z]\w*)\}")
# An image would tell another host who opened the exercise, and a heading would break the page's outline.
_markdown = MarkdownIt("commonmark", {"html": False}).disable(["image", "heading", "lheading"])


def placeholders(statement: Text) -> list[str]:
    return _PLACEHOLDER.findall(f"{statement.en}\n{statement.es}")


def render_statement(statement: str, givens: Mapping[str, str]) -> Markup:
    html = _markdown.render(statement)
    return Markup(_PLACEHOLDER.sub(lambda match: escape(givens.get(match[1], match[0])), html))  # noqa: S704
