"""How a symbol such as "theta3" may be typed, and how it is shown."""

import re
from functools import lru_cache

# The letter first, then other spellings besides the name itself.
_GREEK = {
    "alpha": ("α", "alfa", "alph", "al"),
    "beta": ("β",),
    "gamma": ("γ", "gama"),
    "delta": ("δ",),
    "epsilon": ("ε",),
    "theta": ("θ", "teta", "tetha", "tita", "thet", "th"),
    "lambda": ("λ",),
    "mu": ("μ",),
    "rho": ("ρ",),
    "sigma": ("σ",),
    "tau": ("τ",),
    "phi": ("φ", "fi", "ø"),
    "psi": ("ψ",),
    "omega": ("ω", "w", "om"),
}
_PARTS = re.compile(rf"({'|'.join(_GREEK)}|[A-Za-z][a-z]*|)_?(.*)", re.DOTALL)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DOTS = r"[\u0307\u0308'\"]|_?(?:dotdot|d?dot)"
_DERIVATIVE = re.compile(
    rf"(?:theta|θ|th|(?P<omega>omega|ω))(?P<before>{_DOTS})?"
    rf"(?:_?(?P<index>[0-9]+)|_\((?P<bracketed>[0-9]+)\))(?(before)|(?P<after>{_DOTS})?)"
)

# Any one name, known or not, as it stands on the left of "ω4 = ...".
LONE_NAME = r"[^\W\d_]+(?:[ _]?[0-9]+[a-zA-Z]?|_[^\W_]+|_\([^\W_]+\))?'?"


@lru_cache(maxsize=256)
def _parts(symbol: str) -> tuple[str, str]:
    stem, index = _PARTS.findall(symbol)[0]
    return stem, index


def is_greek(symbol: str) -> bool:
    return _parts(symbol)[0] in _GREEK


def spellings(symbol: str, others: tuple[str, ...] = ()) -> str:
    """A pattern for every way to type the symbol, in a question that also has these `others`."""
    stem, index = _parts(symbol)
    stems = [stem, *_GREEK.get(stem, ())]
    if stem == "alpha" and index.isdigit():
        stems.append("a")
    if stem == "L" and index.isdigit() and not any(_parts(other)[0] in ("r", "R") for other in others):
        stems.append("r")  # as many textbooks name the links
    if not index.isdigit() or any(_parts(other) == (other, "") and other in "thalom" for other in others):
        stems = [each for each in stems if each not in ("th", "al", "om")]  # these could be products
    gap = "[_ ]?" if index.isdigit() else "_?"
    ending = rf"(?:{gap}{re.escape(index)}|_\({re.escape(index)}\))" if index else ""
    return rf"(?:{'|'.join(stems)}){ending}(?![0-9_])"


def with_rates_named(text: str) -> str:
    """θ̇₂, theta2_dot and θ2' are omega2. Takes cleaned text."""
    return _DERIVATIVE.sub(_rate, text)


def _rate(match: re.Match[str]) -> str:
    dots = match["before"] or match["after"]
    if not dots:
        return match[0]
    order = (2 if dots.lstrip("_") in ("\u0308", '"', "ddot", "dotdot") else 1) + bool(match["omega"])
    index = match["index"] or match["bracketed"]
    return match[0] if order > 2 else f" {'omega' if order == 1 else 'alpha'}{index}"


def symbol_text(symbol: str) -> str:
    stem, index = _parts(symbol)
    letter = _GREEK[stem][0] if stem in _GREEK else stem
    return letter + (index.translate(_SUBSCRIPTS) if index.isdigit() or not index else f"_{index}")


def symbol_latex(symbol: str) -> str:
    stem, index = _parts(symbol)
    if stem in _GREEK:
        stem = "\\" + stem
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    return f"{stem}_{{{index.replace('_', ',')}}}" if index else stem
