"""The one exception of the package."""


class Error(ValueError):
    """A refusal. Its message says what is wrong, and what to do.

    Attributes:
        code: The kind, such as "bad-scenario", "stranded" or "invalid-schedule".
        place: Where the fault is, such as "scenario, traffic, row 2". It counts from 1.
    """

    def __init__(self, message: str, code: str, place: str) -> None:
        super().__init__(message, code, place)
        self.code, self.place = code, place

    def __str__(self) -> str:
        return str(self.args[0])
