"""Tells a sheet's ratings from its timestamps, names, comments and the form tool's own bookkeeping."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from app.errors import InputError
from app.language import Text, phrase
from app.sheets import Row, Sheet, normalised_heading
from app.sheets.limits import check_shape
from app.sheets.sheet import column_letter
from app.surveys.questionnaire import RATINGS
from app.surveys.sheet_cells import LONGEST_LABEL, is_skipped, number_in, shortened, words_in
from app.surveys.sheet_labels import Labels, label_key, rival_labels
from app.surveys.sheet_table import Table, counts_up, find_table

MOST_COLUMNS = 200
MOST_STEPS = 11

_ABOUT_THE_RESPONDENT = re.compile(
    r"time ?stamp|marca (temporal|de tiempo)|date( ?time)?|time|fecha( y hora)?|hora"
    r"|(start|end|completion|last modified|submission|submitted|recorded) ?(time|date|on|at)"
    r"|(hora|fecha) de (inicio|fin|finalizacion|envio|la ultima modificacion)"
    r"|((response|respondent|participant|student|user) ?)?(id|number)|id de \w+"
    r"|response|respondent|participant|student|respuesta|encuestado|participante|estudiante|alumno"
    r"|n|no|num|numero|codigo|((full|first|last|user) ?)?name|nombres?( completo| de usuario)?|apellidos?"
    r"|e ?mail( address)?|(direccion de )?correo( electronico)?"
    r"|section|seccion|group|grupo|course|curso|term|semester|semestre|age|edad"
    r"|total( points| score)?|score|puntuacion|total de puntos|sum|suma|mean|average|promedio|media"
    r"|year( of study)?|ano|gender|genero|sex|sexo|institution|institucion|department|departamento"
    # What LimeSurvey, Qualtrics, SurveyMonkey, REDCap, KoboToolbox and the platforms add.
    r"|last ?page|ultima pagina"
    r"|((start|user) ?)?language|(idioma|lenguaje)( inicial| del usuario)?|seed|semilla|token"
    r"|submit ?date|date ?(stamp|started|submitted|last action)|ip ?addr(ess)?|direccion ip"
    r"|ref(errer)? ?url"
    r"|(interview|group|g\d+q\d+)\w*time\d*|(total|group|question) time\b.*"
    r"|tiempo (total|del? (grupo|(la )?pregunta)\b.*)|enviado( el)?|quiz feedback"
    r"|status|estado|response type|tipo de respuesta|progress|progreso|dura(tion|cion)( (in|en) \w+)?"
    r"|finished|finalizado|completed?|form \d+ complete|submitted|attempt|intento|n (in)?correct"
    r"|index|version"
    r"|recipient ?\w+( name)?|external ?(data )?reference|location ?l\w+itude|distribution ?channel"
    r"|q (recaptcha|relevantid|total)\w*|sc\d+"
    r"|.*\b(display order|(first|last) click|page submit|click count)\b.*"
    r"|(\w+ ){1,2}id|custom data( \d+)?|numero de respuesta|redcap .*"
)
# Headings that only their punctuation tells from an item's: a quiz's marks, and form tools' fields.
_ADDED_TO_AN_ITEM = re.compile(
    r"(Points|Feedback|Puntos|Comentarios)( -|:) .*|.* \[(Score|Feedback|Puntuación|Comentarios)\]"
    r"|\w+_(complete|timestamp|DO(_\w+)?)"
)
_COULD_BE_AN_ITEM = re.compile(
    "time|response|respuesta|course|curso|score|puntuacion|media|progress|progreso|duration|duracion|language"
)
_COMMENT_WORD = r"(comments?|comentarios?|suggestions?|sugerencias?|observaci(on|ones)|remarks?|notes?)"
_COMMENTS = re.compile(rf"(\w+ ){{0,2}}{_COMMENT_WORD}( optional| opcional| adicionales)?")
_OPEN_QUESTION = re.compile(
    rf"\b{_COMMENT_WORD}\b|^(\d+ )?(what|why|anything|que|por que|algo mas)\b|^feedback$"
)

_NO_ROWS = phrase("The sheet has headings but no responses.")
_TOO_WIDE = phrase("A sheet of responses can have at most {limit} columns.")
_NO_HEADING = phrase("stands under no heading")
_AT_CELL = phrase("Row {row}, column {column}: “{cell}” {fault}.")
_NOT_A_RATING = phrase("is not a rating, which is a whole number from 1 to 5")
_BACKWARDS = phrase("runs against the scale here, on which 1 is the lowest rating and 5 the highest")
_LONGER_SCALE = phrase(
    "would score the same as “{other}”, so the scale seems to have other steps than our five"
)


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    rows: Sequence[Row]
    labels: Labels = field(default_factory=dict)
    is_companion: bool = False
    # Some tools write several rows of headings. These stand over `heading`, from the top down.
    above: Sequence[str] = ()

    @property
    def headings(self) -> tuple[str, ...]:
        return (*self.above, self.heading)

    @cached_property
    def cells(self) -> list[str]:
        return [row.text(self.index) for row in self.rows]

    @cached_property
    def given(self) -> Counter[str]:
        """The cells that are not skipped."""
        return Counter(cell for cell in self.cells if not is_skipped(cell))

    @cached_property
    def key(self) -> str:
        return normalised_heading(self.heading)

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"{self.letter} ({shortened(self.heading)})" if self.heading else self.letter

    @cached_property
    def is_added(self) -> bool:
        """A form tool adds such a column beside an item, whose wording or number it may repeat."""
        return self.is_companion or any(_ADDED_TO_AN_ITEM.fullmatch(each[:500]) for each in self.headings)

    @cached_property
    def is_about_respondent(self) -> bool:
        if self.is_added or self.heading == "#":
            return True
        if _COULD_BE_AN_ITEM.fullmatch(self.key) and not counts_up(self.cells):
            given = [self._number(cell) for cell in self.cells if cell]
            return 2 * sum(number in RATINGS for number in given) <= len(given)
        is_serial = self.index == 0 and len(self.rows) > len(RATINGS) and counts_up(self.cells)
        if is_serial and not any(map(str.isdigit, self.key)):
            return True
        # LimeSurvey can head a column "lastpage. Last page".
        keys = {self.key, *(code[1] for each in self.headings if (code := re.match(r"([a-z]+)\. ", each)))}
        if self.above and " " not in self.above[0]:
            keys.add(normalised_heading(self.above[0]))  # A code, over its name in any language.
        return any(_ABOUT_THE_RESPONDENT.fullmatch(key[:200]) for key in keys)

    @property
    def asks_for_comment(self) -> bool:
        return bool(_OPEN_QUESTION.search(self.key))

    @cached_property
    def holds_ratings(self) -> bool:
        """Most of the cells decide, so that one bad cell is refused and does not hide the whole item."""
        if self.is_about_respondent or _COMMENTS.fullmatch(self.key):
            return False
        if not self.given:
            return not self.asks_for_comment
        known = sum(count for cell, count in self.given.items() if self._number(cell) is not None)
        is_scale = (
            self.has_few_labels and self.given.total() > len(self.given) and any(map(words_in, self.given))
        )
        return is_scale or 2 * known >= self.given.total()

    @property
    def has_few_labels(self) -> bool:
        is_short = all(len(cell) <= LONGEST_LABEL for cell in self.given)
        return (
            is_short
            and 0 < len(self.given) <= MOST_STEPS
            and not (self.asks_for_comment or self.is_about_respondent)
        )

    def ratings(self) -> list[int | None]:
        if fault := self.first_fault():
            raise self.refusal(*fault)
        known = {cell: self._number(cell) for cell in self.given}
        return [None if (number := known.get(cell)) is None else int(number) for cell in self.cells]

    def first_fault(self) -> tuple[Row, Text] | None:
        """The first cell that cannot be scored with certainty, and why."""
        cells = [cell for cell in self.given if label_key(cell) not in self.labels]
        for cell in cells:
            number, wording = number_in(cell), words_in(cell)
            if number is None or number not in RATINGS:
                return self.rows[self.cells.index(cell)], _NOT_A_RATING
            if wording and (number - 3) * (wording.rating - 3) < 0:
                return self.rows[self.cells.index(cell)], _BACKWARDS
        pair = rival_labels(cells)
        return pair and (self.rows[self.cells.index(pair[1])], _LONGER_SCALE.format(other=pair[0]))

    def refusal(self, row: Row, fault: Text) -> InputError:
        cell = shortened(row.text(self.index))
        return InputError(_AT_CELL.format(row=row.line, column=self.label, cell=cell, fault=fault))

    def _number(self, cell: str) -> float | None:
        return self.labels.get(label_key(cell), number_in(cell))


def find_columns(sheet: Sheet, labels: Labels | None = None) -> list[Column]:
    table = find_table(sheet.first_that(_holds_responses))
    if not table.rows:
        raise InputError(_NO_ROWS, "empty")
    width = max(len(row.cells) for row in (*table.headings, *table.rows))
    if width > MOST_COLUMNS:
        raise InputError(_TOO_WIDE.format(limit=MOST_COLUMNS), "too-large")
    check_shape(cells=width * len(table.rows))
    rows = _without_previews(table, width)
    companions = table.companions()
    columns = []
    for index in range(width):
        *above, heading = table.headings_of(index) or [""]
        column = Column(index, heading, rows, labels or {}, index in companions, above)
        if heading or any(column.cells):
            columns.append(column)
    if not table.headings:
        return columns
    for column in columns:
        if not column.heading and column.index > 0 and column.holds_ratings:
            raise column.refusal(next(row for row in rows if row.text(column.index)), _NO_HEADING)
    # A first column with no heading is a row label.
    return [column for column in columns if column.heading or column.index > 0]


def labelled_columns(columns: Sequence[Column], shared_only: bool = False) -> list[Column]:
    """Finds columns that may be ratings in unknown words: a few labels, which recur there or in others."""
    few = [column for column in columns if column.has_few_labels and not column.holds_ratings]
    uses = Counter(label for column in few for label in column.given)
    return [
        column
        for column in few
        if any(uses[label] > 1 or (count > 1 and not shared_only) for label, count in column.given.items())
    ]


def _holds_responses(sheet: Sheet) -> bool:
    """Unlike notes, responses fill a few rows of several cells, some of which are ratings or recur."""
    rows = [cells for row in sheet.rows[:50] if len(cells := list(filter(None, row.texts()))) > 1]
    seen = Counter(cell for cells in rows for cell in cells)
    return sum(any(seen[cell] > 1 or number_in(cell) in RATINGS for cell in cells) for cells in rows) > 1


def _without_previews(table: Table, width: int) -> list[Row]:
    """Qualtrics exports its author's own trial runs among the responses."""
    channels = [index for index in range(width) if "DistributionChannel" in table.headings_of(index)]
    real = [
        row for row in table.rows if not any(row.text(index) in ("preview", "test") for index in channels)
    ]
    return real or table.rows
