import json

from click.testing import CliRunner

from app.cli import main

# A linkage meets these exactly, but on two circuits.
FIVE = [(30, 20), (60, 35), (90, 60), (120, 70)]
FUNCTION = {"type": "function", "points": [{"d_theta2": turn, "d_theta4": swing} for turn, swing in FIVE]}
PATH = {"type": "path", "points": [[1, 2], [2, 3]], "d_theta2": [0, 30]}


def run(command, *inputs, options=(), language="en"):
    lines = "".join(json.dumps(each) + "\n" for each in inputs)
    return CliRunner().invoke(
        main, [command, "-", *options], input=lines, env={"LINKWORK_LANGUAGE": language}
    )


def test_people_get_each_linkage_with_its_defects_and_points():
    result = run("synthesize", FUNCTION)
    assert result.exit_code == 0
    assert result.stdout.index("Solution 2") < result.stdout.index("Circuit defect")
    assert "Point θ2 (°) Branch Miss 0" in " ".join(result.stdout.split())


def test_a_path_is_placed_in_spanish():
    result = run("synthesize", PATH, language="es")
    assert "Solución 1" in result.stdout
    assert "punto del acoplador a" in result.stdout


def test_solve_accepts_the_answer_and_a_bad_task_spoils_no_other():
    result = run("synthesize", PATH | {"d_theta2": [0, 0]}, PATH, options=["--json"])
    refused, answer = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 1
    assert "contradict" in refused["error"]["message"]
    best = answer["solutions"][0]
    assemblies = json.loads(run("solve", best["mechanism"], options=["--json"]).stdout)["assemblies"]
    (pose,) = (each for each in assemblies if each["branch"] == best["branch"])
    assert [round(part, 9) for part in pose["points"]["P"]["position"]] == [1, 2]
