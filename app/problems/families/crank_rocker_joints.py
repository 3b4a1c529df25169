"""The positions, velocities and accelerations of a crank-rocker's joints, in natural coordinates."""

from app.language import join, phrase
from app.problems.family import Family
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.loops import point_step
from app.problems.natural import Joint, Tie, crank_rate_step, joint_rate_step, placing_step

CRANK_PIN, PIN = Joint("A", link=2), Joint("B", link=4)
TIES = (Tie(CRANK_PIN, "L3"), Tie(Joint("O4", fixed_at=("L1", "")), "L4"))

FAMILY = Family(
    name="crank-rocker-joints",
    title=phrase("Crank-rocker in natural coordinates"),
    convention=join(" ", [four_bar.ANGLE_CONVENTION, four_bar.LEVEL_FRAME]),
    parameters=(*four_bar.LENGTHS, *four_bar.INPUT.as_givens()),
    steps=(
        point_step("A", (four_bar.CRANK,), 0, four_bar.INPUT),
        placing_step(PIN, *TIES, "side"),
        crank_rate_step(CRANK_PIN, four_bar.INPUT, order=1),
        joint_rate_step(PIN, *TIES, order=1),
        crank_rate_step(CRANK_PIN, four_bar.INPUT, order=2),
        joint_rate_step(PIN, *TIES, order=2),
    ),
    branches=four_bar.BRANCHES,
    mechanism=four_bar.mechanism,
    diagram=lambda values: four_bar.diagram(values, [four_bar.INPUT_ARC]),
    refusal=crank_rocker.refusal,
)
