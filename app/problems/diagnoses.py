"""Messages for the mistakes that many families share. None of them gives a number away."""

from app.language import Text

OTHER_BRANCH = Text(
    "This looks like the other assembly. The loop closes in two ways: check which of your two roots "
    "matches the figure.",
    "Esto parece el otro ensamble. El lazo se cierra de dos maneras: comprueba cuál de tus dos raíces "
    "corresponde a la figura.",
)
SIGN = Text(
    "The sign looks reversed. Counter-clockwise, right and up are positive: check each term that you "
    "moved across the equals sign.",
    "El signo parece invertido. Son positivos el sentido antihorario, la derecha y arriba: revisa cada "
    "término que pasaste al otro lado del igual.",
)
RADIANS = Text(
    "This looks like radians. Convert it to degrees, or type “rad” after it.",
    "Esto parece estar en radianes. Conviértelo a grados o escribe «rad» detrás.",
)
DEGREES = Text(
    "This rate looks as if it were in degrees. The equations already give radians: check for a "
    "conversion too many.",
    "Este valor parece estar en grados. Las ecuaciones ya dan radianes: busca una conversión de más.",
)
RPM = Text(
    "Revolutions per minute and rad/s seem to be mixed up. Work in rad/s from start to finish.",
    "Parece que se mezclaron revoluciones por minuto y rad/s. Trabaja en rad/s de principio a fin.",
)
SCALE = Text(
    "The digits look right but the size does not. Check the decimal mark, the powers of ten and the "
    "unit of length.",
    "Las cifras parecen correctas, pero no la magnitud. Revisa el separador decimal, las potencias de "
    "diez y la unidad de longitud.",
)
QUADRANT = Text(
    "This seems to point the opposite way along the link. An arctangent cannot tell opposite "
    "quadrants apart: check the signs of both components, and at which joint the angle is measured.",
    "Esto parece apuntar en sentido contrario a lo largo del eslabón. El arco tangente no distingue "
    "cuadrantes opuestos: revisa los signos de ambas componentes y en qué junta se mide el ángulo.",
)
HALF_ANGLE = Text(
    "This looks like the half angle. Check the last line of the half-angle formula, after the arctangent.",
    "Esto parece el ángulo mitad. Revisa la última línea de la fórmula del ángulo mitad, tras el arco "
    "tangente.",
)
SWAPPED_LINKS = Text(
    "Two links seem to have changed places. Check each length and each answer against the numbers "
    "in the figure.",
    "Parece que dos eslabones están intercambiados. Coteja cada longitud y cada respuesta con los "
    "números de la figura.",
)
NO_INPUT_ACCELERATION = Text(
    "The input's angular acceleration seems to be missing. Check that its tangential term is in both "
    "equations.",
    "Parece que falta la aceleración angular de la entrada. Comprueba que su término tangencial esté en "
    "ambas ecuaciones.",
)
NO_CENTRIPETAL = Text(
    "A centripetal term seems to be missing. Check that every turning link has its ω² term.",
    "Parece que falta un término centrípeto. Comprueba que cada eslabón que gira tenga su término en ω².",
)
CALCULATOR_MODE = Text(
    "Your calculator seems to be in radian mode while the angles are in degrees. Check that it gives "
    "sin 30° = 0.5.",
    "Tu calculadora parece estar en radianes y los ángulos están en grados. Comprueba que dé sen 30° = 0,5.",
)
GROUND_ANGLE_IGNORED = Text(
    "The tilt of the ground link seems to be left out. Keep it in the loop equation, and measure every "
    "angle from the x axis.",
    "Parece que se omitió la inclinación de la bancada. Inclúyela en la ecuación de cierre y mide todos "
    "los ángulos desde el eje x.",
)
SWAPPED_COMPONENTS = Text(
    "The x and y components seem to have changed places. Check where the sine goes, and where the cosine.",
    "Parece que las componentes x e y están intercambiadas. Revisa dónde va el seno y dónde el coseno.",
)
OFFSET_IGNORED = Text(
    "A fixed angle δ seems to be missing. A plate's second arm points at its link's angle plus δ.",
    "Parece que falta un ángulo fijo δ. El segundo brazo de una placa forma el ángulo de su eslabón más δ.",
)
SUPPLEMENT = Text(
    "This looks like the supplement of the angle. Check which of the two angles at that joint is asked for.",
    "Esto parece el suplemento del ángulo. Revisa cuál de los dos ángulos de esa junta se pide.",
)
INVERTED = Text(
    "The ratio seems to be upside down. Check which quantity belongs on top.",
    "El cociente parece estar invertido. Revisa qué cantidad va en el numerador.",
)
IMPRECISE = Text(
    "Close, but outside the tolerance. Keep more figures as you go, and round only at the end.",
    "Cerca, pero fuera de la tolerancia. Conserva más cifras durante el cálculo y redondea solo al final.",
)

