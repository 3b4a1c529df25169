import csv
import io
import json

import pytest

from app.lab.limits import SOLVING

FOUR_BAR = {"type": "four-bar", "L1": 6, "L2": 8, "L3": 8, "L4": 9, "theta2": 25, "omega2": 100, "alpha2": 18}


def with_points(count):
    extra = {f"P{n}": [1, n] for n in range(count - 3)}
    return {
        "type": "linkage",
        "ground": {"O": [0, 0]},
        "links": {"2": {"O": [0, 0], "A": [2, 0]}, "3": {"A": [0, 0], "B": [7, 0], **extra}},
        "sliders": [{"point": "B", "through": [0, 1]}],
        "input": {"link": "2", "theta": 40},
    }


def test_solve_and_sweep_give_the_known_pose(student):
    solved = student.api("POST", "/solve", FOUR_BAR).json
    expected = {"theta": 343.685, "omega": 76.357, "alpha": -23510.1}
    assert solved["assemblies"][0]["links"]["3"] == pytest.approx(expected, rel=1e-5)
    swept = student.api("POST", "/sweep", {"mechanism": FOUR_BAR, "steps": 4}).json
    assert swept["links"]["2"]["theta"] == pytest.approx([25, 115, 205, 295])
    assert swept["links"]["3"]["omega"][0] == pytest.approx(76.357, rel=1e-5)
    assert swept["classification"] == solved["classification"]


@pytest.mark.parametrize(
    ("A", "B", "branch"),
    [([1.5, 1], [8, 4], "open"), ([1.5, 1], [8, -4], "crossed"), ([1.5, -1], [8, 4], None)],
)
def test_newton_raphson_names_the_branch_that_the_guess_leads_to(student, A, B, branch):
    mechanism = {"type": "four-bar", "L1": 10, "L2": 2, "L3": 8, "L4": 5, "theta2": 60}
    run = student.api("POST", "/newton-raphson", {"mechanism": mechanism, "A": A, "B": B}).json
    assert (run["outcome"], run["branch"]) == ("converged", branch)


@pytest.mark.parametrize(
    ("path", "body", "reason"),
    [
        ("/solve", FOUR_BAR | {"L1": 60}, "must be shorter than"),
        ("/solve", FOUR_BAR | {"L2": "8"}, "L2: must be a number"),
        ("/solve", with_points(41), "40 points"),
        ("/sweep", {"mechanism": with_points(40), "steps": 901}, "at most 900 steps"),
        ("/sweep", {"mechanism": FOUR_BAR, "steps": 3601}, "steps: must be from 1 to 3600"),
        ("/sweep", {"mechanism": FOUR_BAR, "branch": "T1"}, "no branch T1"),
        ("/newton-raphson", {"mechanism": with_points(3), "A": [0, 0], "B": [1, 1]}, "for four-bars"),
        ("/newton-raphson", {"mechanism": FOUR_BAR, "A": [1e300, 0], "B": [1, 1]}, "too large"),
    ],
)
def test_a_refusal_names_its_cause(student, path, body, reason):
    response = student.api("POST", path, body)
    assert response.status_code == 422
    assert reason in response.json["error"]["message"]


@pytest.mark.parametrize(
    "body",
    [
        b"[" * 100_000,
        b"\xff",
        b"null",
        json.dumps({"mechanism": FOUR_BAR | {"omega2": 1e200}}),
        json.dumps({"mechanism": FOUR_BAR | {"L1": float("nan")}}),
        json.dumps({"mechanism": FOUR_BAR, "near": {"B": [1]}}),
        json.dumps({"mechanism": FOUR_BAR | {"\ud800": 1}}),
    ],
    ids=range(7),
)
def test_the_scripts_get_json_even_for_nonsense(student, body):
    response = student.client.post("/lab/cycle", data=body)
    assert (response.status_code, response.json["error"]["code"]) == (422, "invalid")


def test_solving_leaves_threads_free_for_homework(student):
    with SOLVING.taken(), SOLVING.taken():
        response = student.api("POST", "/solve", FOUR_BAR)
    assert (response.status_code, response.json["error"]["code"]) == (503, "busy")


def test_the_library_lists_mechanisms_that_the_api_solves(student):
    page = student.api("GET", "/lab/library?per_page=2", headers={"Accept-Language": "es"}).json
    assert page["items"][1]["title"] == "Manivela-balancín (tipo 2)"
    assert page["next"]
    assert student.api("POST", "/solve", page["items"][1]["mechanism"]).json["classification"]["barker"] == 2


@pytest.mark.parametrize(("language", "separator", "mark"), [("en", ",", "."), ("es", ";", ",")])
def test_the_cycle_downloads_as_the_languages_excel_reads_it(student, language, separator, mark):
    query = {"mechanism": json.dumps(FOUR_BAR), "branch": "open"}
    response = student.get("/lab/cycle.csv", query_string=query, headers={"Accept-Language": language})
    rows = list(csv.DictReader(io.StringIO(response.data.decode("utf-8-sig")), delimiter=separator))
    assert len(rows) == 361
    assert rows[25]["theta_2 (deg)"] == "25"
    assert rows[25]["alpha_3 (rad/s^2)"].startswith(f"-23510{mark}")
    assert rows[-1]["t (s)"].startswith(f"0{mark}0628318")


def test_a_driven_slide_is_solved_and_swept_with_its_forces(student):
    drive = {"input": {"slider": "B", "s": 7}, "loads": [{"slider": "B", "force": [-40, 0]}]}
    piston = with_points(3) | drive
    assert student.api("POST", "/solve", piston).json["assemblies"][0]["forces"]["input"] == pytest.approx(40)
    swept = student.api("POST", "/sweep", {"mechanism": piston, "steps": 3}).json
    assert (swept["sliders"]["B"]["s"][0], *swept["forces"]["input"]) == pytest.approx((7, 40, 40, 40))
