"""The error that bad input raises, wherever it came from."""

from app.language import Language, Text


class InputError(ValueError):
    """Carries a stable code for programs and a sentence for people."""

    def __init__(self, message: Text, code: str = "invalid") -> None:
        super().__init__(message.en)
        self.message = message
        self.code = code

    def as_json(self, language: Language = "en") -> dict[str, dict[str, str]]:
        return {"error": {"code": self.code, "message": self.message.to(language)}}
