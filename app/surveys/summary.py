"""What a set of responses says, by item, by section and as a whole."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.surveys import statistics
from app.surveys.questionnaire import RATINGS, Item, Kind, Questionnaire, Response, Scoring, Section
from app.surveys.statistics import Estimate, Reliability, Scores


@dataclass(frozen=True)
class ItemSummary:
    item: Item
    estimate: Estimate  # After reversing. Only its n, unless the item is a rating.
    counts: Sequence[int] = ()  # Of each rating or option, as it was given.
    comments: Sequence[str] = ()  # In alphabetical order, which ties none to another item's.


@dataclass(frozen=True)
class Scale:
    """Rating items taken together."""

    estimate: Estimate
    reliability: Reliability


@dataclass(frozen=True)
class SectionSummary:
    section: Section
    items: Sequence[ItemSummary]
    scale: Scale | None


@dataclass(frozen=True)
class Summary:
    responses: int
    sections: Sequence[SectionSummary]
    scale: Scale | None
    sus: Estimate | None

    @property
    def items(self) -> list[ItemSummary]:
        return [item for section in self.sections for item in section.items]


def summarise(questionnaire: Questionnaire, responses: Sequence[Response]) -> Summary:
    scores = {
        item.number: _scores(item, responses) for item in questionnaire.items if item.kind is Kind.RATING
    }

    def scale(items: Sequence[Item]) -> Scale | None:
        columns = [scores[item.number] for item in items if item.number in scores]
        if not columns:
            return None
        table = np.column_stack(columns)
        return Scale(statistics.estimate(statistics.respondent_means(table)), statistics.reliability(table))

    sections = [
        SectionSummary(
            section,
            [_item_summary(item, responses, scores.get(item.number)) for item in section.items],
            scale(section.items),
        )
        for section in questionnaire.sections
    ]
    sus = None
    if questionnaire.scoring is Scoring.SUS:
        sus = statistics.estimate(statistics.sus_scores(np.column_stack(list(scores.values()))))
    return Summary(len(responses), sections, scale(questionnaire.items), sus)


def _scores(item: Item, responses: Sequence[Response]) -> Scores:
    ratings = np.array([response[item.number - 1] for response in responses], dtype=float)
    return RATINGS[0] + RATINGS[-1] - ratings if item.reverse else ratings


def _item_summary(item: Item, responses: Sequence[Response], scores: Scores | None) -> ItemSummary:
    given = [answer for response in responses if (answer := response[item.number - 1]) is not None]
    if item.kind is Kind.TEXT:
        comments = sorted(map(str, given), key=lambda text: (text.casefold(), text))
        return ItemSummary(item, Estimate(len(given)), comments=comments)
    tally = Counter(given)
    counts = [tally[value] for value in range(1, len(item.options or RATINGS) + 1)]
    return ItemSummary(item, Estimate(len(given)) if scores is None else statistics.estimate(scores), counts)
