"""Working the lab's figure. Places on the screen are x + iy, in pixels."""

import json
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


def pinch(page, centre, factor):
    """Two real fingers move apart, or together."""
    session = page.context.new_cdp_session(page)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 4]):
        reach = (25 + 10j) * (1 + (factor - 1) * step / 4)
        points = [{"x": place.real, "y": place.imag} for place in (centre - reach, centre + reach)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def drawn(page):
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))")


class Builder:
    """Works the builder by finger, and counts every tap and drag. Places are x + iy on the paper."""

    # Where the paper's own numbers put its origin, and its pixels to a unit.
    _SCALE = """() => {
      const ticks = (selector) => [...document.querySelectorAll(selector)].map((tick) =>
        [Number(tick.textContent.replace("−", "-").replace(",", ".")), tick.getScreenCTM()]);
      const [[first, from], [second, to]] = ticks(".lab-figure .tick:not(.start)");
      const [[height, at]] = ticks(".lab-figure .tick.start");
      const scale = (to.e - from.e) / (second - first);
      return [from.e - first * scale, at.f + height * scale, scale];
    }"""

    def __init__(self, page, query=""):
        self.page, self.actions = page, 0
        page.goto(f"/lab/build{query}")
        page.wait_for_selector(".lab:not(.loading) .tick")

    def pixel(self, place):
        self.page.evaluate("scrollTo(0, 0)")
        drawn(self.page)
        x, y, scale = self.page.evaluate(self._SCALE)
        return complex(x, y) + scale * complex(place).conjugate()

    def press(self, selector):
        self.actions += 1
        self.page.locator(selector).first.tap()

    def use(self, tool, *places):
        self.press(f"[name=tool][value={tool}]")
        self.tap(*places)

    def tap(self, *places):
        for place in places:
            self.actions += 1
            pixel = self.pixel(place)
            self.page.touchscreen.tap(pixel.real, pixel.imag)

    def drag(self, start, end):
        self.actions += 1
        start, end = self.pixel(start), self.pixel(end)
        with touch_drag(self.page, start) as move_to:
            for step in (1, 2, 3):
                move_to(start + (end - start) * step / 3)

    def downloaded(self):
        with self.page.expect_download() as download:
            self.page.locator("#download").press("Enter")
        return json.loads(download.value.path().read_text())
