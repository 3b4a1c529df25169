"""What is usually drawn of a linkage, for an author who does not know its fields' names."""

from dataclasses import replace

from app.problems.builders import Definition
from app.problems.drawn.building import with_forces_and_drawings
from app.problems.drawn.centres import Centre
from app.problems.kinematics.building import linkage_family

# Any name of a kind's form brings in all the fields of that kind.
SUBJECTS = {"centres": ("I12",), "velocities": ("vA_arrow",), "accelerations": ("vA_arrow", "aA_arrow")}
# Each further centre must also fall on the sheet, which few draws of a six-bar allow.
MOST_CENTRES = 2


def fields_to_draw(definition: Definition, subject: str) -> list[str]:
    """The fields of a subject: whole polygons, or the first centres that need Kennedy's theorem."""
    probe = replace(definition, asked=SUBJECTS[subject], shown=())
    family = with_forces_and_drawings(*linkage_family(probe), probe)
    drawings = [field.drawing for field in family.fields.values() if field.drawing]
    if subject == "centres":
        return [each.name for each in drawings if isinstance(each, Centre) and each.lines][:MOST_CENTRES]
    return [each.name for each in drawings]
