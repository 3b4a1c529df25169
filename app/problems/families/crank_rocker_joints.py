"""The positions, velocities and accelerations of a crank-rocker's joints, in natural coordinates."""

from app.language import Text, join
from app.problems.family import Family
from app.problems.linkages import crank_rocker, four_bar
from app.problems.loops import point_step
from app.problems.natural import Joint, Tie, joint_rate_step, placing_step

PIN = Joint("B", link=4)
TIES = (Tie(Joint("A", link=2), "L3"), Tie(Joint("O4", fixed_at=("L1", "")), "L4"))
CRANK_PIN = [point_step("A", (four_bar.CRANK,), order, four_bar.INPUT) for order in range(3)]

FAMILY = Family(
    name="crank-rocker-joints",
    title=Text("Crank-rocker in natural coordinates", "Manivela-balancín en coordenadas naturales"),
    convention=join(" ", [four_bar.ANGLE_CONVENTION, four_bar.LEVEL_FRAME]),
    parameters=(*four_bar.LENGTHS, *four_bar.INPUT.as_givens()),
    steps=(
        CRANK_PIN[0],
        placing_step(PIN, *TIES, "side"),
        CRANK_PIN[1],
        joint_rate_step(PIN, *TIES, order=1),
        CRANK_PIN[2],
        joint_rate_step(PIN, *TIES, order=2),
    ),
    branches=four_bar.BRANCHES,
    mechanism=four_bar.mechanism,
    diagram=lambda values: four_bar.diagram(values, [four_bar.INPUT_ARC]),
    refusal=crank_rocker.refusal,
)
