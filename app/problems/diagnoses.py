"""Messages for the mistakes that many families share. None of them gives a number away."""

from app.language import Text, phrase

# For an author, of a draw on which a mistake cannot be told from the right answer.
MISTAKE_PASSES = phrase("The mistake “{code}” would be accepted for {field}.")

OTHER_BRANCH = phrase(
    "This looks like the other assembly. The loop closes in two ways: check which of your two roots "
    "matches the figure."
)
SIGN = phrase(
    "The sign looks reversed. Counter-clockwise, right and up are positive: check each term that you "
    "moved across the equals sign."
)
RADIANS = phrase("This looks like radians. Convert it to degrees, or type “rad” after it.")
DEGREES = phrase(
    "This rate looks as if it were in degrees. The equations already give radians: check for a "
    "conversion too many."
)
RPM = phrase("Revolutions per minute and rad/s seem to be mixed up. Work in rad/s from start to finish.")
SCALE = phrase(
    "The digits look right but the size does not. Check the decimal mark, the powers of ten and the "
    "unit of length."
)
QUADRANT = phrase(
    "This seems to point the opposite way along the link. An arctangent cannot tell opposite "
    "quadrants apart: check the signs of both components, and at which joint the angle is measured."
)
HALF_ANGLE = phrase(
    "This looks like the half angle. Check the last line of the half-angle formula, after the arctangent."
)
SWAPPED_LINKS = phrase(
    "Two links seem to have changed places. Check each length and each answer against the numbers "
    "in the figure."
)
NO_INPUT_ACCELERATION = phrase(
    "The input's angular acceleration seems to be missing. Check that its tangential term is in both "
    "equations."
)
NO_CENTRIPETAL = phrase(
    "A centripetal term seems to be missing. Check that every turning link has its ω² term."
)
CALCULATOR_MODE = phrase(
    "Your calculator seems to be in radian mode while the angles are in degrees. Check that it gives "
    "sin 30° = 0.5."
)
GROUND_ANGLE_IGNORED = phrase(
    "The tilt of the ground link seems to be left out. Keep it in the loop equation, and measure every "
    "angle from the x axis."
)
SWAPPED_COMPONENTS = phrase(
    "The x and y components seem to have changed places. Check where the sine goes, and where the cosine."
)
OFFSET_IGNORED = phrase(
    "A fixed angle δ seems to be missing. A plate's second arm points at its link's angle plus δ."
)
SUPPLEMENT = phrase(
    "This looks like the supplement of the angle. Check which of the two angles at that joint is asked for."
)
INVERTED = phrase("The ratio seems to be upside down. Check which quantity belongs on top.")
IMPRECISE = phrase(
    "Close, but outside the tolerance. Keep more figures as you go, and round only at the end."
)
MIRRORED = phrase(
    "This is the other assembly mirrored in the x axis. The two are mirror images about the diagonal between "
    "the known joints, so solve each."
)
MIXED_BRANCHES = phrase(
    "These follow from the other assembly's values. Check that you carry on from this assembly's own."
)
TURNED_TOGETHER = phrase(
    "The angle between these links is right, but both are turned by the same amount. Check the direction of "
    "the line that you measured them from."
)
EVERY_TERM = phrase("every term")

# What a derived mistake says, by diagnosis code. The subject is what was changed, and `other` its stand-in.
CHANGES = {
    "input-reversed": phrase("This is what you get with {subject} reversed. Check its sign."),
    "input-dropped": phrase("This is what you get with {subject} left out."),
    "input-replaced": phrase("This is what you get with {other} in place of {subject}."),
    "input-unit": phrase("This is what you get with {subject} in the wrong unit. Check its conversion."),
    "term-dropped": phrase("This is what you get with {subject} left out."),
    "no-weight": phrase("This is what you get with the weight {subject} left out of this step."),
    "no-inertia-couple": phrase(
        "This is what you get with the inertia couple {subject} left out of this step."
    ),
    "inertia-reversed": phrase(
        "This is what you get with {subject} reversed. Inertia opposes the acceleration."
    ),
    "term-reversed": phrase("This is what you get with {subject} reversed. Check each sign."),
    "not-squared": phrase("This is what you get with {subject} not raised to its power."),
    "no-root": phrase("This is what you get without the square root of {subject}."),
    "inverted": phrase("This is what you get with {subject} upside down."),
    "halved": phrase("This is what you get with {subject} halved. Check for a factor of 2."),
    "doubled": phrase("This is what you get with {subject} doubled. Check for a factor of 2."),
    "swapped-components": phrase("This is what you get with sine and cosine exchanged in {subject}."),
    "swapped-links": phrase("This is what you get with {subject} and {other} exchanged."),
    "other-frame": phrase(
        "This is what you get by measuring from {subject}. Check from where it is to be measured."
    ),
}

