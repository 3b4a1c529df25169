"""Every page of tests/site/routes.txt, in both languages, on a phone: axe at WCAG 2.2 AA, and the width.

The test client fetches each page, so that it can be any role's or the answer to a form. Chromium gets
that response at the page's own address, and loads its styles and scripts from a real server. English is
checked in the light scheme and Spanish in the dark, which covers both at no further cost.
"""

import re
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from app import create_app
from app.accounts.service import setup_code
from tests.lti.platform import serving
from tests.site.site import Request, Site
from tests.site.table import ROWS, Row

pytestmark = [pytest.mark.sqlite_only, pytest.mark.thorough]

# Pages that differ by role, or that only a form or a fault leads to.
OTHER_VIEWS = [
    ("student", "GET /"),
    ("student", "GET /courses/$course/assignments"),
    ("student", "GET /assignments/$assignment"),
    ("student", "GET /surveys/$survey"),
    ("student", "GET /practice"),
    ("student", "GET /accounts"),
    ("visitor", 'POST /sign-in {"login": "student", "password": "$password", "carried": "a=1"}'),
    ("visitor", 'POST /join {"code": "wrong"}'),
    ("instructor", "POST /courses/$course/roster @roster"),
    ("instructor", "POST /courses/$course/results/export @gradebook"),
]
# These redirect, or answer with JSON or a picture.
NO_PAGE = {
    "bank.show_thumbnail",
    "bank.try_draft",
    "courses.home",
    "exercises.open_item",
    "linkages.download_one",
    "lti.canvas_configuration",
    "lti.jwks",
    "lti.login",
    "lti_arrival.arrive",
    "site.choose_language",
    "site.health",
    "site.readiness",
}
KEEP = ("Cache-Control", "max-age=600")
CHECK = """async () => {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await axe.run({ runOnly: tags, resultTypes: ["violations"], preload: false });
  const faults = violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...faults, `${scrollWidth} px wide`] : faults;
}"""
SWAP = """async (html) => {
  const next = new DOMParser().parseFromString(html, "text/html");
  const sheets = (page) => [...page.querySelectorAll("link[rel=stylesheet]")];
  const [had, wanted] = [sheets(document), sheets(next)];
  let same = 0;
  while (had[same] && had[same].href === wanted[same]?.href) same++;
  for (const link of had.slice(same)) link.remove();
  await Promise.all(wanted.slice(same).map((link) => new Promise((onload, onerror) => {
    document.head.append(Object.assign(link, { onload, onerror }));
  })));
  document.documentElement.lang = next.documentElement.lang;
  document.title = next.title;
  document.body.replaceWith(next.body);
  scrollTo(0, 0);
}"""


@pytest.fixture(scope="module")
def site(engine, tmp_path_factory):
    with Site.built(engine, tmp_path_factory.mktemp("site")) as built:
        yield built


@pytest.fixture(scope="module")
def empty_app(engine, tmp_path_factory):
    return create_app(engine.settings(tmp_path_factory.mktemp("empty")))


def is_page(response):
    return response.mimetype == "text/html" and response.status_code != 302


def pages(site, empty_app, language):
    """As (request, response). Since the table has every route, this has every page."""
    headers = {"Accept-Language": language}
    for row in ROWS:
        if row.method == "GET" and row.permitted and not row.is_api:
            request = site.request(row)
            response = site.send("visitor" if "visitor" in row.permitted else row.main_role, request, headers)
            assert response.status_code < 400, row
            if is_page(response):
                yield request, response
    for role, line in OTHER_VIEWS:
        request = site.request(Row.read(line))
        yield request, site.send(role, request, headers)
    with empty_app.app_context():
        path = f"/setup/{setup_code()}"
    yield Request("GET", path, {}), empty_app.test_client().get(path, headers=headers)


@contextmanager
def viewer(browser, site, **options):
    """Gives a function that shows a response and lists its faults."""
    shown = {}

    def serve(environ, start_response):
        if environ.get("HTTP_SEC_FETCH_DEST") == "document":
            return shown["response"](environ, start_response)
        if environ["PATH_INFO"] == "/axe.js":
            start_response("200 OK", [("Content-Type", "text/javascript; charset=utf-8"), KEEP])
            return [AXE_SCRIPT.encode()]
        return site.app(environ, lambda status, headers: start_response(status, kept(environ, headers)))

    viewport = {"width": 360, "height": 800}
    with (
        serving(serve) as port,
        browser.new_context(viewport=viewport, reduced_motion="reduce", **options) as context,
    ):
        address, page = f"http://127.0.0.1:{port}", context.new_page()
        context.add_cookies([{"name": "linkwork", "value": site.cookies["instructor"], "url": address}])

        def faults_of(request, response):
            # Starting axe afresh costs more than running it, so pages without scripts share one document.
            has_scripts = "<script" in response.text
            if has_scripts or shown.get("has_scripts", True):
                shown.update(response=response, has_scripts=has_scripts)
                is_lab = request.path in ("/lab", "/lab/synthesis")
                url = f"{address}{request.path}?{urlencode(request.query)}"
                page.goto(url, wait_until="networkidle" if is_lab else "load")
                page.add_script_tag(url="/axe.js")
            else:
                page.evaluate(SWAP, response.get_data(as_text=True))
            return page.evaluate(CHECK)

        yield faults_of


def kept(environ, headers):
    """The browser then fetches and compiles each static file once."""
    if not environ["PATH_INFO"].startswith("/static/"):
        return headers
    return [*(header for header in headers if header[0] != "Cache-Control"), KEEP]


@pytest.mark.parametrize(("language", "scheme"), [("en", "light"), ("es", "dark")])
def test_every_page_is_accessible_and_fits_a_phone(browser, site, empty_app, language, scheme):
    faults, visited = [], set()
    with viewer(browser, site, locale=language, color_scheme=scheme) as faults_of:
        for request, response in sorted(
            pages(site, empty_app, language), key=lambda each: "<script" in each[1].text
        ):
            assert f'<html lang="{language}"' in response.text, request.path
            faults += [f"{request.path}: {fault}" for fault in faults_of(request, response)]
            visited.add(site.app.url_map.bind("").match(request.path, request.method)[0])
    assert not faults, "\n".join(faults)
    assert {rule.endpoint for rule in site.app.url_map.iter_rules() if shows_a_page(rule)} == visited


def shows_a_page(rule):
    is_file = re.search(r"^/api/|^/static/|\.(csv|zip|<)|^/bank.*/export$", rule.rule)
    return "GET" in rule.methods and not is_file and rule.endpoint not in NO_PAGE


def test_the_check_finds_a_missing_label_and_a_wide_page(browser, site):
    request = site.request(Row.read("GET /sign-in"))
    response = site.send("visitor", request)
    with viewer(browser, site) as faults_of:
        assert faults_of(request, response) == []
        response.set_data(response.text.replace("</main>", '<input id="bare"><hr width="500"></main>'))
        unlabelled, wide = faults_of(request, response)
    assert unlabelled == "label at #bare"
    assert wide.endswith("px wide")
