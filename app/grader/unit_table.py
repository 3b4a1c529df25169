"""The named units, from which all others are multiplied, and their spellings in English and Spanish."""

import math
from typing import NamedTuple

from app.grader.dimensions import (
    ACCELERATION,
    ANGLE,
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VELOCITY,
    Dimension,
)


class Named(NamedTuple):
    dimension: Dimension
    size: float  # in kilograms, metres, seconds and radians
    spellings: str = ""  # a pattern for the words other than its id, in any case


_GRAVITY, _POUND, _INCH, _FOOT = 9.80665, 0.45359237, 0.0254, 0.3048
_POUND_FORCE = _POUND * _GRAVITY
_METRE, _SECOND = "(?:met(?:er|re)s?|metros?)", "(?:seconds?|segundos?|secs?|segs?)"
_GRAM, _NEWTON = "(?:gram(?:me|o)?s?)", "(?:newton(?:e?s)?|newtonios?)"
_PASCAL, _JOULE, _WATT = "(?:pascal(?:e?s)?)", "(?:joules?|julios?)", "(?:watts?|vatios?|wat+ios?)"
# A word that two units share is settled by the dimension asked for.
_POUNDS, _OUNCES = "lbs?|pounds?|libras?", "ozs?|ounces?|onzas?"

NAMED = {
    "%": Named(NUMBER, 0.01, "percent|porciento"),
    "rad": Named(ANGLE, 1.0, "radian(?:e?s)?|rads"),
    "deg": Named(ANGLE, math.pi / 180, "degrees?|degs|grados?|°"),
    "rev": Named(ANGLE, math.tau, "revolutions?|revolucion(?:es)?|revs|turns?|vueltas?"),
    "rpm": Named(ANGLE / TIME, math.tau / 60, "rpms"),
    "Hz": Named(TIME**-1, 1.0, "hertz|hercios?"),
    "μm": Named(LENGTH, 1e-6, f"um|micro{_METRE}|microns?|micras?"),
    "mm": Named(LENGTH, 0.001, f"mill?i{_METRE}|mms"),
    "cm": Named(LENGTH, 0.01, f"centi{_METRE}|cms"),
    "m": Named(LENGTH, 1.0, f"{_METRE}|mts?"),
    "km": Named(LENGTH, 1000.0, f"kilo{_METRE}|kms"),
    "in": Named(LENGTH, _INCH, 'inch(?:es)?|pulgadas?|pulgs?|plg|"'),
    "ft": Named(LENGTH, _FOOT, "feet|foot|pies?"),
    "ms": Named(TIME, 0.001, f"mill?i{_SECOND}|msecs?|msegs?"),
    "s": Named(TIME, 1.0, f"{_SECOND}|sg"),
    "min": Named(TIME, 60.0, "minutes?|minutos?|mins"),
    "h": Named(TIME, 3600.0, "hours?|horas?|hrs?"),
    "mph": Named(VELOCITY, 5280 * _FOOT / 3600),
    "g": Named(MASS, 0.001, f"{_GRAM}|grs?|gms?"),
    "gn": Named(ACCELERATION, _GRAVITY, "g"),
    "kg": Named(MASS, 1.0, f"kilo{_GRAM}|kilos?|kgs"),
    "t": Named(MASS, 1000.0, "tonnes?|toneladas?"),
    "lbf": Named(FORCE, _POUND_FORCE, _POUNDS),
    "lbm": Named(MASS, _POUND, _POUNDS),
    "ozf": Named(FORCE, _POUND_FORCE / 16, _OUNCES),
    "ozm": Named(MASS, _POUND / 16, _OUNCES),
    "slug": Named(MASS, _POUND_FORCE / _FOOT, "slugs"),
    "blob": Named(MASS, _POUND_FORCE / _INCH, "blobs|slinch(?:es)?"),
    "mN": Named(FORCE, 0.001, f"mill?i{_NEWTON}"),
    "N": Named(FORCE, 1.0, f"{_NEWTON}|nw|nt"),
    "daN": Named(FORCE, 10.0, f"deca{_NEWTON}"),
    "kN": Named(FORCE, 1e3, f"kilo{_NEWTON}"),
    "MN": Named(FORCE, 1e6, f"mega{_NEWTON}"),
    "gf": Named(FORCE, _GRAVITY / 1000),
    "kgf": Named(FORCE, _GRAVITY, "kp|kilopond(?:io)?s?"),
    "kip": Named(FORCE, 1000 * _POUND_FORCE, "kips|klbf?"),
    "Pa": Named(PRESSURE, 1.0, _PASCAL),
    "kPa": Named(PRESSURE, 1e3, f"kilo{_PASCAL}"),
    "MPa": Named(PRESSURE, 1e6, f"mega{_PASCAL}"),
    "GPa": Named(PRESSURE, 1e9, f"giga{_PASCAL}"),
    "bar": Named(PRESSURE, 1e5, "bars|bares"),
    "atm": Named(PRESSURE, 101325.0, "atmospheres?|atmosferas?"),
    "psi": Named(PRESSURE, _POUND_FORCE / _INCH**2),
    "ksi": Named(PRESSURE, 1000 * _POUND_FORCE / _INCH**2, "kpsi"),
    "mJ": Named(ENERGY, 0.001, f"mill?i{_JOULE}"),
    "J": Named(ENERGY, 1.0, _JOULE),
    "kJ": Named(ENERGY, 1e3, f"kilo{_JOULE}"),
    "MJ": Named(ENERGY, 1e6, f"mega{_JOULE}"),
    "cal": Named(ENERGY, 4.184, "calori[ea]s?"),
    "kcal": Named(ENERGY, 4184.0, "kilocalori[ea]s?"),
    "Btu": Named(ENERGY, 1055.056, "btus"),
    "mW": Named(POWER, 0.001, f"mill?i{_WATT}"),
    "W": Named(POWER, 1.0, _WATT),
    "kW": Named(POWER, 1e3, f"kilo{_WATT}"),
    "MW": Named(POWER, 1e6, f"mega{_WATT}"),
    "hp": Named(POWER, 550 * _POUND_FORCE * _FOOT, "horsepower|bhp|caballos?"),
    "CV": Named(POWER, 75 * _GRAVITY, "caballos?"),
    # The sizes of differences in temperature: the scales' zeros are not modelled.
    "K": Named(TEMPERATURE, 1.0, "kelvins?"),
    "degC": Named(TEMPERATURE, 1.0, "celsius|centigrados?"),
    "degF": Named(TEMPERATURE, 5 / 9, "fahrenheit"),
}
SYMBOLS = {"deg": "°", "degC": "°C", "degF": "°F"}

