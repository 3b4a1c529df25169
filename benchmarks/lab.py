"""The lab's frame rate, delay of an edit and script size, in a real Chromium: python -m benchmarks.lab."""

import argparse
import gzip
import json
import os
import shutil
import statistics
import sys
import tempfile
from itertools import pairwise, product
from urllib.parse import urlencode

from playwright.sync_api import Page, sync_playwright

from app.lab.library import entries
from tests.browser.lab_steps import centre_of, open_lab, touch_drag
from tests.lab.machines import BOOM
from tests.running import ROOT, running

SECONDS = 4
CROSSINGS = 20
NETWORK_MILLISECONDS = 150
# A 60 Hz clock is never exact, so holding it means losing under one frame in a hundred.
LEAST_FRAMES, MOST_MILLISECONDS, MOST_KILOBYTES = 59.4, 100, 150

EVERYTHING = "show=both,curves,angles,centres,velocities,accelerations"
LEG = "/build?" + urlencode({"mechanism": json.dumps(entries()["jansen"].mechanism), "branch": "RLR"})
SCENES = {
    "crank-rocker": "?entry=crank-rocker",
    "crank-rocker, every overlay": f"?entry=crank-rocker&{EVERYTHING}",
    "Jansen's leg, every overlay": f"?entry=jansen&{EVERYTHING}",
    "a boom driven by its cylinder": "?" + urlencode({"mechanism": json.dumps(BOOM).replace('"B"', '"A"')}),
    "an engine, with its forces drawn and plotted": "?entry=engine-forces",
    "Jansen's leg in the builder": LEG,
}
SCREENS = {
    "desktop": {"viewport": {"width": 1280, "height": 800}},
    "phone": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True},
}

# Counts only the frames in which the crank pin was really drawn somewhere new.
_FRAME_TIMES = """(seconds) => new Promise((done) => {
  const pin = document.querySelector("[data-name=A]");
  const times = [];
  let last = null;
  requestAnimationFrame(function note(now) {
    const place = pin.getAttribute("cx") + pin.getAttribute("cy");
    if (place !== last) times.push(now);
    last = place;
    if (now - times[0] < 1000 * seconds) requestAnimationFrame(note);
    else done(times);
  });
})"""

# From the touch's own time stamp until the frame with the new class has been painted.
_WATCH_CLASS = """() => {
  let moved = null;
  addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
  window.delays = [];
  new MutationObserver(() => {
    const since = moved;
    requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - since)));
  }).observe(document.getElementById("grashof"), { childList: true });
}"""


# From the touch's own time stamp until the frame with the point in its new place has been painted.
_WATCH_POINT = """() => {
  let moved = null;
  addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
  window.delays = [];
  new MutationObserver(() => {
    const since = moved;
    moved = null;
    if (since) setTimeout(() => delays.push(performance.now() - since));
  }).observe(document.querySelector("[data-name=P]"), { attributeFilter: ["cx"] });
}"""


def frame_rate(page: Page, query: str, seconds: float) -> tuple[float, float, float]:
    """Frames a second, the longest gap, and the page's own thread's work on a frame, in milliseconds."""
    open_lab(page, query)
    page.wait_for_selector("#transport:not([inert])")
    if not page.locator("#play.playing").count():
        page.click("#play")
    page.wait_for_timeout(700)
    # Unlike the rate, this hardly depends on what else the machine is doing.
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    times = page.evaluate(_FRAME_TIMES, seconds)
    metrics = {each["name"]: each["value"] for each in session.send("Performance.getMetrics")["metrics"]}
    session.detach()
    rate = 1000 * (len(times) - 1) / (times[-1] - times[0])
    return rate, max(b - a for a, b in pairwise(times)), 1000 * metrics["TaskDuration"] / len(times)


def open_slowly(page: Page, query: str, latency: int) -> None:
    page.emulate_media(reduced_motion="reduce")
    open_lab(page, query)
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    conditions = {"offline": False, "latency": latency, "downloadThroughput": -1, "uploadThroughput": -1}
    network.send("Network.emulateNetworkConditions", conditions)


def edit_delays(page: Page, latency: int) -> list[float]:
    """A finger takes the foot of Jansen's leg back and forth in the builder."""
    open_slowly(page, LEG, latency)
    page.wait_for_selector("#transport:not([inert])")
    page.evaluate(_WATCH_POINT)
    foot = centre_of(page, "P")
    with touch_drag(page, foot) as move_to:
        for crossing in range(CROSSINGS):
            move_to(foot + (-40 if crossing % 2 else 40))
            page.wait_for_timeout(250)
    delays: list[float] = page.evaluate("delays")
    assert len(delays) == CROSSINGS, f"the foot moved {len(delays)} times in {CROSSINGS} moves"
    return delays


def class_delays(page: Page, latency: int) -> list[float]:
    """A finger takes the crank pin back and forth across the Grashof boundary."""
    open_slowly(page, "", latency)
    page.evaluate(_WATCH_CLASS)
    pivot, pin = centre_of(page, "O2"), centre_of(page, "A")
    beyond = pivot + (3 - 3j) * abs(pin - pivot) / 2
    with touch_drag(page, pin) as move_to:
        for crossing in range(CROSSINGS):
            move_to(pin if crossing % 2 else beyond)
            page.wait_for_timeout(250)
    delays: list[float] = page.evaluate("delays")
    assert len(delays) == CROSSINGS, f"the class changed {len(delays)} times in {CROSSINGS} crossings"
    return delays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only the phone, and only the slow network")
    quick = parser.parse_args().quick
    scripts = [path.read_bytes() for path in (ROOT / "app" / "static" / "lab").rglob("*.js")]
    kilobytes = sum(len(gzip.compress(script)) for script in scripts) / 1000
    print(f"{len(scripts)} scripts, each gzipped alone: {kilobytes:.1f} kB (limit {MOST_KILOBYTES}).")
    passed = kilobytes < MOST_KILOBYTES
    with (
        tempfile.TemporaryDirectory() as data,
        running("serve", data, variables={"LINKWORK_PUBLIC_LAB": "1"}) as server,
        sync_playwright() as playwright,
    ):
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        for screen, options in list(SCREENS.items())[quick:]:
            with browser.new_page(base_url=server.address, **options) as page:
                for scene, query in SCENES.items():
                    rate, gap, work = frame_rate(page, query, SECONDS / 2 if quick else SECONDS)
                    print(
                        f"{screen}, {scene}: {rate:.1f} frames a second; longest gap {gap:.0f} ms; "
                        f"{work:.1f} ms of work a frame."
                    )
                    passed &= rate >= LEAST_FRAMES
        edits = {"The class": class_delays, "The builder's drawing": edit_delays}
        for latency, (what, measure) in product((0, NETWORK_MILLISECONDS)[quick:], edits.items()):
            with browser.new_page(base_url=server.address, **SCREENS["phone"]) as page:
                delays = measure(page, latency)
            print(
                f"{what} follows a touch, with {latency} ms added to each request: median "
                f"{statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms (limit {MOST_MILLISECONDS})."
            )
            passed &= max(delays) <= MOST_MILLISECONDS
    sys.exit(not passed)


if __name__ == "__main__":
    main()
