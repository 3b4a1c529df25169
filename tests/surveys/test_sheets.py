import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from app.cli import main
from app.errors import InputError
from app.sheets import read_sheet
from app.surveys.questionnaire import build_questionnaire
from app.surveys.schemas import SurveyChangeSchema
from app.surveys.sheet_responses import read_answers
from tests.running import ROOT
from tests.surveys.polls import SECTIONS

CLEAN = "Q1,Q2,Q3\n4,5,4\n2,,3\n5,4,5\n1,2,2\n"


def score(sheet, *options):
    result = CliRunner().invoke(main, ["survey", "score", "-", "--json", *options], input=sheet.encode())
    answer = json.loads(result.output)
    assert result.exit_code == ("error" in answer)
    return answer


def figures(answer):
    return (
        answer["responses"],
        answer["alpha"],
        [(item["n"], item["mean"], item["sd"]) for item in answer["items"]],
    )


def answers(sheet):
    questionnaire = build_questionnaire(**SurveyChangeSchema().load({"sections": SECTIONS}))
    return read_answers(read_sheet(sheet.encode()), questionnaire).responses


def test_a_clean_sheet_scores_as_the_formulas_say():
    # Complete rows: the items' variances are 13/3, 7/3 and 7/3, and that of the totals 13, 14, 5 is 73/3.
    responses, alpha, items = figures(score(CLEAN))
    assert (responses, alpha) == (4, pytest.approx(3 / 2 * (1 - 27 / 73)))
    assert items[:2] == [pytest.approx((4, 3, (10 / 3) ** 0.5)), pytest.approx((3, 11 / 3, (7 / 3) ** 0.5))]


@pytest.mark.parametrize(
    "sheet",
    [
        "Timestamp,A,B,C,Comments\n3/1/2026 9:00,4,5,4,10\n3/1/2026 9:01,2,,3,\n"
        "3/1/2026 9:02,5,4,5,\n3/2/2026,1,2,2,",
        "Marca temporal;A;B;C;¿Qué cambiarías?\n46082,4;4,0;5,0;4;\n46082,5;2;;3;\n"
        "46083;5;4;5;\n46084;1;2;2,00;",
        "ID,Start time,Email,A,B,C,Tell us\n1,x,a@b.c,4.0,5,4,Good\n2,x,,2,N/A,3,5\n"
        "3,x,,5,4,5,Slow\n4,x,,1,2,2,",
        "Usability survey\nTerm,2026\n\nQ1,Q2,Q3\n--,--,--\n4,5,4\n2,-,3\n\n5,4,5\n1,2,2\n"
        "Mean,3.67,3.5\nTyped from paper forms",
        "Respondent,1,2,3\nAna,4,5,4\nLuis,2,,3\nEva,5,4,5\nSol,1,2,2",
        ",1. Layout,2. Colours,3. Text\n0,4,5,4\n1,2,,3\n2,5,4,5\n3,1,2,2",
        "A,B,C\nAgree,Totalmente de acuerdo,4 - Agree\nDisagree,,Neutral\n5,De acuerdo,5\n"
        "1 (Never),2,Disagree (2)",
        "4,5,4\n2,,3\n5,4,5\n1,2,2",
        "Layout,Time,Response\n4,5,4\n2,,3\n5,4,5\n1,2,2",
    ],
    ids=["google", "spanish", "microsoft", "titled", "numbered", "indexed", "worded", "bare", "terse"],
)
def test_sheets_as_they_are_really_saved_score_the_same(sheet):
    assert figures(score(sheet)) == figures(score(CLEAN))


@pytest.mark.parametrize(
    "cell", ["6", "0", "-1", "4.5", '"3,5"', "45", "1e999", "four", "4 or 5", "9 - Best"]
)
@pytest.mark.parametrize("row", [2, 4])
def test_a_bad_rating_is_refused_by_row_and_column(cell, row):
    lines = CLEAN.splitlines()
    lines[row - 1] = f"4,{cell},4"
    assert score("\n".join(lines))["error"]["message"].startswith(f"Row {row}, column B (Q2): “")


@pytest.mark.parametrize(
    ("sheet", "options", "reason"),
    [
        ("Q1,Q2\n7,9\n1,2", [], "Row 2, column A (Q1)"),
        ("Q1,Q2\n1,2\n1,2,3", [], "Row 3, column C: “3” stands under no heading"),
        ("Q1,Q2\n", [], "no responses"),
        ("Name,Town\nAna,Cali", [], "No column holds ratings"),
        (CLEAN, ["--sus"], "exactly 10"),
        (CLEAN, ["--reverse", "4"], "no item 4"),
        (CLEAN, ["--reverse", "two"], "item numbers"),
        (CLEAN, ["--skip", "Shoe size"], "no column “Shoe size”"),
    ],
)
def test_other_faults_name_their_cause(sheet, options, reason):
    assert reason in score(sheet, *options)["error"]["message"]


def test_options_reverse_skip_and_score_sus():
    assert [
        item["mean"] for item in score(CLEAN, "--reverse", "2", "--skip", "q1")["items"]
    ] == pytest.approx([11 / 3, 2.5])
    assert score("4,2,4,2,4,2,4,2,4,2\n5,1,5,1,5,1,5,1,5,1", "--sus")["sus"]["mean"] == 87.5


def test_an_item_that_nobody_rated_is_undefined():
    assert figures(score("Q1,Q2\n4,\n2,"))[1:] == (None, [(2, 3, pytest.approx(2**0.5)), (0, None, None)])


def test_the_command_prints_for_people_without_flask_or_the_database():
    program = (
        "import sys; from app.cli import main; main(['survey', 'score', '-'], standalone_mode=False);"
        "assert not {'flask', 'sqlalchemy', 'scipy'} & set(sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", program], input=CLEAN, cwd=ROOT, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert "3: Q3" in run.stdout


@pytest.mark.parametrize(
    "sheet",
    [
        "Anything else?,Device,Hints [The hints confuse me.],the hints help\nFine,celular,2,4",
        "Marca temporal,P2,P1,P4,P3\n1/3/2026,2,4,Fine,1",
        "Name,Help,Confuse,Used,Said\nAna,4,2,Phone,Fine",
    ],
    ids=["wording", "number", "order"],
)
def test_columns_find_their_items(sheet):
    assert answers(sheet) == [(4, 2, 1, "Fine")]


@pytest.mark.parametrize(
    ("sheet", "reason"),
    [
        ("A,B,C\n1,2,3", "do not match the survey"),
        ("Q1\n3", "no column of their own: 2"),
        ("Q1,The hints help.,Q2\n1,2,3", "both item 1"),
        ("Q1,Q2,Q3\n1,2,Tablet", r"Row 2, column C \(Q3\): “Tablet” is not one of"),
        (f"Q1,Q2,Q4\n1,2,{'x' * 2001}", "longer than 2000"),
    ],
    ids=lambda value: value[:20],
)
def test_an_import_does_not_guess(sheet, reason):
    with pytest.raises(InputError, match=reason):
        answers(sheet)
