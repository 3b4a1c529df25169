r"""Rewrites pasted LaTeX as the plain text that the readers take.

>>> without_latex(r"$\frac{L_2}{2}\cos\theta_2$").split()
['((L_2)/(2))', 'cos', 'theta_2']
"""

import re

_SIGNS = {
    "*": "cdot|ast",
    "×": "times",
    "/": "div|per",
    "±": "pm",
    "≈": "approx|simeq|sim",
    "°": "circ|degree|textdegree",
    "∠": "angle|measuredangle",
    "|": "[lr]?[vV]ert",
    "'": "prime",
    "←": "(?:long)?leftarrow|gets",
    "→": "(?:long)?rightarrow",
    "↑": "uparrow",
    "↓": "downarrow",
    "↻": "(?:circle|curve)arrowright",
    "↺": "(?:circle|curve)arrowleft",
    "^2": "squared",
    " i": "imath",
    " j": "jmath",
    " ": "left|right|[bB]igg?[lr]?|q?quad|(?:display|text)style|rm|bf|it",
}
_NESTING = 6
_INSIDE = r"(?:[^{}]|\{" * _NESTING + "[^{}]*" + r"\})*" * _NESTING
_ARGUMENT = r"\s*(?:\{(" + _INSIDE + r")\}|(\\[A-Za-z]++|[^\s{}\\]))"
_STYLES = "text(?:rm|it|bf|normal)?|math[a-z]{2,6}|mbox|operatorname|boldsymbol|bm|vec|boxed|num|si|unit"
_MARKS = {"hat": "\u0302", "dot": "dot", "ddot": "ddot"}

_LAYOUT = re.compile(r"\\[,;: ]|~(?=[\\A-Za-z])|(?<=\d)~|(?<=[a-z])(?=\\)")
_UNSEEN = re.compile(r"\\[()\[\]!]|\$|(?<=\\)var(?=theta|phi)|\\(?=[%|])|(?<=\d)\{(?=[.,]\})|(?<=\d\{[.,])\}")
_RAISED_DEGREE = re.compile(r"(?:\{\})?\^\s*(?:\{\s*\\circ\s*\}|\\circ(?![a-z]))")
_WHOLE_AND_FRACTION = re.compile(r"(?<![\w^.,])(\d+)\s*\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_SIGN_PATTERNS = [(re.compile(names), sign) for sign, names in _SIGNS.items()]
_REWRITES = [
    (re.compile(rf"\\(?:{_STYLES})(?![a-z]){_ARGUMENT}"), r"\1\2"),
    (re.compile(rf"\\[dtc]?frac{_ARGUMENT}{_ARGUMENT}"), r"((\1\2)/(\3\4))"),
    (re.compile(rf"\\sqrt\[(\d)\]{_ARGUMENT}"), r"((\2\3)^(1/\1))"),
    (re.compile(rf"\\(?:SI|qty){_ARGUMENT}{_ARGUMENT}"), r"\1\2 \3\4"),
    (re.compile(rf"\\ang(?![a-z]){_ARGUMENT}"), r"\1\2°"),
    *((re.compile(rf"\\{name}(?![a-z]){_ARGUMENT}"), rf" \1\2{mark}") for name, mark in _MARKS.items()),
    (re.compile(r"\{(\\?[A-Za-z]+)\}(?=_)"), r" \1"),
]


def without_latex(text: str) -> str:
    if "\\" not in text and "$" not in text and "{," not in text:
        return text
    text = _RAISED_DEGREE.sub("°", _UNSEEN.sub("", _LAYOUT.sub(" ", text)))
    text, before = _WHOLE_AND_FRACTION.sub(r"\1 \2/\3", text), ""
    while text != before:
        before = text
        for pattern, plain in _REWRITES:
            text = pattern.sub(plain, text)
    return _COMMAND.sub(_plain_command, text)


def _plain_command(command: re.Match[str]) -> str:
    signs = (sign for names, sign in _SIGN_PATTERNS if names.fullmatch(command[1]))
    return next(signs, " " + command[1])
