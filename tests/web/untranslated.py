"""Finds words that would reach a Spanish reader in English, in templates, scripts and Python."""

import ast
import re
from html.parser import HTMLParser

from jinja2 import Environment, nodes

# The same in both languages.
SHARED_WORDS = {
    "Linkwork",
    "English",
    "Español",
    "CSV",
    "xlsx",
    "SVG",
    "PNG",
    "TOML",
    "LTI",
    "UTC",
    "rad",
    "rpm",
}
SHARED_WORDS |= {"Grashof", "Newton", "Raphson", "Stephenson", "Vector", "Watt"}
SHARED_WORDS |= {"Brightspace", "Canvas", "Moodle", "lbf"}
_SHOWN_ATTRIBUTES = {
    "alt",
    "aria-description",
    "aria-label",
    "aria-valuetext",
    "label",
    "placeholder",
    "title",
}
_TRANSLATORS = {"_", "gettext", "ngettext", "pgettext", "npgettext"}
# Unlike a class, a key or a file name, it begins with a capitalised word.
_PROSE = re.compile(r"[A-Z][a-z]+([ .:!?…]|$)")
# Comments come first, so that their quotes are not taken for strings.
_SCRIPT_TOKEN = re.compile(r"""//.*|/\*[\s\S]*?\*/|"((?:\\.|[^"\\\n])*)"|`((?:\\.|[^`\\])*)`|'([^'\n]*)'""")
_SHOWS_TEXT = re.compile(
    r"(textContent|innerText|title|ariaLabel) = $|(alert|confirm|showMessage|showFault)\($"
)
_SCRIPT_NAMES = {"Accept", "Backspace", "Delete", "End", "Enter", "Escape", "Home", "Shift", "Space", "Tab"}


def words(text):
    return set(re.findall(r"[A-Za-zñ]{3,}", re.sub(r"\$?\{.*?\}|%\(\w+\)s", "", text))) - SHARED_WORDS


def in_template(source):
    tree = Environment(extensions=["jinja2.ext.i18n", "jinja2.ext.do"]).parse(source)
    for block in tree.find_all(nodes.Block):
        if block.name == "width":  # It holds the page's class.
            block.body = []
    reader = _ShownText()
    reader.feed("{}".join(each.data for each in tree.find_all(nodes.TemplateData)))
    reader.close()
    constants = [text for text in _untranslated_constants(tree) if _PROSE.match(text)]
    return [text.strip() for text in reader.shown + constants if words(text)]


def in_script(source):
    found = []
    for token in _SCRIPT_TOKEN.finditer(source):
        text = token[1] or token[2] or token[3] or ""
        is_shown = _PROSE.match(text) or _SHOWS_TEXT.search(
            source[max(0, token.start() - 20) : token.start()]
        )
        if is_shown and words(text) and text not in _SCRIPT_NAMES:
            found.append(text)
    return found


def in_python(source):
    found = []
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        texts = [_written(each) for each in (*call.args, *(keyword.value for keyword in call.keywords))]
        # The program's own sentences belong in the catalogues, which only a plain string reaches.
        if name == "Text" and texts and None not in texts:
            found += texts[:1]
        if name == "phrase" and not isinstance(call.args[0], ast.Constant):
            found.append(ast.unparse(call))
        if name in ("flash", "same"):
            found += [text for text in texts[:1] if text and _PROSE.match(text) and words(text)]
    return found


def is_translation(english, spanish):
    """A single word may be the same in both, as "Total" is."""
    is_copy = english == spanish and len(words(english)) > 1
    is_missing = bool(words(english)) and not spanish.strip()
    return not (is_copy or is_missing) and english.count("{") == spanish.count("{")


def _written(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(each.value if isinstance(each, ast.Constant) else "{}" for each in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _untranslated_constants(node):
    if isinstance(node, nodes.Const) and isinstance(node.value, str):
        yield node.value
    elif not (isinstance(node, nodes.Call) and getattr(node.node, "name", "") in _TRANSLATORS):
        for child in node.iter_child_nodes():
            yield from _untranslated_constants(child)


class _ShownText(HTMLParser):
    def __init__(self):
        super().__init__()
        self.shown, self.tag = [], None

    def handle_starttag(self, tag, attrs):
        self.tag = tag
        self.shown += [value for name, value in attrs if name in _SHOWN_ATTRIBUTES and value]

    def handle_endtag(self, tag):
        self.tag = None

    def handle_data(self, data):
        if self.tag not in ("code", "kbd"):
            self.shown.append(data)
