"""What is said of a polygon. A table has the velocity's sentence at 1 and the acceleration's at 2."""

from app.language import phrase

TITLES = {1: phrase("Velocity polygon"), 2: phrase("Acceleration polygon")}
INSTRUCTIONS = phrase(
    "Choose an arrow and tap where its tip lies. A point's own arrow starts at the pole, o. "
    "A tap snaps to your construction lines."
)
TYPING = phrase("Or type the arrow's components, x; y, or its size and angle: 50 @ 30.")
SCALE = phrase("Scale: one square is {square} {unit}. A tip counts within {reach} {unit}.")
TOO_SHORT = phrase("The arrow {field} is too short to draw with a finger.")

OF_POINT = {1: phrase("Velocity of {name}"), 2: phrase("Acceleration of {name}")}
OF_GUIDE = {
    1: phrase("Velocity of {name}, the point of link {link} under {point}"),
    2: phrase("Acceleration of {name}, the point of link {link} under {point}"),
}
NORMAL = phrase("Normal acceleration of {point} relative to {base}")
CORIOLIS = phrase("Coriolis acceleration of {point} relative to {base}")

NUDGE = phrase("What ties this point to those whose motion you know? Each link or slide tells you one thing.")
COMPONENT_NUDGE = phrase("This part follows from the velocities alone, in both size and direction.")
INPUT_RULE = {
    1: phrase("The input gives it: ω·r at right angles to a crank, or the given speed along a slide."),
    2: phrase(
        "The input gives it: ω²·r towards a crank's pivot plus α·r across the crank, or the given "
        "acceleration along a slide."
    ),
}
LINK_RULE = {
    1: phrase("Through the image of {base}, draw a line perpendicular to {line}."),
    2: phrase("From the tip of the normal part relative to {base}, draw a line perpendicular to {line}."),
}
GUIDE_RULE = {
    1: phrase("Through the image of {base}, draw a line parallel to {line}."),
    2: phrase("From the image of {base}, add any Coriolis part, and then draw a line parallel to {line}."),
}
CROSSING = phrase("The arrow ends where the lines cross. The image of a fixed point is the pole.")
TOGETHER = phrase("No second line is known yet, so find this point together with the rest of its loop.")
IMAGE = phrase("A link's image has the link's own shape. Build it on the images of {points}.")
TRANSLATES = phrase("This link does not turn, so the point moves just as {points} does.")
NORMAL_RULE = phrase(
    "It points from {point} to {base}. Its size is their relative speed squared, over {line}."
)
CORIOLIS_RULE = phrase(
    "Take the velocity of {point} relative to {base}, turn it 90° the way that the guide turns, and "
    "multiply it by 2ω."
)

REVERSED = phrase("This arrow points the opposite way. Check the sense of each rotation.")
CORIOLIS_REVERSED = phrase(
    "This arrow points the opposite way. It is asked for {point} relative to {base}, which is the reverse of "
    "{base} relative to {point}."
)
WRONG_LENGTH = phrase("Its length does not fit. Check the size, and what one square stands for.")
LESSONS = {
    "no-centripetal": phrase("This is where the polygon closes without one of its normal accelerations."),
    "no-coriolis": phrase("This is where the polygon closes without the Coriolis acceleration."),
    "arrow-reversed": REVERSED,
    "arrow-scale": WRONG_LENGTH,
    "relative-only": phrase(
        "This is only the relative part. Add it to the motion of the point that it is relative to."
    ),
}
OFF_SQUARE = {
    1: phrase("The velocity of {point} relative to {base} is not perpendicular to its link, {line}."),
    2: phrase(
        "The tangential acceleration of {point} relative to {base} is not perpendicular to its link, {line}."
    ),
}
OFF_GUIDE = {
    1: phrase("The velocity of {point} relative to {base} does not run along {line}."),
    2: phrase("The sliding acceleration of {point} relative to {base} does not run along {line}."),
}
INPUT_ASKEW = {
    1: phrase("A crank's point moves at right angles to the crank, and a slider along its guide."),
    2: phrase("A crank's point accelerates towards the pivot, and across the crank only if there is an α."),
}
NORMAL_ASKEW = phrase("A normal acceleration runs along its link, {line}.")
CORIOLIS_ASKEW = phrase("A Coriolis acceleration is perpendicular to {line}.")
OUT_OF_SHAPE = phrase(
    "The images of a link's points must make the same shape as the link, the same way round."
)
NEARLY = phrase("It is near your construction, but not at the point where that closes.")
