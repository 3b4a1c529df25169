"""Reading and sending the pages of homework, as a browser without JavaScript does."""

import re
from html import unescape
from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict


def as_sent(response):
    """What a browser would post from the page's text boxes, and from its ticked boxes only."""
    values = {}

    class Inputs(HTMLParser):
        def handle_starttag(self, tag, attrs):
            attributes = dict(attrs)
            is_left_out = attributes.get("type") in ("checkbox", "radio") and "checked" not in attributes
            if tag == "input" and "name" in attributes and not is_left_out:
                values[attributes["name"]] = attributes.get("value", "")

    Inputs().feed(response.text.partition('<form id="page-form"')[2].partition("</form>")[0])
    return values


def confirmed(person, page):
    """Presses the button that saves what a preview of moving scores shows. Any other page stays."""
    if 'name="_seen"' not in page.text:
        return page
    fields = re.findall(
        r'<(?:input type="hidden"|button type="submit") name="([^"]*)" value="([^"]+)"', page.text
    )
    data = MultiDict((name, unescape(value)) for name, value in fields)
    return person.client.post(page.request.path, data=data, follow_redirects=True)


def send(exercise, answers, page=None):
    return exercise.student.post(exercise.url, as_sent(page or exercise.student.get(exercise.url)) | answers)


def statuses(page):
    """By field, for the boxes that show a verdict."""
    return {
        name: status
        for status, name in re.findall(
            r'class="box (\S*) .*?(?:for|"option-list"\s+id)="(.*?)"', page.text, re.S
        )
        if status
    }


def sketches(page):
    return page.text.count("are a sketch")
