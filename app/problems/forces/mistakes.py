"""The mistakes of force analysis that carry a lesson: each one's code and message."""

from app.language import phrase

INERTIA_REVERSED = (
    "inertia-reversed",
    phrase(
        "An inertia force or couple seems to be reversed. It opposes the acceleration: −m·a and −I·α go in "
        "with the forces that add up to zero."
    ),
)
NO_COUPLE = (
    "no-inertia-couple",
    phrase("The I·α terms seem to be missing. A link that speeds up its turning needs a moment to do so."),
)
INERTIA_ABOUT_PIN = (
    "inertia-about-pin",
    phrase(
        "The moment of inertia seems to be taken about a pin. With the inertia force at the centre of mass, "
        "use I about that centre: the force's own moment does the rest."
    ),
)
NO_WEIGHT = (
    "no-weight",
    phrase("The weights seem to be missing. Each acts downwards at its link's centre of mass."),
)
WEIGHT_FOR_MASS = (
    "weight-for-mass",
    phrase(
        "Weight and mass seem to be mixed up. A weight is a force, the mass times g, and only the mass "
        "goes into m·a."
    ),
)
MIXED_UNITS = (
    "scale",
    phrase("A length seems to have gone in unconverted. Newtons and kilograms need every length in metres."),
)
SAME_SIGN = (
    "same-sign",
    phrase(
        "A joint's force seems to have the same sign on both of its links. What one link receives, the other "
        "receives reversed."
    ),
)
# The same where it only reverses the results, as any slip of a sign might.
SIGN = (
    "sign",
    phrase(
        "The sign looks reversed. Check which link exerts the force and which receives it: a joint's force "
        "changes sign from one link to the next."
    ),
)
NOT_TWO_FORCE = (
    "not-two-force",
    phrase(
        "This is what you get if link {link} pushes only along itself. It has a mass or a load of its own, "
        "so it is no two-force member."
    ),
)
