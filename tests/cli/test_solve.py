import json
import re

import pytest
from click.testing import CliRunner

from app.cli import main
from app.solver import solve

NORTON = {"type": "four-bar", "L1": 6, "L2": 8, "L3": 8, "L4": 9, "theta2": 25, "omega2": 100, "alpha2": 18}
TOGGLE = {"type": "four-bar", "L1": 4, "L2": 3, "L3": 2.5, "L4": 2.5, "theta2": 90, "omega2": 1}


def run(*mechanisms, options=(), language="en"):
    lines = "".join(json.dumps(mechanism) + "\n" for mechanism in mechanisms)
    return CliRunner().invoke(
        main, ["solve", "-", *options], input=lines, env={"LINKWORK_LANGUAGE": language}
    )


def rows(result):
    return [line.split() for line in result.stdout.splitlines()]


def test_people_get_a_table_for_each_branch():
    result = run(NORTON)
    assert result.exit_code == 0
    assert "Barker type 1, GCCC: double crank" in result.stdout
    assert ["Branch:", "crossed"] in rows(result)
    assert re.search(r"3 +343\.685 +76\.35\d+ +−23510\.1\n", result.stdout)


def test_spanish_has_its_own_words_and_decimal_commas():
    result = run(NORTON, language="es")
    assert ["Rama:", "abierta"] in rows(result)
    assert re.search(r"3 +343,685 +76,35\d+ +−23510,1\n", result.stdout)


def test_a_toggle_shows_dashes_for_undefined_rates_and_no_rounding_noise():
    result = run(TOGGLE)
    assert "Toggle angles: 90°; 270°" in result.stdout
    assert ["A", "0", "3", "−3", "0", "0", "−3"] in rows(result)
    assert ["B", "2", "1.5", "—", "—", "—", "—"] in rows(result)


def test_a_bad_input_gets_its_own_line_and_the_others_still_run():
    result = run({**TOGGLE, "theta2": 120}, NORTON, options=["--json"])
    first, second = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 1
    assert first["error"]["code"] == "unreachable"
    assert len(second["assemblies"]) == 2


def run_bytes(content):
    result = CliRunner().invoke(
        main, ["solve", "-", "--json"], input=content, env={"LINKWORK_LANGUAGE": "en"}
    )
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("indent", [None, 2])
def test_a_file_saved_on_windows_reads_as_a_clean_one(encoding, indent):
    saved = (json.dumps(NORTON, indent=indent) + "\n\n").replace("\n", "\r\n").encode(encoding)
    assert run_bytes(saved) == run_bytes(json.dumps(NORTON)) == [solve(NORTON)]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('{"type": "four-bar", "L1": 6,', "Line 2, column 30"),
        ("[1, 2]", "must be a JSON object"),
        ('{"L1": 1, "L1": 2}', "L1 appears twice"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        (json.dumps(NORTON | {"L2": float("nan")}), "L2: must be a finite number"),
        (json.dumps(NORTON | {"L2": True}), "L2: must be a number"),
        (json.dumps(NORTON | {"omega2": 1e200}), "too large"),
    ],
)
def test_a_bad_line_among_good_ones_is_named(line, words):
    before, refused, after = run_bytes("\n".join([json.dumps(NORTON), line, json.dumps(NORTON)]))
    assert words in refused["error"]["message"]
    assert before == after == solve(NORTON)


def test_people_get_the_slides_and_the_forces_or_the_reason_for_none():
    # A 3-4-5 triangle: the rod carries 50, and the crank is square to the slide.
    press = {
        "type": "slider-crank",
        "L2": 3,
        "L3": 5,
        "theta2": 90,
        "loads": [{"link": "4", "force": [-40, 0]}],
    }
    result = run(press, TOGGLE | {"loads": [{"link": "4", "torque": 1}]})
    assert ["B", "4", "0", "0"] in rows(result)
    assert ["B", "3", "−40", "30", "50"] in rows(result)
    assert "Driving torque or thrust: −120" in result.stdout
    assert "No finite forces hold a singular pose." in result.stdout
