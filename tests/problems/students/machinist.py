"""A student who works a machine joint by joint, by relative motion, rounding all that is written down.

They read only what the page gives, and use no loop equation and nothing of the application.
"""

import math
from collections import namedtuple

Point = namedtuple("Point", "place velocity acceleration", defaults=(0j, 0j))

ROUNDINGS = {
    "four figures": lambda value: float(f"{value:.4g}"),
    "three decimals": lambda value: round(value, 3),
}


class Machinist:
    """A `flaw` is (what, where): a term that is lost or spoilt, and the link or slide that it belongs to."""

    def __init__(self, page, rounding=float, flaw=None, side=1):
        self.page, self.round, self.flaw, self.side = dict(page), rounding, flaw, side
        self.known = dict(page)
        # The flaws that could have been made, each with the answers of the step in which it would be.
        self.chances = {}

    def __getitem__(self, name):
        return self.known.get(name, 0)

    def write(self, name, value):
        self.known[name] = self.page[name] if name in self.page else self.round(value)
        return self[name]

    def pair(self, value):
        return complex(self.round(value.real), self.round(value.imag))

    def unit(self, degrees):
        return self.pair(complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees))))

    def arm(self, length, degrees):
        return self.pair(length * self.unit(degrees))

    def bearing(self, vector):
        return self.round(math.degrees(math.atan2(vector.imag, vector.real)))

    def corner(self, one, other, opposite):
        cosine = self.round((one * one + other * other - opposite * opposite) / (2 * one * other))
        return self.round(math.degrees(math.acos(cosine)))

    def errs(self, what, where, step):
        self.chances[what, where] = step
        return self.flaw == (what, where)

    def normal(self, arm, link, step):
        return 0j if self.errs("normal", link, step) else self.pair(-arm * self[f"omega{link}"] ** 2)

    def coriolis(self, along, link, slide, step):
        size = self.write(f"coriolis{slide}", abs(2 * self[f"omega{link}"] * self[f"s{slide}_dot"]))
        term = self.pair(1j * along * math.copysign(size, self[f"omega{link}"] * self[f"s{slide}_dot"]))
        for what, factor in (("no coriolis", 0), ("half coriolis", 0.5), ("coriolis reversed", -1)):
            term *= factor if self.errs(what, slide, step) else 1
        return term

    def solve(self, names, first, second, total):
        """first·x + second·y = total, by Cramer's rule."""
        below = first.real * second.imag - first.imag * second.real
        total = self.pair(total)
        self.write(names[0], (total.real * second.imag - total.imag * second.real) / below)
        self.write(names[1], (first.real * total.imag - first.imag * total.real) / below)

    def carried(self, start, length, link, turn=0):
        """A point of a link whose motion is known."""
        arm, omega, alpha = self.arm(length, self[f"theta{link}"] + turn), *self.rates(link)
        return Point(
            self.pair(start.place + arm),
            self.pair(start.velocity + 1j * omega * arm),
            self.pair(start.acceleration + (1j * alpha - omega * omega) * arm),
        )

    def rates(self, link):
        return self[f"omega{link}"], self[f"alpha{link}"]

    def note(self, name, point):
        self.write(f"x{name}", point.place.real)
        self.write(f"y{name}", point.place.imag)
        self.write(f"v{name}x", point.velocity.real)
        self.write(f"v{name}y", point.velocity.imag)
        self.write(f"a{name}x", point.acceleration.real)
        self.write(f"a{name}y", point.acceleration.imag)
        self.write(f"v{name}", abs(point.velocity))

    def apex(self, start, end, lengths, side):
        """The directions from two points to a third, by the law of cosines at each."""
        span = self.pair(end - start)
        diagonal, bearing = self.round(abs(span)), self.bearing(span)
        first, second = (self.corner(one, diagonal, other) for one, other in (lengths, lengths[::-1]))
        return (bearing + side * first) % 360, (bearing + 180 - side * second) % 360

    def pinned(self, start, end, links, side, lengths=None, cylinder=None):
        """Two links that meet at a pin. The first may be a `cylinder`, named by that pin."""
        lengths = lengths or [self[f"L{link}"] for link in links]
        thetas, omegas, alphas = ([f"{rate}{n}" for n in links] for rate in ("theta", "omega", "alpha"))
        side = -side if self.errs("other side", links, thetas) else side
        angles = list(map(self.write, thetas, self.apex(start.place, end.place, lengths, side)))
        first, second = map(self.arm, lengths, angles)
        along = self.unit(angles[0])
        stroke = Point(0, *(along * self[f"s{cylinder}_{dots}"] for dots in ("dot", "ddot")))
        self.solve(omegas, 1j * first, -1j * second, end.velocity - start.velocity - stroke.velocity)
        known = end.acceleration - start.acceleration - stroke.acceleration
        known += self.normal(second, links[1], alphas) - self.normal(first, links[0], alphas)
        known -= self.coriolis(along, links[0], cylinder, alphas) if cylinder else 0
        self.solve(alphas, 1j * first, -1j * second, known)

    def rod(self, pin, link, slide, through=0j, angle=0):
        """A link from a pin to a block further along a fixed line."""
        along, length = self.unit(angle), self[f"L{link}"]
        seen = self.pair((pin.place - through) / along)
        slope = self.round(math.degrees(math.asin(self.round(-seen.imag / length))))
        slope = 180 - slope if self.errs("other side", link, [f"theta{link}", f"s{slide}"]) else slope
        arm = self.arm(length, self.write(f"theta{link}", (angle + slope) % 360))
        self.write(f"s{slide}", seen.real + (arm / along).real)
        self.solve((f"omega{link}", f"s{slide}_dot"), -1j * arm, along, pin.velocity)
        names = f"alpha{link}", f"s{slide}_ddot"
        self.solve(names, -1j * arm, along, pin.acceleration + self.normal(arm, link, names))

    def lever(self, pivot, pin, offset=0):
        """Link 4 turns about a pivot, and the pin A slides on it. An offset is link 4's own line."""
        span = self.pair(pin.place - pivot)
        distance = self.round(abs(span))
        travel = self.write("sA", math.sqrt(distance**2 - offset**2))
        turn = 90 if offset else 0
        theta = self.write(
            "theta4", (self.bearing(span) - self.bearing(complex(travel, offset)) + turn) % 360
        )
        along = self.unit(theta - turn)
        self.solve(("omega4", "sA_dot"), 1j * span, along, pin.velocity)
        names = "alpha4", "sA_ddot"
        known = pin.acceleration - self.normal(span, 4, names) - self.coriolis(along, 4, "A", names)
        self.solve(names, 1j * span, along, known)

    def crank(self, pivot=0j):
        return self.carried(Point(pivot), self["L2"], 2)


