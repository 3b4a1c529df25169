"""Small problems as an instructor would write them."""

from app.problems import grade, load_problem

GIVENS = {
    "m": (2, "kg"),
    "r": (80, "mm"),
    "n": (900, "rpm"),
    "theta": (210, "deg"),
    "phi": (0.5, "rad"),
    "N": (20, ""),
    "in": (3, "in"),
    "e": (4, "mm"),
    "h": (0.5, "h"),
    "T1": (20, "°C"),
    "T2": (95, "°C"),
    "c": (460, "J/(kg*K)"),
}


def problem(*steps, givens=None, **keys):
    givens = givens or {name: {"value": value, "unit": unit} for name, (value, unit) in GIVENS.items()}
    texts = {"slug": "own", "family": "formulas", "title": "Own", "statement": "Find it."}
    return load_problem({**texts, "givens": givens, "steps": list(steps), **keys})


def step(formula, unit="", name="x", **keys):
    return {"name": name, "formula": formula, "unit": unit, **keys}


def status(variant, answer, name="x"):
    return grade(variant, {name: answer}).fields[name].status