# Short names for lists of mistakes, by diagnosis code.
TITLES = {
    "other-branch": phrase("The other assembly"),
    "sign": phrase("Reversed sign"),
    "radians": phrase("Radians for degrees"),
    "degrees": phrase("A rate in degrees"),
    "rpm": phrase("rpm and rad/s mixed up"),
    "scale": phrase("Power of ten or length unit"),
    "quadrant": phrase("Opposite quadrant"),
    "half-angle": phrase("Half angle not doubled"),
    "swapped-links": phrase("Links swapped"),
    "no-input-acceleration": phrase("Input acceleration left out"),
    "no-centripetal": phrase("Centripetal term left out"),
    "no-coriolis": phrase("Coriolis term left out"),
    "coriolis-halved": phrase("Coriolis term halved"),
    "coriolis-reversed": phrase("Coriolis term reversed"),
    "coriolis-omega": phrase("Coriolis term with the input's ω"),
    "calculator-mode": phrase("Calculator in radian mode"),
    "ground-angle-ignored": phrase("Ground angle left out"),
    "imprecise": phrase("Rounded too early"),
    "shortest-for-longest": phrase("Classed by the shortest link"),
    "swapped-components": phrase("x and y swapped"),
    "offset-ignored": phrase("Offset left out"),
    "relative-only": phrase("Relative motion only"),
    "components-added": phrase("Components added as numbers"),
    "supplement": phrase("Supplement of the angle"),
    "inverted": phrase("Ratio upside down"),
    "other-limit": phrase("The other limit, extreme or arc"),
    "swapped-centres": phrase("Instant centres swapped"),
    "chain-rule": phrase("Chain rule left out"),
    "unsquared": phrase("Lengths not squared"),
    "jacobian-factor": phrase("Factor 2 lost in the Jacobian"),
    "link-count": phrase("Ground or slider miscounted"),
    "joint-count": phrase("Multiple or sliding joint miscounted"),
    "mobility-formula": phrase("Grübler's equation misapplied"),
    "other-inversion": phrase("The other inversion"),
    "branch-defect": phrase("Branch defect"),
    "circuit-defect": phrase("Circuit defect"),
    "order-defect": phrase("Order defect"),
    "turns-added": phrase("Turns counted from the wrong point"),
    "swing-doubled": phrase("Swing laid off to each side"),
    "imbalance-doubled": phrase("Angle between the limits doubled"),
    "foreseen": phrase("A mistake that the author foresaw"),
    "radius-for-diameter": phrase("Radius and diameter mixed up"),
    "wrong-circle": phrase("Measured on the wrong circle"),
    "rounded-down": phrase("Rounded the wrong way"),
    "idler-counted": phrase("Idler and compound gear mixed up"),
    "coaxial": phrase("Centre distances do not agree"),
    "efficiency": phrase("Efficiency misapplied"),
    "arm-ignored": phrase("The arm's motion left out"),
    "mesh-sense": phrase("Sense of a mesh reversed"),
    "beta-in-degrees": phrase("Cam angle left in degrees"),
    "no-cam-speed": phrase("Cam speed left out"),
    "cam-angle": phrase("Cam angle not scaled to the rise"),
    "other-law": phrase("Another motion law"),
    "offset-side": phrase("Offset on the wrong side"),
    "lift-left-out": phrase("Lift left out"),
    "follower-inertia": phrase("The follower's inertia misapplied"),
    "not-opposite": phrase("Counterweight not opposite"),
    "other-plane": phrase("The other plane overlooked"),
    "trial-effect": phrase("Trial mass's effect misread"),
    "mean-torque": phrase("Mean and peak load mixed up"),
    "energy-swing": phrase("Swing of energy misjudged"),
    "sheared-area": phrase("The wrong area sheared"),
    "inertia-reversed": phrase("Inertia force reversed"),
    "no-inertia-couple": phrase("I·α left out"),
    "inertia-about-pin": phrase("Moment of inertia about a pin"),
    "no-weight": phrase("Weight left out"),
    "weight-for-mass": phrase("Weight and mass mixed up"),
    "same-sign": phrase("A reaction not reversed"),
    "not-two-force": phrase("Taken for a two-force member"),
    "one-kennedy-line": phrase("On only one of Kennedy's lines"),
    "other-centre": phrase("Another pair's instant centre"),
    "centre-along-slide": phrase("A slide's centre along its guide"),
    "arrow-reversed": phrase("An arrow reversed"),
    "arrow-scale": phrase("An arrow not to scale"),
    "not-perpendicular": phrase("Relative motion not perpendicular to its link"),
    "not-along-guide": phrase("Sliding not along the guide"),
    "input-askew": phrase("The input's arrow in the wrong direction"),
    "component-askew": phrase("A normal or Coriolis part in the wrong direction"),
    "missing-force": phrase("A force or couple left out"),
    "extra-force": phrase("A force or couple that nothing exerts"),
    "slide-force": phrase("A slide's force not across its guide"),
    "pin-component": phrase("A pin with one component"),
    "load-reversed": phrase("A given load reversed"),
    "pair-not-opposite": phrase("Action and reaction not opposite"),
    "input-reversed": phrase("A value's sign reversed"),
    "input-dropped": phrase("A value left out"),
    "input-replaced": phrase("One value used for another"),
    "input-unit": phrase("A value in the wrong unit"),
    "term-dropped": phrase("A term or factor left out"),
    "term-reversed": phrase("A term's sign reversed"),
    "not-squared": phrase("A square or power left out"),
    "no-root": phrase("Square root left out"),
    "halved": phrase("Something halved"),
    "doubled": phrase("Something doubled"),
    "other-frame": phrase("Measured from another line or link"),
    "mirrored": phrase("One assembly as the other's mirror image"),
    "mixed-branches": phrase("Values from the other assembly"),
}


def diagnosis_title(code: str) -> Text:
    """A stored code that no family uses any more is shown as it is."""
    return TITLES.get(code) or Text.same(code)
