"""Requests that arrive together. Run these with --postgres too, where only row locks order them."""

from concurrent.futures import ThreadPoolExecutor

from tests.bank.authoring import ROCKER, fetch, file_of, listed
from tests.people import Person

TABS = 6


def together(app, author, request):
    tabs = [Person(app, author.user, author.token) for _ in range(TABS)]
    with ThreadPoolExecutor(TABS) as pool:
        return sorted(response.status_code for response in pool.map(request, tabs, range(TABS)))


def test_one_of_several_edits_of_the_same_version_is_saved(app, instructor, rocker):
    def edit(tab, number):
        body = {"definition": ROCKER | {"title": f"Tab {number}"}, "based_on": "1.1"}
        return tab.api("PUT", f"/problems/{rocker['slug']}", body)

    assert together(app, instructor, edit) == [200] + [409] * (TABS - 1)
    assert fetch(instructor, rocker)["version"] == "2.1"


def test_a_file_imported_several_times_at_once_is_stored_once(app, instructor):
    statuses = together(
        app, instructor, lambda tab, _: tab.api("POST", "/problem-file", data=file_of(ROCKER))
    )
    assert (statuses, len(listed(instructor, "shelf=own"))) == ([200] * TABS, 1)
