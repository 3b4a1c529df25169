"""What a step exercises, in the order in which a course meets it."""

from app.language import Text

SKILLS = {
    "mobility": Text("Mobility and chains", "Movilidad y cadenas"),
    "classification": Text("Grashof and Barker classes", "Clases de Grashof y de Barker"),
    "loop-equations": Text("Loop equations", "Ecuaciones de cierre"),
    "position": Text("Position analysis", "Análisis de posición"),
    "limits": Text("Limit positions and transmission", "Posiciones límite y transmisión"),
    "velocity": Text("Velocity analysis", "Análisis de velocidad"),
    "instant-centres": Text("Instant centres", "Centros instantáneos"),
    "acceleration": Text("Acceleration analysis", "Análisis de aceleración"),
    "numerical-methods": Text("Numerical methods", "Métodos numéricos"),
    "synthesis": Text("Design of linkages", "Diseño de mecanismos"),
}
