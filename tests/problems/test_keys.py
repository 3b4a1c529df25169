"""Every family's key against the solver or a publication. The solver shares no arithmetic with the steps."""

import cmath
import math
import re
from collections import Counter
from itertools import product

import pytest

from app.errors import InputError
from app.grader import parse_expression
from app.problems import bundled_problems, families, fixed_variant, generate, solved_variant
from app.problems.chains.gallery import CHAINS
from app.problems.families import builders
from app.solver import FourBar, Stephenson1, crank_rocker, newton_raphson, solve

POSED = (
    "four-bar",
    "four-bar-coupler-point",
    "four-bar-instant-centres",
    "crank-rocker-joints",
    "slider-crank",
    "stephenson-1",
    "stephenson-1-joints",
    "stephenson-2",
    "stephenson-3",
    "watt-1",
    "watt-2",
)
BANK = bundled_problems()


def drawn(slug, count=12):
    return [generate(BANK[slug], seed) for seed in range(count)]


def by_field_name(assembly):
    """Everything that the solver says of one assembly, under the names that fields have."""
    values = {
        f"{rate}{link}": value for link, rates in assembly["links"].items() for rate, value in rates.items()
    }
    for name, point in assembly["points"].items():
        values[f"x{name}"], values[f"y{name}"] = point["position"]
        for letter, (x, y) in (("v", point["velocity"]), ("a", point["acceleration"])):
            slides = assembly["branch"] in ("left", "right")
            values |= {
                f"{letter}{name}x": x,
                f"{letter}{name}y": y,
                letter + name: x if slides else math.hypot(x, y),
            }
    for name, centre in assembly["instant_centres"].items():
        values[f"xI{name}"], values[f"yI{name}"] = centre or (None, None)
    return values | {"advantage": assembly.get("mechanical_advantage")}


def side_of(assembly, start, end, joint):
    start, end, joint = (complex(*assembly["points"][name]["position"]) for name in (start, end, joint))
    return "left" if ((joint - start) / (end - start)).imag > 0 else "right"


def is_stated(assembly, variant, branch):
    """By the exercise's own words, never by its key."""
    givens, family = variant.givens, variant.problem.family
    if "t1" in givens:
        signs = (1 if givens[f"t{n}"] == "left" else -1 for n in range(1, 6))
        return assembly["branch"] == Stephenson1.branch(*signs)
    if family.name == "stephenson-2":
        return all(
            abs(math.remainder(assembly["links"][n]["theta"] - givens[f"theta{n}"], 360)) < 1e-6 for n in "36"
        )
    if "outer" not in givens:
        return assembly["branch"] == branch.name
    outer = next(o.label.en for o in family.parameters_by_name["outer"].options if o.value == givens["outer"])
    sentences = (text.translate(str.maketrans("₂₄₆", "246")) for text in (branch.definition.en, outer))
    claims = (re.match(r"(\w+)→(\w+) is (\S+) from \w+→(\w+)", text).groups() for text in sentences)
    sides = {"counter-clockwise": "left", "clockwise": "right"}
    return all(side_of(assembly, start, end, joint) == sides[turn] for start, joint, turn, end in claims)


@pytest.mark.parametrize("slug", [slug for slug, problem in BANK.items() if problem.family.name in POSED])
def test_the_key_is_the_solvers_answer_for_the_stated_assembly(samples_of, slug):
    for variant in samples_of(slug)[:3]:
        solved = solve(variant.mechanism)["assemblies"]
        for route in variant.problem.routes:
            (assembly,) = (each for each in solved if is_stated(each, variant, route.branch))
            expected = by_field_name(assembly)
            for name in (route.asked | route.shown) - {"class", "L4", "L5"}:
                miss = variant.key[route.full_names[name]] - expected[name]
                assert abs(math.remainder(miss, 360) if "theta" in name else miss) < 1e-6, name


def test_every_family_has_a_bundled_problem():
    assert {problem.family.name for problem in BANK.values()} == {*families(), *builders()}


