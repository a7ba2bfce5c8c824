"""Errors that a user reads. Each turns into text in the language current when it is shown."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.text.language import Message

Place = tuple[str | int, ...]
"""The keys and indices that lead from the project to a value."""

_MOST_PROBLEMS_SHOWN = 12


class BermaError(Exception):
    """A fault with a cause that the user can act on; shown without a traceback."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return str(self.message)


class CheckError(BermaError):
    """A check cannot be computed from its inputs."""


class Cancelled(Exception):
    """The user stopped a long calculation."""


@dataclass(frozen=True)
class Problem:
    """One refused value."""

    message: Message
    place: Place = ()
    owner: str = ""
    """The name of the soil, section or check that holds the value."""

    def __str__(self) -> str:
        path = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self.place).lstrip(".")
        where = f"{path} («{self.owner}»)" if self.owner else path
        return f"{where}: {self.message}" if where else str(self.message)


class InputError(BermaError):
    """Input is refused: a file, a form or an imported table."""

    def __init__(self, problems: Message | Sequence[Problem], source: str = "") -> None:
        self.problems = (Problem(problems),) if isinstance(problems, Message) else tuple(problems)
        self.source = source
        super().__init__(self.problems[0].message)
        self.args = (self.problems, source)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_MOST_PROBLEMS_SHOWN]]
        if (rest := len(self.problems) - len(lines)) > 0:
            lines.append(str(Message("More problems: {count}", count=rest)))
        return "\n".join(f"{self.source}: {line}" if self.source else line for line in lines)
