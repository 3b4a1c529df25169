"""Linkages with slides, as the builder writes them."""


def linkage(ground, links, sliders, **drive):
    sliders = [dict(zip(("point", "on", "through", "angle"), each, strict=True)) for each in sliders]
    return {"type": "linkage", "ground": ground, "links": links, "sliders": sliders, "input": drive}


def bar(first, second, length):
    return {first: [0, 0], second: [length, 0]}


SHAPER = linkage(
    {"O2": [0, 3], "O4": [0, 0]},
    {"2": bar("O2", "A", 1.5), "3": bar("O4", "B", 6), "4": bar("B", "C", 2.5)},
    [("A", "3", [0, 0], 0), ("C", "ground", [0, 6.5], 0)],
    link="2", theta=20, omega=10,
)  # fmt: skip
BOOM = linkage(
    {"O": [0, 0], "C": [1, -2]},
    {"boom": bar("O", "B", 4) | {"the tip": [7, 1]}, "barrel": {"C": [0, 0]}},
    [("B", "barrel", [0, 0], 0)],
    slider="B", s=4.5, v=0.2,
)  # fmt: skip
YOKE = linkage(
    {"O2": [0, 0]},
    {"2": bar("O2", "A", 90), "4": bar("B", "C", 70)},
    [("A", "4", [-80, 0], 90), ("B", "ground", [0, 0], 0), ("C", "ground", [0, 0], 0)],
    link="2", theta=40, omega=6,
)  # fmt: skip
TRAMMEL = linkage(
    {},
    {"2": bar("A", "B", 5)},
    [("A", "ground", [0, 0], 0), ("B", "ground", [0, 0], 90)],
    slider="A",
    s=3,
    v=1,
)
SLANTED = linkage(
    {"O2": [1, 1]},
    {"2": bar("O2", "A", 0.2), "3": bar("A", "B", 0.5)},
    [("B", "ground", [1, 0.9], 25)],
    link="2", theta=90, omega=1,
)  # fmt: skip
