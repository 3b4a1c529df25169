"""Surveys for tests, made and answered through the API."""

from dataclasses import dataclass

from tests.people import Person

SECTIONS = [
    {
        "title": {"en": "Hints", "es": "Pistas"},
        "items": [{"text": "The hints help."}, {"text": "The hints confuse me.", "reverse": True}],
    },
    {
        "items": [
            {"kind": "choice", "text": "Device", "options": [{"en": "Phone", "es": "Celular"}, "Laptop"]},
            {"kind": "text", "text": "Anything else?"},
        ]
    },
]
FIVE_RESPONSES = [
    {"1": 5, "2": 1, "3": 1, "4": "zebra crossing"},
    {"1": 4, "2": 2, "3": 1},
    {"1": 2, "2": 5, "3": 2, "4": "=1+1"},
    {"1": 4, "4": "<b>Más</b>\nejemplos"},
    {"1": 3, "2": 2, "3": 1},
]


@dataclass
class Poll:
    instructor: Person
    id: int

    @property
    def url(self):
        return f"/surveys/{self.id}"

    def api(self, method, path="", json=None, **options):
        return self.instructor.api(method, self.url + path, json, **options)

    def answer(self, student, answers, **others):
        return student.api("POST", f"{self.url}/responses", {"answers": answers, **others})

    def fill(self, students, responses=FIVE_RESPONSES):
        for student, answers in zip(students, responses, strict=False):
            assert self.answer(student, answers).status_code == 204

    def close(self):
        return self.api("POST", "/close").json["state"]

    def items(self, source="course"):
        sections = self.api("GET", f"/results?source={source}").json["sections"]
        return [item for section in sections for item in section["items"]]


def new_survey(instructor, course, opened=True, **body):
    body = {"title": "Week 4"} | (body if "copy_of" in body else {"sections": SECTIONS} | body)
    created = instructor.api("POST", f"/courses/{course.id}/surveys", {k: v for k, v in body.items() if v})
    assert created.status_code == 201, created.json
    poll = Poll(instructor, created.json["id"])
    if opened:
        assert poll.api("POST", "/open").json["state"] == "open"
    return poll