# Short names for lists of mistakes, by diagnosis code.
TITLES = {
    "other-branch": Text("The other assembly", "El otro ensamble"),
    "sign": Text("Reversed sign", "Signo invertido"),
    "radians": Text("Radians for degrees", "Radianes en vez de grados"),
    "degrees": Text("A rate in degrees", "Grados en vez de radianes"),
    "rpm": Text("rpm and rad/s mixed up", "rpm y rad/s mezclados"),
    "scale": Text("Power of ten or length unit", "Potencia de diez o unidad de longitud"),
    "quadrant": Text("Opposite quadrant", "Cuadrante opuesto"),
    "half-angle": Text("Half angle not doubled", "Ángulo mitad sin duplicar"),
    "swapped-links": Text("Links swapped", "Eslabones intercambiados"),
    "no-input-acceleration": Text("Input acceleration left out", "Falta la aceleración de entrada"),
    "no-centripetal": Text("Centripetal term left out", "Falta un término centrípeto"),
    "calculator-mode": Text("Calculator in radian mode", "Calculadora en radianes"),
    "ground-angle-ignored": Text("Ground angle left out", "Falta el ángulo de la bancada"),
    "imprecise": Text("Rounded too early", "Redondeo prematuro"),
    "shortest-for-longest": Text("Classed by the shortest link", "Clasificado por el eslabón más corto"),
    "swapped-components": Text("x and y swapped", "x e y intercambiadas"),
    "offset-ignored": Text("Offset left out", "Falta un ángulo fijo o la excentricidad"),
    "relative-only": Text("Relative motion only", "Solo el movimiento relativo"),
    "components-added": Text("Components added as numbers", "Componentes sumadas como números"),
    "supplement": Text("Supplement of the angle", "Suplemento del ángulo"),
    "inverted": Text("Ratio upside down", "Cociente invertido"),
    "other-limit": Text("The other limit position", "La otra posición límite"),
    "swapped-centres": Text("Instant centres swapped", "Centros instantáneos intercambiados"),
    "chain-rule": Text("Chain rule left out", "Falta la regla de la cadena"),
    "unsquared": Text("Lengths not squared", "Longitudes sin elevar al cuadrado"),
    "jacobian-factor": Text("Factor 2 lost in the Jacobian", "Falta el factor 2 del jacobiano"),
    "link-count": Text("Ground or slider miscounted", "Bancada o corredera mal contada"),
    "joint-count": Text("Multiple or sliding joint miscounted", "Junta múltiple o prismática mal contada"),
    "mobility-formula": Text("Grübler's equation misapplied", "Ecuación de Grübler mal aplicada"),
    "other-inversion": Text("The other inversion", "La otra inversión"),
    "branch-defect": Text("Branch defect", "Defecto de rama"),
    "circuit-defect": Text("Circuit defect", "Defecto de circuito"),
    "order-defect": Text("Order defect", "Defecto de orden"),
    "turns-added": Text("Turns counted from the wrong point", "Giros contados desde otro punto"),
    "swing-doubled": Text("Swing laid off to each side", "Oscilación llevada a cada lado"),
    "imbalance-doubled": Text("Angle between the limits doubled", "Ángulo entre los límites duplicado"),
}


def diagnosis_title(code: str) -> Text:
    """A stored code that no family uses any more is shown as it is."""
    return TITLES.get(code) or Text.same(code)
