import cmath
import copy
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import FourBar, Linkage, mobility, read_mechanism, solve
from app.solver.geometry import ROUNDING
from tests.solver.chains import LONGER, SIX_BARS, WITH_SLIDERS, distances, gaps, posed, poses_of, searched

pytestmark = pytest.mark.filterwarnings("error")

CHAINS = {**SIX_BARS, **WITH_SLIDERS, **LONGER}
every_chain = pytest.mark.parametrize("chain", CHAINS.values(), ids=CHAINS)


@every_chain
def test_the_pose_that_a_linkage_was_built_in_is_among_its_assemblies(chain):
    random = np.random.default_rng(1)
    for _ in range(10):
        mechanism, pose = posed(chain, random)
        found = poses_of(mechanism, solve(mechanism))
        assert distances(pose, found).min() < 1e-7
        assert np.abs(gaps(mechanism, found)).max() < 1e-8


@every_chain
def test_a_blind_search_finds_no_other_assembly_and_none_is_listed_twice(chain):
    random = np.random.default_rng(2)
    mechanism, _ = posed(chain, random)
    listed, reached = poses_of(mechanism, solve(mechanism)), searched(mechanism, random, 60)
    assert len(reached) > 5
    assert distances(reached, listed).min(axis=1).max() < 1e-6
    assert (distances(listed, listed) + np.eye(len(listed))).min() > 1e-4


@every_chain
def test_rates_match_finite_differences(chain):
    driven = read_mechanism(posed(chain, np.random.default_rng(3))[0])
    for branch, assembly in driven.mechanism.assemblies(driven.theta, driven.omega, driven.alpha).items():
        # The step shrinks near a toggle, where the rates change fast.
        dt = 1e-5 / max(link.omega**2 for link in assembly.links.values())
        t = np.array([-dt, 0, dt])
        theta = driven.theta + driven.omega * t + driven.alpha * t * t / 2
        motion = driven.mechanism.motion(theta, driven.omega + driven.alpha * t, driven.alpha, branch)
        found = [(np.unwrap(link.theta), link.omega) for link in motion.links.values()]
        found += [(point.position, point.velocity) for point in motion.points.values()]
        stated = [(link.omega, link.alpha) for link in assembly.links.values()]
        stated += [(point.velocity, point.acceleration) for point in assembly.points.values()]
        assert_allclose(np.gradient(found, dt, axis=2)[..., 1], stated, rtol=1e-4, atol=1e-4)


@pytest.mark.parametrize(("scale", "origin"), [(1e-200, 0), (1e200, 0), (1, 1e9), (1e-3, 1e4)])
@pytest.mark.parametrize("name", ["Stephenson II from the binary", "triad on a stud", "shaper"])
def test_scale_and_origin_change_no_angle_or_label(name, scale, origin):
    mechanism, _ = posed(CHAINS[name], np.random.default_rng(4))
    moved = copy.deepcopy(mechanism)
    pairs = [at for points in (moved["ground"], *moved["links"].values()) for at in points.values()]
    for pair in pairs + [slider["through"] for slider in moved["sliders"]]:
        pair[:] = [part * scale + origin for part in pair]
    for first, second in zip(solve(mechanism)["assemblies"], solve(moved)["assemblies"], strict=True):
        assert first["branch"] == second["branch"]
        assert second["links"] == {
            name: pytest.approx(link, rel=1e-3) for name, link in first["links"].items()
        }


def test_a_four_bar_written_as_a_linkage_moves_as_the_four_bar_does():
    links = {"2": {"O2": 0, "A": 3}, "3": {"A": 0, "B": 2.5}, "4": {"O4": 0, "B": 2}}
    theta = np.linspace(-3, 3, 40).reshape(2, 20)
    general = Linkage({"O2": 1j, "O4": 1j + cmath.rect(4, 0.3)}, links, "2").motion(theta, 2, 3, "R")
    special = FourBar(4, 3, 2.5, 2, 0.3, 1j).motion(theta, 2, 3, "crossed")
    assert 0 < special.reachable.sum() < 40
    assert (general.reachable == special.reachable).all()
    assert_allclose(general.points["B"].acceleration, special.points["B"].acceleration)


