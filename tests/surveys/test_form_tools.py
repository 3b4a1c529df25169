"""Sheets as form tools export them."""

import csv
import io
import json

import pytest

from app.sheets import read_sheet
from app.surveys.questionnaire import Kind, build_questionnaire
from app.surveys.sheet_responses import read_answers, read_ratings
from tests.people import boxes
from tests.surveys.polls import new_survey
from tests.surveys.test_sheets import answers, score
from tests.workbooks import saved_workbook

RATINGS = [(4, 5, 3), (2, 4, 4), (5, 5, 4), (3, 2, 1), (4, 4, 5), (1, 3, 2)]
ITEMS = ["It is easy", "It is clear", "It helps"]
OFTEN = "Never|Rarely|Sometimes|Often|Always"


def sheet(*headings, scale="1|2|3|4|5", before=lambda number: []):
    steps, text = scale.split("|"), io.StringIO()
    rows = [[*before(n), *(steps[rating - 1] for rating in row)] for n, row in enumerate(RATINGS, start=1)]
    csv.writer(text).writerows([*(headings or [ITEMS]), *rows])
    return text.getvalue()


def assert_right(answer):
    # The items' variances are 13/6, 41/30 and 13/6, and that of the totals is 73/6.
    assert (answer["responses"], answer["alpha"]) == (6, pytest.approx(3 / 2 * (1 - 34.2 / 73)))
    assert [item["mean"] for item in answer["items"]] == pytest.approx([19 / 6, 23 / 6, 19 / 6])


def qualtrics(scale):
    codes = ["StartDate", "Status", "Finished", "DistributionChannel", "Q1_1", "Q1_2", "Q1_3"]
    names = ["Fecha de inicio", "Tipo", "Terminó", "Canal", *(f"Rate - {item}" for item in ITEMS)]
    ids = [json.dumps({"ImportId": code}) for code in codes]
    trial = ["2027-03-01 09:00", 1, 1, "preview", 1, 1, 1]
    return sheet(
        codes, names, ids, trial, scale=scale, before=lambda n: ["2027-03-01 10:00", 0, 1, "anonymous"]
    )


def survey_monkey(scale):
    top = ["Respondent ID", "Collector ID", "Rate each", "", ""]
    return sheet(top, ["", "", *ITEMS], scale=scale, before=lambda n: [1140000 + n, 4])


def lime_survey(scale):
    headings = ["id", "lastpage. Last page", "seed", "groupTime12", *(f"G01Q01[SQ00{n}]" for n in (1, 2, 3))]
    return sheet(headings, scale=scale, before=lambda n: [n, 2, 3, 4])


def coded_rows(scale):
    return sheet(["Q1", "Q2", "Q3"], ITEMS, scale=scale)


@pytest.mark.parametrize("layout", [qualtrics, survey_monkey, lime_survey, coded_rows])
def test_each_layout_scores_the_same_in_numbers_words_and_ordered_labels(layout):
    for scale in ("1|2|3|4|5", "Strongly disagree|Disagree|Neutral|Agree|Strongly agree"):
        assert_right(score(layout(scale)))
    assert "“Often”" in score(layout(OFTEN))["error"]["message"]
    labels = [f"--label={rating}:{label}" for rating, label in enumerate(OFTEN.split("|"), start=1)]
    assert_right(score(layout(OFTEN), *labels))


@pytest.mark.parametrize(
    "scale",
    [
        "Strongly disagree|Somewhat disagree|Neither agree nor disagree|Somewhat agree|Strongly agree",
        "Disagree strongly|Tend to disagree|Undecided|Tend to agree|Completely Agree",
        "Extremely dissatisfied|Dissatisfied|Neither satisfied nor dissatisfied|Satisfied|Very satisfied",
        "Muy en desacuerdo|Algo en desacuerdo|Ni de acuerdo, ni en desacuerdo|De acuerdo|Muy de acuerdo",
        "Muy insatisfecho/a|Insatisfecho(a)|Ni satisfecho ni insatisfecho|Satisfecha|Totalmente satisfecho",
        "Nada satisfecho|Poco satisfecho|Indiferente|Satisfecho|Muy satisfecho",
        "1 Strongly disagree|(2) Disagree|3|Agree [4]|5 = Strongly agree",
        "A1|A2|A3|A4|A5",
        "AO01|AO02|AO03|AO04|AO05",
    ],
)
def test_the_usual_labels_are_known_and_codes_bring_a_warning(scale):
    answer = score(sheet(scale=scale))
    assert_right(answer)
    assert bool(answer["warnings"]) == scale.startswith("A")


