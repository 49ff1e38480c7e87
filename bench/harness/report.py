"""One part's Markdown, saved after every row so that a run cut short loses nothing."""
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from .failures import CannotRun, NoFigure


class Report:
    def __init__(self, path: Path, title: str, setting: str) -> None:
        self.path = path
        self.faults: list[str] = []
        self._lines = [f"## {title}", "", setting]
        self._columns = 0

    def paragraph(self, text: str) -> None:
        self._add("", text)

    def table(self, *headings: str) -> None:
        self._columns = len(headings)
        self._add("", _line(headings), "|" + "---|" * len(headings))

    def row(self, *cells: str) -> None:
        self._add(_line([*cells, *[""] * (self._columns - len(cells))]))

    @contextmanager
    def attempt(self, *labels: str) -> Iterator[Callable[..., None]]:
        """Gives a function that adds a row after these labels. If there is no figure, the row holds the reason."""
        try:
            yield lambda *cells: self.row(*labels, *cells)
        except NoFigure as reason:
            self.row(*labels, self.explain(reason))

    def explain(self, reason: NoFigure) -> str:
        if isinstance(reason, CannotRun):
            self.faults.append(str(reason))
        return str(reason)

    def _add(self, *lines: str) -> None:
        self._lines += lines
        self.path.write_text("\n".join(self._lines) + "\n")
        print(*lines, sep="\n", file=sys.stderr, flush=True)


def _line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def figure(number: float) -> str:
    """Three significant digits or all the whole ones, and never an exponent."""
    exponent = int(f"{number:.2e}".partition("e")[2] or 0)
    return f"{number:,.{max(0, 2 - exponent)}f}"


def percent(share: float) -> str:
    return f"{100 * share:.3f}%"


def megabytes(count: float) -> str:
    return figure(count / 1e6)
