"""The sentences that the lab's scripts show. They fill in the placeholders themselves."""

from app.language import Text
from app.web.i18n import say

STRINGS = {
    "offline": Text(
        "The server did not answer. Check your connection and try again.",
        "El servidor no respondió. Revisa tu conexión e inténtalo de nuevo.",
    ),
    "signedOut": Text(
        "Your sign-in has ended. Reload the page to sign in again.",
        "Tu sesión terminó. Recarga la página para iniciarla de nuevo.",
    ),
    "notANumber": Text(
        "“{text}” is not a number. Type one such as 4.5.", "«{text}» no es un número. Escribe uno como 4,5."
    ),
    "notPositive": Text("A length must be above 0.", "Una longitud debe ser mayor que 0."),
    "nudged": Text(
        "The input moved to {angle}, the nearest angle at which the linkage assembles.",
        "La entrada pasó a {angle}, el ángulo más cercano en que el mecanismo se ensambla.",
    ),
    "linkCut": Text("Part of it is missing.", "Le falta una parte."),
    "linkFailed": Text(
        "This link's mechanism could not be opened. {reason}",
        "No se pudo abrir el mecanismo de este enlace. {reason}",
    ),
    "copied": Text("The link is copied.", "Enlace copiado."),
    "copyByHand": Text("Copy the link from the address bar.", "Copia el enlace de la barra de direcciones."),
    "play": Text("Play", "Reproducir"),
    "pause": Text("Pause", "Pausar"),
    "joint": Text(
        "Joint {name}. The arrow keys move it.", "Junta {name}. Las flechas del teclado la mueven."
    ),
    "guess": Text(
        "Guess for {name}. The arrow keys move it.",
        "Estimación de {name}. Las flechas del teclado la mueven.",
    ),
    "grashof": Text.same("Grashof"),
    "non-grashof": Text("Non-Grashof", "No Grashof"),
    "change-point": Text("Change point", "Punto de cambio"),
    "barker": Text("type {number}, {code}: {name}", "tipo {number}, {code}: {name}"),
    "toggles": Text("Toggles: {angles}", "Agarrotamientos: {angles}"),
    "noToggles": Text("No toggles", "Sin agarrotamientos"),
    "transmission": Text("Transmission μ = {angle}", "Transmisión μ = {angle}"),
    "poorTransmission": Text("Transmission μ = {angle} (poor)", "Transmisión μ = {angle} (mala)"),
    "rocker": Text(
        "The rocker swings {swing}, with a time ratio of {ratio}.",
        "El balancín oscila {swing}, con una relación de tiempos de {ratio}.",
    ),
    "ground": Text("ground", "bancada"),
    "input": Text("input", "entrada"),
    "coupler": Text("coupler", "acoplador"),
    "output": Text("output", "salida"),
    "groundAngle": Text("ground angle", "ángulo de la bancada"),
    "tracerDistance": Text("coupler point", "punto del acoplador"),
    "tracerAngle": Text("its angle", "su ángulo"),
    "crank": Text("crank", "manivela"),
    "rod": Text("rod", "biela"),
    "offset": Text("offset", "excentricidad"),
    "side": Text("from {from} to {to}", "de {from} a {to}"),
    "corner": Text("fixed angle", "ángulo fijo"),
    "coordinate": Text("pivot", "pivote"),
    "theta": Text("Input angle", "Ángulo de entrada"),
    "omega": Text("Angular velocity of the input", "Velocidad angular de la entrada"),
    "alpha": Text("Angular acceleration of the input", "Aceleración angular de la entrada"),
    "assemblies": Text(
        "Assemblies with the input at {angle}: {count}. Pick one.",
        "Ensambles con la entrada a {angle}: {count}. Elige uno.",
    ),
    "branch": Text("Branch: {name}", "Rama: {name}"),
    "link": Text("Link {name}", "Eslabón {name}"),
    "point": Text("Point {name}", "Punto {name}"),
    "timeAxis": Text("Time (s)", "Tiempo (s)"),
    "angleAxis": Text("Input angle (°)", "Ángulo de entrada (°)"),
    "thetaPlot": Text("Angle (°)", "Ángulo (°)"),
    "omegaPlot": Text("Velocity (rad/s)", "Velocidad (rad/s)"),
    "alphaPlot": Text("Acceleration (rad/s²)", "Aceleración (rad/s²)"),
    "positionPlot": Text("Position", "Posición"),
    "velocityPlot": Text("Velocity (length/s)", "Velocidad (longitud/s)"),
    "accelerationPlot": Text("Acceleration (length/s²)", "Aceleración (longitud/s²)"),
    "plotDescription": Text(
        "{name}. {title}, from {least} to {most}. The CSV file has every value.",
        "{name}. {title}, de {least} a {most}. El archivo CSV tiene todos los valores.",
    ),
    "atRest": Text(
        "The input is at rest. Give it an angular velocity to see rates and time.",
        "La entrada está en reposo. Dale una velocidad angular para ver velocidades y tiempos.",
    ),
    "sameRates": Text(
        "Every pose is solved with the same ω and α of the input, and time counts ω alone.",
        "Cada posición se resuelve con las mismas ω y α de la entrada, y el tiempo solo cuenta ω.",
    ),
    "unbounded": Text(
        "Rates grow without bound at a toggle, so the plots are cut off there.",
        "En un agarrotamiento las velocidades crecen sin límite, así que las gráficas se cortan ahí.",
    ),
    "pauseForNewton": Text(
        "Pause the linkage to iterate its position.", "Pausa el mecanismo para iterar su posición."
    ),
    "newton-converged": Text(
        "At θ₂ = {angle} it converges on the branch “{branch}”. Iterations: {count}.",
        "Con θ₂ = {angle} converge a la rama «{branch}». Iteraciones: {count}.",
    ),
    "newton-mirrored": Text(
        "It converges, but on the crank's mirror image, which meets the input's equation too. Move "
        "the guess for A closer.",
        "Converge, pero al reflejo de la manivela, que también cumple la ecuación de la entrada. "
        "Acerca la estimación de A.",
    ),
    "newton-singular": Text(
        "The Jacobian is singular at iteration {count}, so no step can be taken. Move the guess.",
        "El jacobiano es singular en la iteración {count}, así que no se puede avanzar. Mueve la estimación.",
    ),
    "newton-no-convergence": Text(
        "It has not converged after {count} iterations. Move the guess closer.",
        "No converge tras {count} iteraciones. Acerca la estimación.",
    ),
    "precisionPoint": Text(
        "Point {name}. The arrow keys move it.", "Punto {name}. Las flechas del teclado lo mueven."
    ),
    "cell": Text("{column} of point {name}", "{column} del punto {name}"),
    "remove": Text("Remove point {name}", "Quitar el punto {name}"),
    "tooManyPoints": Text("There may be at most {most} points.", "Puede haber {most} puntos como máximo."),
    "missingCell": Text(
        "Point {name} needs a number for {column}.", "Al punto {name} le falta un número en {column}."
    ),
    "pasted": Text("Points read: {count}.", "Puntos leídos: {count}."),
    "searching": Text("Searching…", "Buscando…"),
    "stopped": Text("The search was stopped.", "Se detuvo la búsqueda."),
    "found": Text(
        "Linkages found: {count}, best first.", "Mecanismos encontrados: {count}, del mejor al peor."
    ),
    "sound": Text("No defects", "Sin defectos"),
    "defect-circuit": Text("Circuit defect", "Defecto de circuito"),
    "defect-branch": Text("Branch defect", "Defecto de rama"),
    "defect-order": Text("Order defect", "Defecto de orden"),
    "quality": Text(
        "Worst miss {error}; least transmission angle {angle}.",
        "Error máximo {error}; ángulo de transmisión mínimo {angle}.",
    ),
    "goTo": Text("Show point {name}", "Mostrar el punto {name}"),
}
BRANCHES = {
    "open": Text("Open", "Abierta"),
    "crossed": Text("Crossed", "Cruzada"),
    "right": Text("Right", "Derecha"),
    "left": Text("Left", "Izquierda"),
}


def script_strings() -> dict[str, dict[str, str]]:
    return {
        "strings": {key: say(text) for key, text in STRINGS.items()},
        "branches": {key: say(text) for key, text in BRANCHES.items()},
    }