def whitworth(s):
    s.lever(0, s.crank(1j * s["d"]))
    s.rod(s.carried(Point(0), -s["L4"], 4), 5, "C")


def shaper(s):
    s.lever(0, s.crank(1j * s["d"]))
    s.rod(s.carried(Point(0), s["L4"], 4), 5, "C", through=1j * s["h"])


def yoke(s):
    for ending, motion in zip(("", "_dot", "_ddot"), s.crank(), strict=True):
        s.write(f"sA{ending}", motion.imag)
        s.write(f"sB{ending}", motion.real + (0 if ending else s["b"]))


def feeder(s):
    s.pinned(s.crank(-s["L1"]), Point(0), (3, 4), 1)
    s.rod(s.carried(Point(0), s["L4"], 4), 5, "C")


def press(s):
    s.pinned(s.crank(s["a"]), Point(0), (3, 4), 1)
    s.rod(s.carried(Point(0), s["L4"], 4), 5, "C", angle=-90)
    s.write("advantage", s.write("vH", abs(s["r2"] * s["omega2"])) / abs(s["sC_dot"]))


def boom(s):
    s.pinned(Point(0), Point(1j * s["h"]), (2, 4), -1, (s["sB"], s["b"]), cylinder="B")
    s.note("P", s.carried(Point(1j * s["h"]), s["L4"], 4))


def piston(s):
    s.pinned(Point(0), Point(*(s[f"sB{ending}"] for ending in ("", "_dot", "_ddot"))), (2, 3), 1)
    s.write("theta3", (s["theta3"] + 180) % 360)
    s.note("A", s.crank())


def trammel(s):
    block = Point(s["sA"], s["sA_dot"])
    s.rod(block, 3, "B", angle=90)
    s.note("P", s.carried(block, s["r3"], 3))


def leg(s):
    hip, pin = Point(-complex(s["a"], s["b"])), s.crank()
    s.pinned(pin, hip, (3, 4), -1)
    s.pinned(pin, hip, (5, 6), 1)
    knee = s.carried(hip, s["L6"], 6)
    s.pinned(s.carried(hip, s["r4"], 4, s["delta4"]), knee, (7, 8), -1)
    s.note("P", s.carried(knee, s["r8"], 8, s["delta8"]))


def six_bar(*ends):
    """Each of links 5 and 6 starts on the second arm of one of the links 1 to 4."""

    def method(s):
        starts = {2: Point(0), 3: s.crank(), 4: Point(s["L1"])}
        s.pinned(starts[3], starts[4], (3, 4), s.side)
        fixed = Point(complex(s["xO6"], s["yO6"]))
        points = (s.carried(starts[n], s[f"r{n}"], n, s[f"delta{n}"]) if n > 1 else fixed for n in ends)
        s.pinned(*points, (5, 6), 1 if s["outer"] == "left" else -1)

    return method


