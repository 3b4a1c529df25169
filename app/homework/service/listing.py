"""Paging for lists that `app.homework.access` has filtered, and so no query can page."""

from collections.abc import Sequence

from app.web.paging import Item, Page, Window


def page_of(items: Sequence[Item], window: Window) -> Page[Item]:
    end = window.page * window.per_page
    return Page(items[end - window.per_page : end], window.page, len(items) > end)
