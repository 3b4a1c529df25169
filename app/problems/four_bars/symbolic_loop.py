"""A four-bar's loop equations as a student would type them, rightly or with one flaw.

They are spelt out here because keys are needed wherever a variant is drawn, and sympy is slow to import.
"""

from collections.abc import Iterator, Mapping

# An axis's projection, then its first and second derivatives by the angle: each a sign and a function.
_DERIVATIVES = {"x": ((1, "cos"), (-1, "sin"), (-1, "cos")), "y": ((1, "sin"), (1, "cos"), (-1, "sin"))}


def component(
    signs: Mapping[int, int],
    axis: str,
    order: int,
    *,
    level: bool = False,
    chain_rule: bool = True,
    driven: bool = True,
    centripetal: bool = True,
) -> str:
    """`signs` holds each link's sign in the loop. Each keyword that is changed is a known mistake."""
    plain, once, twice = _DERIVATIVES[axis]
    angles = {link: "0" if level and link == 1 else f"theta{link}" for link in signs}

    def terms(link: int) -> Iterator[tuple[str, tuple[int, str]]]:
        if order == 0:
            yield "", plain
        if order == 1:
            yield f"*omega{link}" if chain_rule else "", once
        if order == 2 and (driven or link != 2):
            yield f"*alpha{link}", once
        if order == 2 and centripetal:
            yield f"*omega{link}^2", twice

    written = "".join(
        f" {'+' if signs[link] * sign > 0 else '-'} L{link}{rate}*{function}({angles[link]})"
        for link in signs
        if link > 1 or order == 0
        for rate, (sign, function) in terms(link)
    )
    return written.removeprefix(" +").strip() + " = 0"


def output_speed(link: int, other: int, sign: int) -> str:
    """The ω of link 3 or 4, whose sign in the loop is `sign`, with the other's eliminated."""
    above = f"theta{other} - theta2" if sign > 0 else f"theta2 - theta{other}"
    return f"L2*omega2*sin({above})/(L{link}*sin(theta{link} - theta{other}))"
