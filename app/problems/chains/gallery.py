"""Drawn chains, for exercises that are answered by looking.

A stored exercise names its chain by number, so add new ones at the end and change none.
"""

from typing import Any

from app.language import Text, phrase
from app.problems.chains.drawn_chain import DrawnChain
from app.problems.family import Parameter, Values
from app.problems.figures import Diagram
from app.problems.quantities import COUNT

# Joints as "name x y", then the moving links by their joints. A name with O is a fixed pivot.
CHAINS = (
    DrawnChain(
        "O1 0 0, A 5 30, B 50 35, C 25 62, O2 60 0, D 72 78, E 92 38", "O1 A, A B C, O2 B E, C D, D E"
    ),
    DrawnChain("O1 0 0, A 10 40, B 55 62, C 92 38, O2 95 0", "O1 A, A B, B C, O2 C"),
    DrawnChain(
        "O1 0 0, A 5 35, B 40 30, C 30 70, D 74 38, E 112 58, O2 88 0", "O1 A, A B C, B D, C E, O2 D E"
    ),
    DrawnChain("O1 0 30, A 15 58, B 62 40, O2 70 78, C 85 0", "O1 A, A B, O2 B, B C", blocks=("C",)),
    DrawnChain(
        "O1 0 0, A 5 30, B 50 35, O2 55 0, C 30 65, D 92 62, O3 108 20", "O1 A, A B C, O2 B, C D, O3 D"
    ),
    DrawnChain("O1 0 0, A 12 38, B 58 34, O2 60 0, C 48 70, O3 100 52", "O1 A, A B C, O2 B, O3 C"),
    DrawnChain(
        "O1 18 0, A 36 30, C -4 40, O2 88 0, B 72 34, E 114 40, D 56 76", "O1 A C, A B, O2 B E, C D, D E"
    ),
    DrawnChain("O1 0 0, A 10 40, B 55 52, O2 50 0, C 105 42, O3 108 0", "O1 A, A B, O2 B, B C, O3 C"),
    DrawnChain(
        "O1 0 0, A 4 32, B 40 48, O2 56 0, C 74 42, D 114 48, O3 118 8", "O1 A, A B, O2 B C, C D, O3 D"
    ),
    DrawnChain("O1 0 0, A 18 42, B 92 20", "O1 A, A B", slots=("B",)),
    DrawnChain(
        "O1 0 60, A 6 25, B 42 46, C 42 0, D 82 56, E 80 12, O2 118 36", "O1 A, A B C, B D, C E, O2 D E"
    ),
    DrawnChain("O1 0 0, A 48 52, O2 56 0, O3 104 18", "O1 A, O2 A, O3 A"),
    DrawnChain(
        "O1 0 10, A 4 46, B 52 68, O2 46 26, C 78 8, D 114 28, O3 104 66", "O1 A, A B, O2 B C, C D, O3 D"
    ),
    DrawnChain(
        "O1 0 0, A 4 30, B 46 32, O2 50 0, C 28 62, D 76 72, E 108 44, O3 102 6",
        "O1 A, A B C, O2 B, C D, D E, O3 E",
    ),
    DrawnChain(
        "O1 0 62, A 32 52, B 36 14, O2 0 0, C 68 38, D 104 54, O3 112 12", "O1 A, A B C, O2 B, C D, O3 D"
    ),
    DrawnChain("O1 0 0, A 14 42, B 70 58, O2 84 0", "O1 A, A B, O2 B, O2 A"),
    DrawnChain(
        "O1 8 36, A 34 66, C 26 0, O2 84 40, B 76 76, E 116 18, D 72 -6", "O1 A C, A B, O2 B E, C D, D E"
    ),
    DrawnChain(
        "O1 0 0, A 2 32, B 40 50, O2 52 6, C 74 44, D 116 12", "O1 A, A B, O2 B C, C D", blocks=("D",)
    ),
    DrawnChain(
        "O1 0 44, A 30 66, B 66 46, C 76 82, O2 40 12, E 88 8, D 116 48", "O1 A, A B C, O2 B E, C D, D E"
    ),
    DrawnChain("O1 0 0, A 8 36, B 58 30, O2 66 -4, C 46 70", "O1 A, A B C, O2 B", slots=("C",)),
    DrawnChain("O1 0 0, A 8 40, B 52 56, C 98 10", "O1 A, A B, B C", blocks=("C",)),
    DrawnChain(
        "O1 0 0, A 2 28, B 38 28, O2 40 0, C 22 56, D 70 56, O3 76 16, E 104 44, F 124 4",
        "O1 A, A B C, O2 B, C D, O3 D E, E F",
        blocks=("F",),
    ),
    DrawnChain("O1 0 0, A 12 36, B 66 34, O2 76 0, C 42 72", "O1 A, A B, O2 B, A C, B C"),
    DrawnChain("O1 0 0, A 6 36, B 52 30, C 40 68, D 94 44, O2 104 4", "O1 A, A B C, B D, O2 D", slots=("C",)),
    DrawnChain("O1 0 0, A 8 42, B 54 30, O2 54 -6, C 98 62, O3 110 14", "O1 A, A B, O2 B, B C, O3 C, A C"),
    DrawnChain("O1 10 0, A 0 36, B 34 66, C 80 62, D 106 32, O2 88 0", "O1 A, A B, B C, C D, O2 D"),
    DrawnChain("O1 0 0, A 10 42, B 72 46, O2 88 0, O3 44 0", "O1 A, A B, O2 B, O3 A, O3 B"),
    DrawnChain("O1 0 0, A 14 44, B 70 16, C 64 74", "O1 A, A B C", slots=("B", "C")),
    DrawnChain("O1 30 84, A 48 42, B 0 0, C 100 4", "O1 A, A B, A C", slots=("B", "C")),
    DrawnChain("O1 66 84, A 46 44, B 0 6, C 100 0", "O1 A, A B, A C", blocks=("B",), slots=("C",)),
    DrawnChain("O1 0 0, A 10 42, B 56 58, C 100 14", "O1 A, A B, B C", slots=("C",)),
    DrawnChain("O1 0 0, A 2 38, B 38 66, C 82 56, D 112 12", "O1 A, A B, B C, C D", slots=("D",)),
    DrawnChain("O1 0 4, A 4 42, B 42 68, C 84 54, D 110 8", "O1 A, A B, B C, C D", blocks=("D",)),
    DrawnChain("O1 0 52, A 34 76, B 72 54, C 40 8, D 112 10", "O1 A, A B, B C, B D", slots=("C", "D")),
    DrawnChain("O1 0 56, A 36 78, B 74 54, C 42 8, D 114 12", "O1 A, A B, B C, B D", blocks=("C", "D")),
    DrawnChain(
        "O1 14 0, A -6 32, B 12 66, C 52 80, D 92 66, E 110 32, O2 90 0", "O1 A, A B, B C, C D, D E, O2 E"
    ),
    DrawnChain(
        "O1 0 0, A 6 38, B 56 24, C 34 72, D 82 78, E 118 40",
        "O1 A, A B C, C D, D E",
        blocks=("E",),
        slots=("B",),
    ),
    DrawnChain("O1 0 0, A 5 30, B 50 33, O2 55 0, C 30 68, D 104 48", "O1 A, A B C, O2 B, C D", slots=("D",)),
    DrawnChain(
        "O1 0 0, A 2 28, B 38 28, O2 40 0, C 22 56, D 70 56, O3 76 16, E 104 44, F 126 4",
        "O1 A, A B C, O2 B, C D, O3 D E, E F",
        slots=("F",),
    ),
    DrawnChain(
        "O1 0 0, A -4 36, B 22 68, C 62 76, D 98 56, E 116 12", "O1 A, A B, B C, C D, D E", slots=("E",)
    ),
    DrawnChain("O1 0 0, A 8 44, B 54 28, O2 54 -8, C 96 72", "O1 A, A B, O2 B, B C, A C", slots=("C",)),
    DrawnChain("O1 0 0, A 6 44, B 52 26, O2 50 -10, C 94 72", "O1 A, A B, O2 B, B C, A C", blocks=("C",)),
    DrawnChain("O1 0 0, A 28 52, O2 48 0, B 104 24", "O1 A, O2 A, A B", slots=("B",)),
    DrawnChain("O1 0 0, A 20 46, O2 38 0, B 78 74, C 94 20", "O1 A, O2 A, A B C", slots=("B", "C")),
    DrawnChain("O1 40 96, A 60 60, B 0 28, C 58 0, D 120 28", "O1 A, A B, A C, A D", slots=("B", "C", "D")),
    DrawnChain(
        "O1 0 0, A 0 34, B 32 60, C 68 40, O2 62 0, D 102 66, E 134 36, O3 122 0",
        "O1 A, A B, B C, O2 C, C D, D E, O3 E",
    ),
    DrawnChain(
        "O1 0 0, A 6 42, B 52 54, O2 52 2, C 98 44, O3 106 2", "O1 A, A B, O2 B, B C, O3 C, O2 A, O2 C"
    ),
    DrawnChain(
        "O1 0 0, A 0 36, B 34 66, C 80 62, D 58 14, E 124 20", "O1 A, A B, B C, C D, C E", slots=("D", "E")
    ),
)

PARAMETERS = (
    Parameter("figure", COUNT, phrase("Number of the figure"), hidden=True),
    Parameter("shape", COUNT, phrase("Number that varies the drawing"), default=0, hidden=True),
)

_NO_FIGURE = phrase("The figures are numbered from 1 to {last}.")


def refusal(values: Values) -> Text | None:
    return None if values["figure"] in range(1, len(CHAINS) + 1) else _NO_FIGURE.format(last=len(CHAINS))


def chain_of(values: Values) -> DrawnChain:
    return CHAINS[int(values["figure"]) - 1]


def mechanism(values: Values) -> dict[str, Any]:
    return chain_of(values).mechanism(int(values["shape"]))


def diagram(values: Values) -> Diagram:
    return chain_of(values).diagram(int(values["shape"]))
