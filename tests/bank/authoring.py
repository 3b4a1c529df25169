"""A problem to work on, and the editor's form as a browser would send it."""

from html.parser import HTMLParser

import tomli_w
from werkzeug.datastructures import MultiDict

SAVE = {"action": "save"}
ROCKER = {
    "slug": "rocker",
    "family": "four-bar",
    "tags": ["week 3", "wipers"],
    "title": {"en": "Wiper rocker", "es": "Balancín del limpiaparabrisas"},
    "statement": {"en": "The crank is {L2} long.", "es": "La manivela mide {L2}."},
    "ask": ["open.theta3", "open.theta4"],
    "givens": {
        "L1": {"min": 100, "max": 130, "step": 2.5},
        "L2": [35, 40, 42.125],
        "L3": 100,
        "L4": 80,
        "theta2": {"min": 50, "max": 130, "step": 5},
    },
}
# The ground is longer than the other three links together.
UNREACHABLE = ROCKER["givens"] | {"L1": {"min": 500, "max": 600}}
# Like a row of a textbook's table.
TEXTBOOK = {"L1": 6, "L2": 8, "L3": 8, "L4": 9, "theta2": 25}


def create(author, **changes):
    response = author.api("POST", "/problems", {"definition": ROCKER | changes})
    assert response.status_code == 201, response.json
    return response.json


def fetch(author, problem):
    return author.api("GET", f"/problems/{problem['slug']}").json


def listed(author, query=""):
    return [each["slug"] for each in author.api("GET", f"/problems?{query}").json["items"]]


def file_of(*definitions):
    return tomli_w.dumps({"problem": list(definitions)}).encode()


def send(person, url, form, changes=()):
    values = form.copy()
    for name, value in dict(changes).items():
        values.setlist(name, value if isinstance(value, list) else [value])
    return person.client.post(url, data=values, follow_redirects=True)


def editor(author, problem, query=""):
    url = f"/bank/problems/{problem['slug']}/edit{query}"
    form = form_of(author.get(url))
    return lambda changes=(): send(author, url, form, changes)


def own_definition(author):
    [slug] = listed(author, "shelf=own")
    return fetch(author, {"slug": slug})["definition"]


def form_of(response):
    reader = _FormReader()
    reader.feed(response.text)
    return reader.values


class _FormReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values = MultiDict()
        self.select = self.textarea = None

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        name, value = attributes.get("name"), attributes.get("value", "")
        if tag == "input" and (attributes["type"] not in ("checkbox", "file") or "checked" in attributes):
            self.values.add(name, value)
        elif tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in attributes or self.select not in self.values):
            self.values[self.select] = value
        elif tag == "textarea":
            self.textarea = name

    def handle_data(self, data):
        if self.textarea:
            self.values[self.textarea] = data.replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self.textarea = None
