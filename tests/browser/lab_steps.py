"""Working the lab's figure. Places on the screen are x + iy, in pixels."""

from contextlib import contextmanager


def open_lab(page, query=""):
    page.goto(f"/lab{query}")
    page.wait_for_selector(".lab:not(.loading) .handle")


def centre_of(page, joint):
    box = page.locator(f"[data-name={joint}]").bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


@contextmanager
def touch_drag(page, start):
    """A real touch, which scrolls the page unless the lab takes it. Gives a function that moves it."""
    session = page.context.new_cdp_session(page)

    def send(kind, *places):
        points = [{"x": place.real, "y": place.imag} for place in places]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    send("touchStart", start)
    yield lambda place: send("touchMove", place)
    send("touchEnd")
