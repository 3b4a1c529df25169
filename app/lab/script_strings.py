"""The sentences that the lab's scripts show. They fill in the placeholders themselves."""

from collections.abc import Mapping
from types import MappingProxyType

from app.language import Text, phrase
from app.web.i18n import say

STRINGS = {
    "offline": phrase("The server did not answer. Check your connection and try again."),
    "signedOut": phrase("Your sign-in has ended. Reload the page to sign in again."),
    "notANumber": phrase("“{text}” is not a number. Type one such as 4.5."),
    "notPositive": phrase("A length must be above 0."),
    "nudged": phrase("The input moved to {angle}, the nearest place at which the linkage assembles."),
    "linkCut": phrase("Part of it is missing."),
    "linkFailed": phrase("This link's mechanism could not be opened. {reason}"),
    "copied": phrase("The link is copied."),
    "copyByHand": phrase("Copy the link from the address bar."),
    "play": phrase("Play"),
    "pause": phrase("Pause"),
    "joint": phrase("Joint {name}. The arrow keys move it."),
    "guess": phrase("Guess for {name}. The arrow keys move it."),
    "grashof": Text.same("Grashof"),
    "non-grashof": phrase("Non-Grashof"),
    "change-point": phrase("Change point"),
    "barker": phrase("type {number}, {code}: {name}"),
    "toggles": phrase("Toggles: {angles}"),
    "noToggles": phrase("No toggles"),
    "transmission": phrase("Transmission μ = {angle}"),
    "poorTransmission": phrase("Transmission μ = {angle} (poor)"),
    "rocker": phrase("The rocker swings {swing}, with a time ratio of {ratio}."),
    "ground": phrase("ground"),
    "input": phrase("input"),
    "coupler": phrase("coupler"),
    "output": phrase("output"),
    "groundAngle": phrase("ground angle"),
    "tracerDistance": phrase("coupler point"),
    "tracerAngle": phrase("its angle"),
    "crank": phrase("crank"),
    "rod": phrase("rod"),
    "offset": phrase("offset"),
    "side": phrase("from {from} to {to}"),
    "corner": phrase("fixed angle"),
    "coordinate": phrase("pivot"),
    "theta": phrase("Input angle"),
    "omega": phrase("Angular velocity of the input"),
    "alpha": phrase("Angular acceleration of the input"),
    "s": phrase("Position of the input"),
    "v": phrase("Velocity of the input"),
    "a": phrase("Acceleration of the input"),
    "lengthUnit": phrase("length", "as a unit"),
    "slide": phrase("Slide at {name}"),
    "strokeAxis": phrase("Position of the input"),
    "assemblies": phrase("Assemblies with the input at {angle}: {count}. Pick one."),
    "branch": phrase("Branch: {name}"),
    "link": phrase("Link {name}"),
    "point": phrase("Point {name}"),
    "timeAxis": phrase("Time (s)"),
    "angleAxis": phrase("Input angle (°)"),
    "thetaPlot": phrase("Angle (°)"),
    "omegaPlot": phrase("Velocity (rad/s)"),
    "alphaPlot": phrase("Acceleration (rad/s²)"),
    "positionPlot": phrase("Position"),
    "velocityPlot": phrase("Velocity (length/s)"),
    "accelerationPlot": phrase("Acceleration (length/s²)"),
    "plotDescription": phrase("{name}. {title}, from {least} to {most}. The CSV file has every value."),
    "atRest": phrase("The input is at rest. Give it a velocity to see rates and time."),
    "sameRates": phrase("The input keeps its two rates in every pose, and time counts its velocity alone."),
    "unbounded": phrase("Rates grow without bound at a toggle, so the plots are cut off there."),
    "pauseForNewton": phrase("Pause the linkage to iterate its position."),
    "newton-converged": phrase("At θ₂ = {angle} it converges on the branch “{branch}”. Iterations: {count}."),
    "newton-mirrored": phrase(
        "It converges, but on the crank's mirror image, which meets the input's equation too. Move "
        "the guess for A closer."
    ),
    "newton-singular": phrase(
        "The Jacobian is singular at iteration {count}, so no step can be taken. Move the guess."
    ),
    "newton-no-convergence": phrase("It has not converged after {count} iterations. Move the guess closer."),
    "precisionPoint": phrase("Point {name}. The arrow keys move it."),
    "poseAngle": phrase("Tip of pose {name}. The arrow keys turn it."),
    "cell": phrase("{column} of point {name}"),
    "remove": phrase("Remove point {name}"),
    "tooManyPoints": phrase("There may be at most {most} points."),
    "missingCell": phrase("Point {name} needs a number for {column}."),
    "pasted": phrase("Points read: {count}."),
    "searching": phrase("Searching…"),
    "stopped": phrase("The search was stopped."),
    "found": phrase("Linkages found: {count}, best first."),
    "sound": phrase("No defects"),
    "defect-circuit": phrase("Circuit defect"),
    "defect-branch": phrase("Branch defect"),
    "defect-order": phrase("Order defect"),
    "quality": phrase("Worst miss {error}; least transmission angle {angle}."),
    "goTo": phrase("Show point {name}"),
}
BRANCHES = {
    "open": phrase("Open"),
    "crossed": phrase("Crossed"),
    "right": phrase("Right"),
    "left": phrase("Left"),
}


def script_strings(more: Mapping[str, Text] = MappingProxyType({})) -> dict[str, dict[str, str]]:
    return {
        "strings": {key: say(text) for key, text in {**STRINGS, **more}.items()},
        "branches": {key: say(text) for key, text in BRANCHES.items()},
    }