@pytest.mark.parametrize(
    ("scale", "reason"),
    [
        ("5 - Strongly disagree|4|3|2|1 - Strongly agree", "runs against the scale"),
        ("Disagree|Somewhat disagree|Neutral|Somewhat agree|Agree", "would score the same as"),
        ("Very hard|Hard|Neutral|Easy|Very easy", "is not a rating"),
    ],
)
def test_a_scale_that_could_be_misread_is_refused_with_its_cause(scale, reason):
    assert reason in score(sheet(scale=scale))["error"]["message"]


def test_a_column_of_unknown_labels_is_not_left_out_in_silence():
    [warning] = score("Q1,Q2\n4,Often\n2,Never\n5,Often")["warnings"]
    assert "B (Q2)" in warning


def test_the_parts_of_a_grid_are_items_in_their_order():
    assert answers("Q1_1,Q1_2,Q2,Q3\n4,2,AO01,Fine") == [(4, 2, 1, "Fine")]


def test_the_instructor_orders_unknown_labels_and_sees_which_columns_became_items(instructor, course):
    survey = new_survey(instructor, course)
    url = f"/surveys/{survey.id}/import"
    rows = [
        ["lastpage", "Help", "Confuse"],
        [2, "Often", "Never"],
        [2, "Often", "Unsure"],
        [2, "Never", "Never"],
    ]
    data = saved_workbook([["Notes"]], rows)
    page = instructor.post(url, {"file": (io.BytesIO(data), "old.xlsx")})
    assert (page.status_code, 'value="4:Often"' in page.text) == (422, True)
    labels = {"label.1": "4:Often", "label.2": "1:Never", "label.3": "0:Unsure"}
    form = {"upload": boxes(page)["upload"]} | labels
    assert 'value="4:Often" selected' in instructor.post(url, form | {"_redisplay": "en"}).text
    assert "C (Confuse) → 2. The hints confuse me." in instructor.post(url, form).text
    assert "A (lastpage)" in instructor.get(url).text
    query = {"label": list(labels.values())}
    added = instructor.api("POST", f"/surveys/{survey.id}/imports", data=data, query_string=query).json
    assert added["item_columns"] == {"1": "B (Help)", "2": "C (Confuse)"}
    results = instructor.api("GET", f"/surveys/{survey.id}/results?source=imported").json
    counts = [item["counts"] for section in results["sections"] for item in section["items"]]
    assert counts[:2] == [[2, 0, 0, 4, 0], [4, 0, 0, 0, 0]]


def test_a_first_response_with_labels_of_its_own_is_no_heading():
    labels = [f"--label={rating}:{label}" for rating, label in enumerate(OFTEN.split("|"), start=1)]
    assert score("Name,Q1,Q2\nAna,Never,Rarely\nEva,Often,Often\nSol,Always,Often", *labels)["responses"] == 3


def quiz(first, headings, cells):
    """A sheet with several columns for each question."""
    steps, text = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"], io.StringIO()

    def row(pattern, ratings):
        values = enumerate(zip(ITEMS, ratings, strict=True), start=1)
        return [
            part.format(n=n, item=item, rating=steps[r - 1]) for n, (item, r) in values for part in pattern
        ]

    rows = [[*first.values(), *row(cells, ratings)] for ratings in RATINGS]
    csv.writer(text).writerows([[*first, *row(headings, RATINGS[0])], *rows])
    return text.getvalue()


QUIZZES = {
    "canvas": quiz(
        {"section": "A", "section_id": 2, "score": "3.0"}, ["482{n}: {item}", "1.0"], ["{rating}", "1.0"]
    ),
    "blackboard": quiz(
        {},
        ["Question ID {n}", "Question {n}", "Answer {n}", "Possible Points {n}"],
        ["Question ID {n}", "{item}", "{rating}", "1"],
    ),
    "forms": quiz(
        {"Quiz feedback": ""}, ["{item}", "Points - {item}", "Feedback - {item}"], ["{rating}", "1", ""]
    ),
    "moodle": quiz({"Nombre de usuario": "", "Tiempo del grupo: G1": 4}, ["Q0{n}_x"], ["{rating}"]),
}


@pytest.mark.parametrize("text", QUIZZES.values(), ids=QUIZZES)
def test_the_columns_that_a_quiz_puts_beside_each_answer_are_no_items(text):
    sheet = read_sheet(text.encode())
    items = [{"kind": Kind.RATING, "text": {"en": each, "es": each}} for each in ITEMS]
    for read in (read_ratings(sheet), read_answers(sheet, build_questionnaire([{"items": items}]))):
        assert (read.responses, read.warnings) == (RATINGS, [])


def test_an_empty_column_beside_the_items_is_not_one_of_them():
    text = sheet(["Campus", *ITEMS], before=lambda n: [""])
    read = read_ratings(read_sheet(text.encode()))
    assert (read.responses, read.ignored_columns) == (RATINGS, ["A (Campus)"])
