"""The sentences that the scripts for masses, loads and forces show."""

from app.language import phrase

FORCE_STRINGS = {
    "forces": phrase("Forces"),
    "linkNamed": phrase("link {name}"),
    "blockAt": phrase("block {name}"),
    "thePin": phrase("the pin"),
    "pinForce": phrase("Pin {joint}: {by} on {on}"),
    "slideForce": phrase("Slide {joint}: {by} on {on}"),
    "mass": phrase("Mass"),
    "inertia": phrase("Moment of inertia about G"),
    "massCentre": phrase("Centre of mass"),
    "gravity": phrase("Gravity"),
    "loadPoint": phrase("Load at"),
    "loadForce": phrase("Force of the load"),
    "loadTorque": phrase("Torque of the load"),
    "removeLoad": phrase("Remove this load"),
    "torquePlot": phrase("Driving torque"),
    "thrustPlot": phrase("Driving thrust"),
    "jointPlot": phrase("Force at {name}"),
    "shakingPlot": phrase("Shaking force"),
    "negative": phrase("{name} cannot be negative."),
    "sheetUnits": phrase("The file has forces in {force} and torques in {force}·{length}."),
    "badFluctuation": phrase("The fluctuation must be above 0 and at most 1. For 5%, type 0.05."),
}
