"""Counting a drawn linkage's links and joints, and its mobility by Grübler's equation."""

from collections.abc import Iterator
from typing import Any

from app.language import Text
from app.problems.equations import Equation
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.formulas import Formula, evaluated, posed
from app.problems.linkages import gallery
from app.problems.linkages.drawn_chain import link_name
from app.problems.quantities import COUNT
from app.problems.symbols import plain

_LINK_COUNT = Text(
    "Count the links again. The whole ground is one link, however many pivots it has, and a sliding block is "
    "one too.",
    "Cuenta otra vez los eslabones. Toda la bancada es uno solo, tenga los pivotes que tenga, y una "
    "corredera también es uno.",
)
_JOINT_COUNT = Text(
    "Count the joints again. A pin through k links is k − 1 joints, and a block's slide is one more.",
    "Cuenta otra vez las juntas. Un pasador que une k eslabones son k − 1 juntas, y el deslizamiento de una "
    "corredera es otra.",
)
_FORMULA = Text(
    "Check Grübler's equation: the ground brings no freedom, and a half joint removes less than a full one.",
    "Revisa la ecuación de Grübler: la bancada no aporta libertad y una semijunta quita menos que una junta "
    "completa.",
)
_RULES = (
    Text(
        "Links: the ground, each bar, each plate and each sliding block.",
        "Eslabones: la bancada, cada barra, cada placa y cada corredera.",
    ),
    Text(
        "Full joints: k − 1 for each pin through k links, and one for each block's slide. Half joints: each "
        "pin in a slot.",
        "Juntas completas: k − 1 por cada pasador que une k eslabones y una por el deslizamiento de cada "
        "corredera. Semijuntas: cada pasador en una ranura.",
    ),
)
_FOUND = Text(
    "Bars and plates: {links}. Blocks: {blocks}. Slots: {slots}. Joints at each pin: {pins}.",
    "Barras y placas: {links}. Correderas: {blocks}. Ranuras: {slots}. Juntas en cada pasador: {pins}.",
)
_GRUEBLER = [Formula("M", r"3\left(#n# - 1\right) - 2\,@j1@ - $j2$")]
_MEANINGS = (
    Text(
        "It is a structure with a redundant constraint.", "Es una estructura con una restricción redundante."
    ),
    Text("It is a structure.", "Es una estructura."),
    Text("It is a mechanism that one input drives.", "Es un mecanismo que se mueve con una sola entrada."),
    Text(
        "It is a mechanism that needs that many inputs.",
        "Es un mecanismo que necesita ese número de entradas.",
    ),
)


def _counts(values: Values) -> tuple[int, int, int]:
    chain = gallery.chain_of(values)
    pins = sum(links - 1 for links in chain.meeting.values())
    return 1 + len(chain.links) + len(chain.blocks), pins + len(chain.blocks), len(chain.slots)


def _links_miscounted(values: Values) -> Iterator[dict[str, Any]]:
    yield {"n": values["n"] - 1}
    if extra := len(gallery.chain_of(values).pivots) - 1:
        yield {"n": values["n"] + extra}


def _joints_miscounted(values: Values) -> Iterator[dict[str, Any]]:
    chain = gallery.chain_of(values)
    multiple = sum(links - 2 for links in chain.meeting.values() if links > 2)
    yield from ({"j1": values["j1"] - missed} for missed in (multiple, len(chain.blocks)) if missed)


def _misapplied(values: Values) -> Iterator[dict[str, Any]]:
    yield {"M": values["M"] + 3}
    if values["j2"]:
        yield {"M": values["M"] - values["j2"]}


def _worked_counts(values: Values) -> list[Line]:
    chain = gallery.chain_of(values)
    found = _FOUND.format(
        links=", ".join(map(link_name, chain.links)),
        blocks=len(chain.blocks),
        slots=len(chain.slots),
        pins=", ".join(
            f"{plain(pin)} ({links - 1})" for pin, links in sorted(chain.meeting.items()) if links > 1
        ),
    )
    return [
        *_RULES,
        found,
        *(
            Equation(f"{left} = #{name}#", values)
            for name, left in zip(COUNTS.names, ("n", "j_1", "j_2"), strict=True)
        ),
    ]


COUNTS = Step(
    name="counts",
    title=Text("Links and joints", "Eslabones y juntas"),
    skill="mobility",
    fields=(
        Field("n", COUNT, Text("Links", "Eslabones")),
        Field("j1", COUNT, Text("Full joints", "Juntas completas")),
        Field("j2", COUNT, Text("Half joints", "Semijuntas")),
    ),
    uses=(),
    compute=_counts,
    nudge=Text(
        "Number the rigid bodies, beginning with the ground. Then visit each pin and see how many of them "
        "meet there.",
        "Numera los cuerpos rígidos, empezando por la bancada. Luego mira en cada pasador cuántos de ellos "
        "se unen.",
    ),
    equations=lambda _: _RULES,
    worked=_worked_counts,
    mistakes=(
        Mistake("link-count", _LINK_COUNT, _links_miscounted),
        Mistake("joint-count", _JOINT_COUNT, _joints_miscounted),
    ),
    hint_levels=2,
)
MOBILITY = Step(
    name="mobility",
    title=Text("Mobility", "Movilidad"),
    skill="mobility",
    fields=(Field("M", COUNT, Text("Mobility", "Movilidad")),),
    uses=COUNTS.names,
    compute=lambda values: (3 * (values["n"] - 1) - 2 * values["j1"] - values["j2"],),
    nudge=Text(
        "Each moving link has three freedoms in the plane, and each joint takes some away.",
        "Cada eslabón móvil tiene tres grados de libertad en el plano, y cada junta quita algunos.",
    ),
    equations=lambda known: posed(_GRUEBLER, known),
    worked=lambda values: [*evaluated(_GRUEBLER, values), _MEANINGS[max(-1, min(values["M"], 2)) + 1]],
    mistakes=(Mistake("mobility-formula", _FORMULA, _misapplied),),
    hint_levels=2,
)

FAMILY = Family(
    name="linkage-mobility",
    title=Text("Mobility of a linkage", "Movilidad de un mecanismo"),
    convention=Text(
        "n counts the links with the ground, j₁ the joints with one freedom, and j₂ those with two. A filled "
        "triangle is one link; every other bar and every block is a link of its own. A pin in a slot is one "
        "half joint.",
        "n cuenta los eslabones con la bancada; j₁, las juntas de un grado de libertad; y j₂, las de dos. Un "
        "triángulo relleno es un solo eslabón; cualquier otra barra y cada corredera son un eslabón aparte. "
        "Un pasador en una ranura es una semijunta.",
    ),
    parameters=gallery.PARAMETERS,
    steps=(COUNTS, MOBILITY),
    mechanism=gallery.mechanism,
    diagram=gallery.diagram,
    refusal=gallery.refusal,
    always_solvable=False,
)
