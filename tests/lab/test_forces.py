"""Forces and flywheels in the lab and its API, against a textbook and the equation of motion."""

import csv
import io
import json
import math

import numpy as np
import pytest

from app.lab.library import entries
from app.solver import energy_cycle

# Khurmi and Gupta 15.7: side thrust 10.97 kN, rod 50.65 kN and torque 14.49 kN·m.
ENGINE = {
    "type": "slider-crank", "L2": 0.3, "L3": 1.2, "theta2": 60, "omega2": 250 * math.tau / 60,
    "masses": {"4": {"mass": 250}}, "loads": [{"link": "4", "force": [-0.35e6 * math.pi / 16, 0]}],
}  # fmt: skip
PUMP = {
    "type": "slider-crank", "L2": 0.1, "L3": 0.35, "theta2": 33.3, "omega2": 40, "gravity": 9.81,
    "masses": {"3": {"mass": 2, "inertia": 0.03, "centre": [0.14, 0]}, "4": {"mass": 3}},
    "loads": [{"link": "4", "force": [-400, 0]}, {"link": "2", "torque": -25}],
}  # fmt: skip


def flywheel(person, mechanism, fluctuation=0.02, **more):
    return person.api("POST", "/flywheel", {"mechanism": mechanism, "fluctuation": fluctuation, **more})


def test_a_published_torque_diagram_gives_its_power_and_fluctuation():
    """Khurmi and Gupta 16.6: 500 kg at 0.6 m and 250 rpm give 49.1 kW and 0.072."""
    energy = energy_cycle(math.tau * np.array([0, 0.5, 1.5, 2, 3]), [750, 3000, 3000, 750, 750])
    omega = 250 * math.tau / 60
    assert energy.mean_torque * omega == pytest.approx(49.1e3, abs=50)
    assert energy.flywheel(omega, 0.0725) < 500 * 0.6**2 < energy.flywheel(omega, 0.0715)
    # The load is above its mean from a quarter turn to a turn and three quarters.
    assert energy.swing == pytest.approx(1125 * 2.5 * math.pi)


@pytest.mark.parametrize("drive", [{}, {"omega2": -40}, {"alpha2": 300}])
def test_the_pump_runs_at_the_chosen_fluctuation_on_its_flywheel(student, drive):
    """Its speed comes from the conservation of energy, with every velocity found by differences."""
    found = flywheel(student, PUMP | drive, 0.005).json
    theta = np.linspace(0, math.tau, 20_001)
    A = 0.1 * np.exp(1j * theta)
    B = A.real + np.sqrt(0.35**2 - A.imag**2)
    G = A + 0.4 * (B - A)
    rates = (np.abs(np.gradient(each, theta)) for each in (G, np.angle(B - A), B))
    inertia = found["inertia"] + sum(m * rate**2 for m, rate in zip((2, 0.03, 3), rates, strict=True))
    work = (found["mean_torque"] - 25) * theta - 400 * B - 2 * 9.81 * G.imag
    omega = np.sqrt(2 * (inertia.mean() * 40**2 / 2 + work - work.mean()) / inertia)
    assert np.ptp(omega) / omega.mean() == pytest.approx(0.005, rel=0.005)
    assert found["mean_power"] == pytest.approx(25 * (PUMP | drive)["omega2"], rel=1e-5)


def test_a_parallelogram_gets_a_flywheel_through_its_change_points(student):
    bars = {"type": "four-bar", "L1": 6, "L2": 3, "L3": 6, "L4": 3, "theta2": 50, "omega2": 2}
    found = flywheel(student, bars | {"masses": {"3": {"mass": 5, "centre": [3, 0]}}, "gravity": 10}).json
    assert found["energy_swing"] == pytest.approx(5 * 10 * 6, rel=1e-3)


@pytest.mark.parametrize(
    ("change", "more", "words"),
    [
        ({"omega2": 0}, {}, "needs a speed"),
        ({"L3": 0.08}, {}, "turns fully"),
        ({"masses": {}, "loads": []}, {}, "a mass or a load"),
        ({"omega2": 1e-200}, {}, "too large"),
        ({}, {"fluctuation": 0}, "fluctuation"),
        ({}, {"fluctuation": 5}, "fluctuation"),
        ({}, {"branch": "open"}, "open"),
    ],
)
def test_a_flywheel_that_cannot_be_sized_is_told_why(student, change, more, words):
    response = flywheel(student, PUMP | change, **more)
    assert (response.status_code, words in response.json["error"]["message"]) == (422, True)


def test_the_cycle_and_its_sheet_hold_the_published_forces(student):
    cycle = student.client.post("/lab/cycle", json={"mechanism": ENGINE}).json
    frame, forces = cycle["start"], cycle["forces"]
    found = {
        (each["by"], each["on"]): complex(each["x"][frame], each["y"][frame]) for each in forces["reactions"]
    }
    assert list(found) == [("ground", "2"), ("2", "3"), ("3", "4"), ("ground", "4")]
    assert (abs(found["3", "4"]), found["ground", "4"]) == pytest.approx((50.65e3, 10.97e3j), rel=2e-3)
    assert found["3", "4"].real > 0
    sheet = student.get("/lab/cycle.csv", query_string={"mechanism": json.dumps(ENGINE)})
    row = list(csv.DictReader(io.StringIO(sheet.data.decode("utf-8-sig"))))[frame]
    assert [float(row["torque"]), forces["input"][frame]] == pytest.approx([-14.49e3] * 2, rel=2e-3)
    assert [float(row["Fy_slide_B"]), float(row["Fy_B_on_3"])] == pytest.approx([10.97e3] * 2, rel=2e-3)


@pytest.mark.thorough
def test_every_linkage_of_the_library_takes_a_mass(student):
    for entry in entries().values():
        link = list(entry.mechanism.get("links", "3"))[-1]
        loaded = entry.mechanism | {"masses": {link: {"mass": 1, "inertia": 1}}, "gravity": 9.81}
        cycle = student.client.post(
            "/lab/cycle", json={"mechanism": loaded, "draft": True, "nudge": True}
        ).json
        undefined = [frame for frame, value in enumerate(cycle["forces"]["input"]) if value is None]
        assert undefined == cycle["singular"], entry.slug
