"""What a step exercises, in the order in which a course meets it."""

from app.language import phrase

SKILLS = {
    "mobility": phrase("Mobility and chains"),
    "classification": phrase("Grashof and Barker classes"),
    "loop-equations": phrase("Loop equations"),
    "position": phrase("Position analysis"),
    "limits": phrase("Limit positions and transmission"),
    "velocity": phrase("Velocity analysis"),
    "instant-centres": phrase("Instant centres"),
    "acceleration": phrase("Acceleration analysis"),
    "forces": phrase("Force analysis"),
    "numerical-methods": phrase("Numerical methods"),
    "synthesis": phrase("Design of linkages"),
    "joints": phrase("Pairs and inversions"),
    "gears": phrase("Gear teeth"),
    "gear-trains": phrase("Gear trains"),
    "planetary-trains": phrase("Planetary trains"),
    "cam-motion": phrase("Cam motion"),
    "cam-design": phrase("Cam size and forces"),
    "balancing": phrase("Balancing"),
    "flywheels": phrase("Flywheels"),
    "formulas": phrase("Other calculations"),
}