def test_all_fourteen_barker_types_occur_and_turn_as_their_names_say():
    variants = drawn("four-bar-class", 200)
    counts = Counter(variant.key["class"] for variant in variants)
    assert set(counts) == {str(number) for number in range(1, 15)}
    assert min(counts.values()) >= 5
    for variant in variants:
        lengths = list(variant.givens.values())
        assert all(length in range(30, 121, 5) for length in lengths)
        assert variant.key["class"] == barker_number(lengths)
        groups = ("grashof", "non-grashof", "change-point", "change-point")
        assert variant.key["grashof"] == groups[(int(variant.key["class"]) - 1) // 4]


def barker_number(lengths):
    """Barker's table, for whole lengths."""
    s, p, q, longest = sorted(lengths)
    if s + longest != p + q:
        return str(1 + lengths.index(s) if s + longest < p + q else 5 + lengths.index(longest))
    return str(14 if s == longest else 13 if s == p else 9 + lengths.index(s))


def test_a_crank_rockers_inversions_are_the_textbooks():
    variant = solved_variant(BANK["four-bar-inversions"], {"L1": 10, "L2": 2, "L3": 8, "L4": 5})
    # The shortest link is in turn the input, the ground, the output and the coupler.
    assert list(variant.key.values()) == ["2", "1", "4", "3"]


def test_toggles_are_the_solvers_and_the_travel_is_what_assembles():
    for variant in drawn("four-bar-toggles"):
        key, mechanism = variant.key, variant.mechanism
        assert sorted((key["theta2_a"], key["theta2_b"])) == pytest.approx(solve(mechanism)["toggle_angles"])
        assert math.sin(math.radians(key["theta2_a"] - mechanism["theta1"])) > 0
        four_bar = FourBar(*(mechanism[f"L{n}"] for n in "1234"), math.radians(mechanism["theta1"]))
        reachable = four_bar.motion([math.radians(tenth / 10) for tenth in range(3600)]).reachable
        assert key["beta"] == pytest.approx(reachable.sum() / 10, abs=0.15)
        links = solve({**mechanism, "theta2": key["theta2_a"]})["assemblies"][0]["links"]
        opposed = math.cos(math.radians(links["3"]["theta"] - links["4"]["theta"])) < 0
        assert key["alignment"] == ("extended" if opposed else "folded")


def test_limits_swing_and_time_ratio_are_the_solvers():
    for variant in drawn("crank-rocker-limits"):
        rocker = crank_rocker(FourBar(*variant.givens.values()))
        angles = (*rocker.extended, *rocker.folded, rocker.swing, rocker.transmission_min)
        names = ("theta2_a", "theta4_a", "theta2_b", "theta4_b", "swing", "mu_min")
        assert [variant.key[name] for name in names] == pytest.approx(list(map(math.degrees, angles)))
        assert variant.key["time_ratio"] == pytest.approx(rocker.time_ratio)


def test_transmission_angles_are_the_solvers():
    for variant in drawn("crank-rocker-transmission"):
        for name, theta2 in (("mu", variant.givens["theta2"]), ("mu_0", 0), ("mu_180", 180)):
            assembly = solve({**variant.mechanism, "theta2": theta2})["assemblies"][0]
            assert variant.key[name] == pytest.approx(assembly["transmission_angle"])


def test_a_newton_raphson_step_is_clemente_martinezs_first():
    guess = {"xA_0": 1.5, "yA_0": 1, "xB_0": 8, "yB_0": 4}
    mechanism = {"type": "four-bar", "L1": 10, "L2": 2, "L3": 8, "L4": 5, "theta2": 60, "givens": guess}
    key = fixed_variant(BANK["four-bar-newton-raphson"], mechanism).key
    assert [round(key[name], 4) for name in ("xA_1", "yA_1", "xB_1", "yB_1")] == [1, 2.125, 8.5781, 4.9141]
    assert round(math.hypot(*(key[f"Phi{n}"] for n in "1234")), 4) == 13.725


def test_newton_raphson_steps_are_the_solvers():
    for variant in drawn("four-bar-newton-raphson"):
        L1, L2, L3, L4, theta2, xA, yA, xB, yB = variant.givens.values()
        run = newton_raphson(FourBar(L1, L2, L3, L4), math.radians(theta2), complex(xA, yA), complex(xB, yB))
        first, second = run.iterations[:2]
        assert list(variant.key.values()) == pytest.approx([*first.constraints, *first.step, *second.q])


@pytest.mark.parametrize("directions", list(product(("usual", "reversed"), repeat=3)))
def test_symbolic_keys_hold_for_the_solvers_motion(directions):
    problem = BANK["four-bar-loop-equations"]
    lengths = {"L1": 100, "L2": 50, "L3": 90, "L4": 75}
    turned = dict(zip(("coupler", "output", "ground"), directions, strict=True))
    key = solved_variant(problem, {**lengths, "theta1": 20, **turned}).key
    mechanism = {"type": "four-bar", **lengths, "theta1": 20, "theta2": 77, "omega2": 3, "alpha2": -7}
    assembly = solve(mechanism)["assemblies"][0]
    points = {name: complex(*point["position"]) for name, point in assembly["points"].items()}
    values = {**by_field_name(assembly), **lengths, "theta2": math.radians(77)}
    for link, name, start, end in (
        (3, "coupler", "A", "B"),
        (4, "output", "O4", "B"),
        (1, "ground", "O2", "O4"),
    ):
        vector = points[end] - points[start]
        values[f"theta{link}"] = cmath.phase(vector if turned[name] == "usual" else -vector)
    for name, field in problem.family.fields.items():
        found = parse_expression(key[name], field.answer_format).evaluate(values)
        assert found == pytest.approx(values["omega4"] if name == "omega4" else 0, abs=1e-7), name


# Links, full joints and half joints, and the six-bars' names, as read from the gallery's drawings.
SIX_BARS = {
    "watt-1": (1, 19),
    "watt-2": (9, 13),
    "stephenson-1": (7, 17),
    "stephenson-2": (3, 11),
    "stephenson-3": (5, 15),
}
COUNTS = {
    (6, 7, 0): (4, 8, 18, 23, *(figure for figures in SIX_BARS.values() for figure in figures)),
    (5, 5, 0): (2, 21),
    (5, 6, 0): (6, 16),
    (3, 2, 1): (10,),
    (4, 5, 0): (12,),
    (7, 8, 0): (14, 35),
    (4, 4, 1): (20, 43),
    (8, 10, 0): (22,),
    (5, 5, 1): (24, 30, 38),
    (7, 9, 0): (25, 42),
    (6, 6, 0): (26, 33),
    (6, 8, 0): (27,),
    (3, 2, 2): (28,),
    (4, 3, 2): (29,),
    (4, 3, 1): (31,),
    (5, 4, 1): (32,),
    (5, 4, 2): (34,),
    (7, 7, 0): (36,),
    (6, 6, 1): (37,),
    (7, 8, 1): (39,),
    (6, 5, 1): (40,),
    (6, 7, 1): (41,),
    (4, 4, 2): (44,),
    (5, 4, 3): (45,),
    (8, 9, 0): (46,),
    (8, 11, 0): (47,),
    (6, 5, 2): (48,),
}


@pytest.mark.parametrize("figure", range(1, len(CHAINS) + 1))
def test_a_drawn_chain_is_counted_rightly_and_solves_if_it_has_one_freedom(figure):
    variant = solved_variant(BANK["linkage-mobility"], {"figure": figure, "shape": figure})
    assert figure in COUNTS[variant.key["n"], variant.key["j1"], variant.key["j2"]]
    assert fixed_variant(variant.problem, variant.mechanism).key == variant.key
    if variant.key["M"] == 1:
        assert solve(variant.mechanism)["assemblies"]
    else:
        with pytest.raises(InputError, match=f"[-−]?{abs(variant.key['M'])}"):
            solve(variant.mechanism)


def test_no_blind_answer_fits_more_than_15_percent_of_mobility_exercises():
    figures = set(BANK["linkage-mobility"].ranges["figure"].values)
    assert max(len(figures.intersection(alike)) for alike in COUNTS.values()) <= 0.15 * len(figures)


@pytest.mark.parametrize(("inversion", "figures"), SIX_BARS.items())
def test_a_six_bar_is_named_rightly_and_its_mechanism_does_not_tell(inversion, figures):
    for figure in figures:
        variant = solved_variant(BANK["six-bar-chains"], {"figure": figure, "shape": 5})
        ground = "ternary" if len(variant.mechanism["ground"]) == 3 else "binary"
        assert variant.key == {"chain": inversion[:-2], "ground": ground, "inversion": inversion}
        assert not re.search("watt|stephenson|nary", str(variant.mechanism), re.IGNORECASE)


@pytest.mark.parametrize("slug", ["four-bar-wiper", "four-bar-sprayer"])
def test_a_motor_driven_crank_can_turn_all_the_way(slug):
    spans = [BANK[slug].ranges[f"L{n}"] for n in "1234"]
    for lengths in product(*((span.minimum, span.maximum) for span in spans)):
        assert barker_number(list(lengths)) == "2"
