"""One thing that a script does, and where in its file that is written."""

from typing import NamedTuple, Self

from msgspec import Struct, field

from wise_shell.text.folding import plain_typography


class Origin(NamedTuple):
    """A step's text, from `offset` on, starts at this line and column of the file."""

    offset: int
    line: int
    column: int


class Step(Struct):
    """A command, or the search that makes set `number` of the strategy."""

    text: str = ""
    origins: list[Origin] = field(default_factory=list)
    number: int | None = None
    # What to tell the user before the step runs, and why it cannot run at all.
    note: str = ""
    fault: str = ""
    # The count of hits that was printed beside it.
    published: int | None = None

    @classmethod
    def at(cls, line: int, text: str) -> Self:
        """A step that is one whole line of its file."""
        return cls(text, [Origin(0, line, 1)])

    def extend(self, text: str, line: int, column: int) -> None:
        """Add text from a line of the file. A suffix that was wrapped stays hard against what it follows."""
        if self.text and not text.startswith((".", ":", "/")):
            self.text += " "
        self.origins.append(Origin(len(self.text), line, column))
        self.text += text

    def place(self, column: int) -> str:
        """`line:column` in the file, for a column of the text. Column 0 stands for the step as a whole."""
        offset = max(column - 1, 0)
        origin = max(origin for origin in self.origins if origin.offset <= offset)
        return f"{origin.line}:{max(origin.column + offset - origin.offset, 1)}"


def is_comment(line: str) -> bool:
    stripped = plain_typography(line).strip()
    return stripped in ("", "#") or stripped.startswith("# ")


def is_command(line: str) -> bool:
    return line.lstrip().startswith("/")
