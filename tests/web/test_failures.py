import pytest

from app import problems
from tests.people import boxes


@pytest.fixture
def broken_grader(app, monkeypatch):
    def fail(_variant, answers, *_details, **_options):
        raise ValueError(f"Cannot grade {answers}")

    monkeypatch.setattr(app, "testing", False)
    monkeypatch.setattr(problems, "grade", fail)
    return monkeypatch


def test_a_fault_keeps_the_answers_for_the_student_and_out_of_the_log(
    student, exercise, broken_grader, caplog
):
    form = boxes(student.get(exercise.url)) | {"open.theta3": "123.4567"}
    failed = student.post(exercise.url, form)
    assert failed.status_code == 500
    assert f"POST {exercise.url} failed with ValueError" in caplog.text
    assert "123.4567" not in caplog.text

    broken_grader.undo()
    student.post(exercise.url, boxes(failed))
    assert [each["answers"]["open.theta3"] for each in exercise.history()] == ["123.4567"]
