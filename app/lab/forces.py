"""The forces through a cycle as the lab shows them, and the flywheel that they call for."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.errors import InputError
from app.lab.cycle import Cycle, trace_cycle
from app.lab.skeleton import skeleton_of
from app.language import phrase
from app.solver import EnergyCycle, Forces, Mechanism, energy_cycle, refusals
from app.solver.motion import Vectors

_UNLOADED = phrase("A flywheel is sized from the forces. Give the mechanism a mass or a load.")
_NO_CRANK = phrase("A flywheel needs an input that turns fully.")
_AT_REST = phrase("A flywheel needs a speed. Give the input a velocity.")


class Reaction(NamedTuple):
    """What the body `on` receives at a joint. `by` is None at a pin of three or more bodies."""

    joint: str
    on: str
    by: str | None
    force: Vectors
    is_slide: bool = False


def forces_of(cycle: Cycle) -> Forces | None:
    loading = cycle.driven.loading
    return cycle.driven.mechanism.forces(cycle.sweep, loading) if loading else None


def reactions(mechanism: Mechanism, forces: Forces) -> Iterator[Reaction]:
    """A pin between two bodies has one: the force of the earlier on the later, with the ground first."""
    skeleton = skeleton_of(mechanism)
    bodies = [*skeleton.bodies, *mechanism.blocks.values()]
    for point, received in forces.pins.items():
        joined = sorted(received, key=bodies.index)
        if len(joined) == 2:
            yield Reaction(point, joined[1], joined[0], received[joined[1]])
        else:
            yield from (Reaction(point, body, None, received[body]) for body in joined)
    for slider, (slide, block) in zip(skeleton.sliders, mechanism.blocks.items(), strict=True):
        yield Reaction(slide, block, slider.on, forces.sliders[slide], is_slide=True)


def steady_energy(cycle: Cycle) -> EnergyCycle:
    """The energy at a steady speed, whatever the input's α. Raises InputError where no flywheel applies."""
    driven = cycle.driven
    if driven.mechanism.driven_slide or cycle.sweep.toggles:
        raise InputError(_NO_CRANK)
    if not driven.omega:
        raise InputError(_AT_REST)
    if driven.alpha:
        cycle = trace_cycle(replace(driven, alpha=0.0), cycle.branch)
    if (forces := forces_of(cycle)) is None:
        raise InputError(_UNLOADED)
    # The torque is undefined at a change point, but runs smoothly through it.
    known, travel = ~cycle.sweep.singular, cycle.travel
    energy = energy_cycle(travel, np.interp(travel, travel[known], forces.input[known], period=travel[-1]))
    if not np.isfinite(energy).all():
        raise refusals.overflow()
    return energy


def flywheel(cycle: Cycle, fluctuation: float) -> dict[str, float]:
    energy, omega = steady_energy(cycle), cycle.driven.omega
    answer = {
        "inertia": energy.flywheel(omega, fluctuation),
        "energy_swing": energy.swing,
        "mean_torque": energy.mean_torque,
        "mean_power": energy.mean_torque * omega,
    }
    if not np.isfinite(list(answer.values())).all():
        raise refusals.overflow()
    return answer