def test_the_range_in_a_refusal_is_the_one_that_the_toggles_bound():
    links = {"2": {"O2": 0, "A": 6}, "3": {"A": 0, "B": 2}, "4": {"O4": 0, "B": 7}}
    linkage = Linkage({"O2": 0, "O4": 9}, links, "2")
    inner, outer = (math.acos((81 + 36 - diagonal**2) / 108) for diagonal in (5, 9))
    assert_allclose(linkage.input_ranges, [(inner, outer), (math.tau - outer, math.tau - inner)], atol=1e-8)
    with pytest.raises(InputError, match=r"from 31\.586\d° to 70\.528\d° and from 289\.471"):
        linkage.assemblies(0)


def changed(chain, **changes):
    return posed(chain, np.random.default_rng(5))[0] | changes


FOUR_BAR = "OQ OA AB QB"


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (changed("OQ OA AB BC QC"), "mobility is 2"),
        (changed("OQ OA QA"), "mobility is 0"),
        (changed("OQ OA AB QB BC"), "Link BC dangles"),
        (changed("OQR OA AB QB RB AC CD QD"), "more joints"),
        (changed("OQR OA ABC QDE RFG BD EF CG"), "do not split into dyads"),
        (changed("OQ AB OA QB"), "shares exactly one point with the ground"),
        (changed(FOUR_BAR, input={"link": "Z", "theta": 0}), "no link named Z"),
        (changed(FOUR_BAR, input={"link": "OA"}), "input.theta: is required"),
        (changed(FOUR_BAR, sliders=[{"point": "Z", "through": [0, 0]}]), "point Z"),
        (changed(FOUR_BAR, sliders=[{"point": "A", "on": "AB", "through": [0, 0]}]), "cannot slide on it"),
        (changed(FOUR_BAR, links={"ground": {}}), "name of the fixed link"),
        (changed(FOUR_BAR, links={str(n): {} for n in range(25)}), "at most 24"),
        (changed(FOUR_BAR, ground={"O": [0, True]}), "must be a number"),
        (changed(FOUR_BAR, ground={"\x1b[2J": [0, 0]}), "printable"),
        (changed(FOUR_BAR, ground={"O": [-1e308, 0], "Q": [1e308, 0]}), "too large"),
        (changed("OQ OA " + " ".join(f"A{p} Q{p}" for p in "BCDEFGHIJKL")), "2048 assemblies"),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(mechanism, words):
    with pytest.raises(InputError, match=words) as caught:
        solve(mechanism)
    assert caught.value.code == "invalid"


@pytest.mark.parametrize("chain", [FOUR_BAR, "CQ QF ABC AD BE DEF"])
def test_a_pivot_out_of_all_reach_cannot_assemble(chain):
    mechanism = changed(chain)
    mechanism["ground"]["Q"] = [100, 0]
    with pytest.raises(InputError) as caught:
        solve(mechanism)
    assert caught.value.code == "cannot-assemble"


@pytest.mark.parametrize(("counts", "freedoms"), [((4, 4), 1), ((5, 5), 2), ((3, 3), 0), ((3, 2, 1), 1)])
def test_grublers_count(counts, freedoms):
    assert mobility(*counts) == freedoms


@every_chain
def test_on_a_grid_where_coincidences_abound_the_pose_is_still_found(chain):
    random, refused = np.random.default_rng(7), []
    for _ in range(6):
        mechanism, pose = posed(chain, random, grid=6)
        try:
            answer = solve(mechanism)
        except InputError as error:
            refused.append(error)
            continue
        apart = distances(pose, poses_of(mechanism, answer))[0]
        # Where four assemblies merge, a miss of ROUNDING moves the pose by its fourth root, both as
        # shares of the linkage's size, which is at most the grid's diagonal.
        fourfold = ROUNDING**0.25 * math.hypot(5, 5)
        assert apart.min() < (fourfold if answer["assemblies"][apart.argmin()]["singular"] else 1e-7)
    assert len(refused) < 6
    assert all(error.code == "indeterminate" or "parallel lines" in str(error) for error in refused)


def test_a_kite_folded_onto_its_pivot_is_indeterminate():
    links = {"2": {"O": 0, "A": 3}, "3": {"A": 0, "B": 5}, "4": {"Q": 0, "B": 5}}
    with pytest.raises(InputError, match="links 3, 4 can move") as caught:
        Linkage({"O": 0, "Q": 3j}, links, "2").assemblies(math.pi / 2)
    assert caught.value.code == "indeterminate"
