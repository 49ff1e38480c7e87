"""Describes plots, and has draw.py draw them."""
import json
import sys
from dataclasses import asdict, dataclass, field

from .failures import CannotRun, NoFigure
from .processes import HERE, Processes
from .report import Report

DRAWING_SECONDS = 300
# Debian installs Matplotlib for its own Python, which need not be the one with the newest NumPy for the peers.
PYTHONS = (sys.executable, "/usr/bin/python3")


@dataclass(frozen=True)
class Panel:
    """The x axis is logarithmic."""

    x_label: str
    y_label: str
    y_scale: str
    joined: bool
    series: dict[str, list[tuple[float, float]]] = field(default_factory=dict)

    def add(self, label: str, x: float, y: float) -> None:
        self.series.setdefault(label, []).append((x, y))


def plot(processes: Processes, report: Report, description: str, *panels: Panel) -> None:
    points = report.path.with_suffix(".json")
    points.write_text(json.dumps([asdict(panel) for panel in panels]))
    picture = report.path.with_suffix(".svg")
    reasons: list[NoFigure] = []
    for python in PYTHONS:
        try:
            processes.run([python, "-I", HERE / "draw.py", points, picture], DRAWING_SECONDS)
        except NoFigure as reason:
            reasons.append(reason)
        else:
            report.paragraph(f"![{description}]({picture.name})")
            return
    report.paragraph(f"The plot {report.explain(CannotRun(reasons[0].args[0]))}.")