_SQUARED = r"squared|(?:al )?cuadrad[oa]s?"
_CUBED = r"cubed|al cubo|cubic[oa]s?"
# Spellings of several words, or with marks inside, each with what it stands for.
PHRASES = {
    r"\br\.? ?p\.? ?m\b": "rpm",
    r"\br\.? ?p\.? ?m\.?s\b": "rpm",
    r"\br\.? ?p\.? ?s\b": "rev/s",
    r"\br(?= ?/ ?min)": "rev",
    r"\bips\b": "in/s",
    r"\bfps\b": "ft/s",
    r"\bfpm\b": "ft/min",
    r"\bkph\b": "km/h",
    r"^\^o|grados? sexagesimal(?:es)?": "°",
    r"\bh\.p\b|horse[- ]power|caballos? de (?:fuerza|potencia)": "hp",
    r"\bc\.v\b|caballos? (?:de )?vapor": "CV",
    r"(?:°|\bdeg(?:rees?)?|\bgrados?) ?(?:c|celsius|centigrados?)\b(?!\.?c?\.?w)": "degC",
    r"(?:°|\bdeg(?:rees?)?|\bgrados?) ?(?:f|fahrenheit)\b": "degF",
    r"por ciento|per cent": "%",
    rf"\b(?:{_POUNDS})(?:[-_ ]?(?:force|fuerza|f)\b|_?\(f\))": "lbf",
    rf"\b(?:{_POUNDS})(?:[-_ ]?(?:mass|masa)\b|_m\b|_?\(m\))": "lbm",
    rf"\b(?:{_OUNCES})(?:[-_ ]?(?:force|fuerza|f)\b|_?\(f\))": "ozf",
    rf"\b(?:kgs?|kilos?|kilo{_GRAM})(?:[-_ ]?(?:force|fuerza|f)\b|_?\(f\))": "kgf",
    r"\bkg(?= ?/ ?[cm]m ?\^?\(?2)": "kgf",  # a pressure, as gauges print it
    r"\bkilogrametros?": "kgf*m",
    r"\b(kilo|mega|mill?i|centi)[- ](?=newton|watt|joule|pascal|gram|met)": r"\1",
    r"\b(?:square|sq\.?) ([a-z]+)": r"\1^2",
    r"\b(?:cubic|cu\.?) ([a-z]+)": r"\1^3",
    rf" (?:{_SQUARED})\b": "^2",
    rf" (?:{_CUBED})\b": "^3",
}