def stephenson_2(s):
    """Each binary link keeps its length, which gives two equations in the rates of the plates."""
    pin = s.crank()
    for rate, known in (("omega", pin.velocity), ("alpha", pin.acceleration)):
        rows, step = [], [f"{rate}{link}" for link in range(3, 7)]
        for link, letter in ((4, "L"), (5, "r")):
            third, sixth = (
                s.arm(s[f"{letter}{n}"], s[f"theta{n}"] + (link - 4) * s[f"delta{n}"]) for n in (3, 6)
            )
            bar, rest = s.arm(s[f"L{link}"], s[f"theta{link}"]), known
            if rate == "alpha":
                rest += s.normal(third, 3, step) + s.normal(bar, link, step) - s.normal(sixth, 6, step)
            along = s.unit(s[f"theta{link}"])
            rows.append([s.pair(term / along) for term in (1j * third, -1j * sixth, -rest)])
        s.solve((f"{rate}3", f"{rate}6"), *(complex(a.real, b.real) for a, b in zip(*rows, strict=True)))
        for link, (third, sixth, rest) in zip((4, 5), rows, strict=True):
            s.write(
                f"{rate}{link}", (rest - third * s[f"{rate}3"] - sixth * s[f"{rate}6"]).imag / s[f"L{link}"]
            )


def stephenson_joints(s):
    places = {"A": 0j, "B": complex(s["xB"], s["yB"]), "C": s.arm(s["LAC"], s["phi"])}
    for number, (start, end, joint) in enumerate(("CAD", "CBE", "EBF", "DFG", "DGP"), start=1):
        side = 1 if s[f"t{number}"] == "left" else -1
        side = -side if s.errs("other side", joint, [f"x{joint}", f"y{joint}"]) else side
        lengths = s[f"L{start}{joint}"], s[f"L{end}{joint}"]
        angle, _ = s.apex(places[start], places[end], lengths, side)
        places[joint] = s.pair(places[start] + s.arm(lengths[0], angle))
    for name, place in places.items():
        s.note(name, Point(place))


# By a problem's slug, or else its family.
METHODS = {
    "inverted-slider-crank": lambda s: s.lever(0, s.crank(s["L1"])),
    "inverted-slider-crank-offset": lambda s: s.lever(0, s.crank(s["L1"]), s["h"]),
    "oscillating-cylinder": lambda s: s.lever(-1j * s["d"], s.crank()),
    "whitworth-quick-return": whitworth,
    "crank-shaper": shaper,
    "scotch-yoke": yoke,
    "four-bar-and-ram": feeder,
    "toggle-press": press,
    "cylinder-driven-boom": boom,
    "tipper": lambda s: s.pinned(Point(s["L1"]), Point(0), (2, 4), -1, (s["sB"], s["L4"]), cylinder="B"),
    "driven-piston": piston,
    "elliptic-trammel": trammel,
    "walking-leg": leg,
    "stephenson-1": six_bar(2, 4),
    "stephenson-3": six_bar(3, 1),
    "watt-1": six_bar(3, 4),
    "watt-2": six_bar(4, 1),
    "stephenson-2": stephenson_2,
    "stephenson-1-joints": stephenson_joints,
}


def method_for(problem):
    return METHODS.get(problem.slug) or METHODS.get(problem.family.name)


def worked(variant, route, rounding=float, flaw=None):
    page = {**variant.givens, **variant.shown_values(route)}
    if variant.problem.speed_unit == "rpm":
        page["omega2"] = rounding(page["omega2"] * math.pi / 30)
    student = Machinist(page, rounding, flaw, side=-1 if route.branch.name == "crossed" else 1)
    method_for(variant.problem)(student)
    return student


def answers(variant, rounding=float, flaw=None):
    typed = {}
    for route in variant.problem.routes:
        student = worked(variant, route, rounding, flaw)
        typed |= {route.full_names[name]: student.known[name] for name in route.asked}
    return typed


def mistaken_steps(variant):
    """For each flaw that shows in an asked field of its step: the flaw, and the step's answers with it."""
    for route in variant.problem.routes:
        sound = worked(variant, route)
        for flaw, step in sound.chances.items():
            try:
                student = worked(variant, route, flaw=flaw)
            except (ValueError, ZeroDivisionError):
                continue
            names = route.asked.intersection(step)
            if any(not math.isclose(student[name], sound[name], rel_tol=1e-7) for name in names):
                yield flaw, {route.full_names[name]: student[name] for name in names}
