"""How a symbol such as "theta3" may be typed, and how it is shown."""

import re
from functools import lru_cache

# The letter first, then other spellings besides the name itself.
_GREEK = {
    "alpha": ("α", "alfa"),
    "beta": ("β",),
    "gamma": ("γ", "gama"),
    "delta": ("δ",),
    "epsilon": ("ε",),
    "theta": ("θ", "teta", "tetha", "tita"),
    "lambda": ("λ",),
    "mu": ("μ",),
    "rho": ("ρ",),
    "sigma": ("σ",),
    "tau": ("τ",),
    "phi": ("φ", "fi", "ø"),
    "psi": ("ψ",),
    "omega": ("ω", "w"),
}
_PARTS = re.compile(rf"({'|'.join(_GREEK)}|[A-Za-z][a-z]*|)_?(.*)", re.DOTALL)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

# Any one name, known or not, as it stands on the left of "ω4 = ...".
LONE_NAME = r"[^\W\d_]+(?:[ _]?[0-9]+[a-zA-Z]?|_[^\W_]+|_\([^\W_]+\))?'?"


@lru_cache(maxsize=256)
def _parts(symbol: str) -> tuple[str, str]:
    stem, index = _PARTS.findall(symbol)[0]
    return stem, index


def is_greek(symbol: str) -> bool:
    return _parts(symbol)[0] in _GREEK


def spellings(symbol: str) -> str:
    """A pattern for every way to type the symbol."""
    stem, index = _parts(symbol)
    stems = [stem, *_GREEK.get(stem, ())]
    if stem == "alpha" and index.isdigit():
        stems.append("a")
    gap = "[_ ]?" if index.isdigit() else "_?"
    ending = rf"(?:{gap}{re.escape(index)}|_\({re.escape(index)}\))" if index else ""
    return rf"(?:{'|'.join(stems)}){ending}(?![0-9_])"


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
