"""The bundled usability survey, and the published means that stand beside a course's own."""

import tomllib
from dataclasses import dataclass
from functools import cache

from app.bundled import bundled_folder
from app.language import Text, phrase
from app.surveys.questionnaire import Item, Questionnaire, build_questionnaire

STUDY = phrase(
    "González, Estrada and Roldán (2016): a different study, of another app and with different wording."
)


@dataclass(frozen=True)
class BundledSurvey:
    title: Text
    questionnaire: Questionnaire
    published_means: dict[Text, float]


@cache
def usability_survey() -> BundledSurvey:
    data = tomllib.loads((bundled_folder("seed") / "surveys" / "usability.toml").read_text(encoding="utf-8"))
    items = (item for section in data["sections"] for item in section["items"])
    means = {Text(**item["text"]): item["published_mean"] for item in items if "published_mean" in item}
    return BundledSurvey(Text(**data["title"]), build_questionnaire(data["sections"]), means)


def published_mean(item: Item) -> float | None:
    """Only a bundled item that an instructor has left as it was has a published mean."""
    return None if item.reverse else usability_survey().published_means.get(item.text)
