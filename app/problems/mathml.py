"""An author's LaTeX as MathML.

latex2mathml passes on `<script>` inside `\\text`, and makes links and styles. So its tree is written
out here, with only the elements and attributes that draw mathematics.
"""

import html
import re
from collections.abc import Collection
from functools import lru_cache
from xml.etree.ElementTree import Element

from markupsafe import Markup

DEEPEST = 40

# With the number of children that each must have, where it is fixed.
_ELEMENTS = {
    **dict.fromkeys("math mrow mi mn mo mtext mspace mstyle mpadded mphantom menclose msqrt".split()),  # noqa: SIM905
    **dict.fromkeys(("mtable", "mtr", "mtd")),
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
_ATTRIBUTE = re.compile(
    r"(display|displaystyle|mathvariant|stretchy|fence|form|accent|movablelimits|largeop|columnalign|notation"
    r"|class)=[a-z -]+|(width|[lr]space|linethickness|m(in|ax)size)=-?\d(\.\d+)?(em|ex|pt|px)?"
)
# A few macros can expand to millions of symbols.
_MACRO = re.compile(r"\\((re)?new[a-z]+|def|DeclareMathOperator|class)(?![a-zA-Z])")
_SYNONYMS = {"{aligned}": "{align*}", "{align}": "{align*}", r"\sen": r"\operatorname{sen}"}
_SYNONYM = re.compile("|".join(map(re.escape, _SYNONYMS)))
_GROUP = re.compile(
    r"(?:\\(?:[dt]?frac|binom)(?:\s*\{\w+\}){2}"
    r"|(?:\\(?:[dt]?frac|sqrt|text[a-z]*|math[a-z]+|vec|d*dot|hat|bar)|[_^])\s*\{\w+\})"
    r"|(?:(?<=\\cdot)|(?<=\\times)|(?<![A-Za-z}\]\\]))\{(?P<name>\w+)\}"
)
# Private-use characters, which stand for the givens while the LaTeX is converted.
_FIRST_MARK = 0xE000


class UnreadableError(ValueError):
    pass


def mathml(latex: str, givens: Collection[str] = (), *, displayed: bool = False) -> Markup | None:
    """Unreadable LaTeX gives None. `{m}` is left for the given m, unless it is a command's argument."""
    marks = {name: chr(_FIRST_MARK + number) for number, name in enumerate(givens)}
    marked = _GROUP.sub(lambda group: marks.get(group["name"], group[0]), latex)
    if (written := _converted(marked, displayed)) is None:
        return None
    for name, mark in marks.items():
        written = written.replace(f"<mi>{mark}</mi>", f"<mtext>{mark}</mtext>").replace(mark, f"{{{name}}}")
    return Markup(written)  # noqa: S704


@lru_cache(maxsize=512)
def _converted(latex: str, displayed: bool) -> str | None:
    from latex2mathml.converter import convert_to_element

    bare = re.sub(r"\\[\\{}%]", "", latex)
    # An unescaped % would silently drop the rest of the line.
    if _MACRO.search(latex) or "%" in bare or bare.count("{") != bare.count("}"):
        return None
    try:
        known = _SYNONYM.sub(lambda found: _SYNONYMS[found[0]], latex)
        return str(_written(convert_to_element(known, display="block" if displayed else "inline")))
    except Exception:  # Its own errors share no base, and it lets IndexError and StopIteration out too.
        return None


def _written(element: Element, depth: int = 0) -> Markup:
    tag, text = element.tag, html.unescape(element.text or "")
    is_unknown_command = tag == "mi" and len(text) > 1 and text.startswith("\\")
    if is_unknown_command or depth > DEEPEST or _ELEMENTS.get(tag, -1) not in (None, len(element)):
        raise UnreadableError
    attributes = dict(element.attrib)
    if tag == "mi" and len(text) > 1:
        attributes["class"] = "function"  # Browsers would set "sin x" as "sinx".
    kept = (pair for pair in attributes.items() if _ATTRIBUTE.fullmatch("=".join(pair)))
    return Markup("<{0}{1}>{2}{3}</{0}>").format(
        tag,
        Markup().join(Markup(' {}="{}"').format(*pair) for pair in kept),
        text,
        Markup().join(_written(child, depth + 1) for child in element),
    )
