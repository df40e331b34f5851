"""The errors that a user can mend. Any other exception is a fault of the product."""

from os import PathLike


class TarifwerkError(Exception):
    """A request that cannot be met. The message is fit to show as it is."""


class InputError(TarifwerkError):
    """A file that cannot be used, and why."""

    def __init__(self, file: str | PathLike[str], cause: str) -> None:
        # Both go to the base class so that the error survives pickling between workers.
        super().__init__(str(file), cause)
        self.file = str(file)
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}"
