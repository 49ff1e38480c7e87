"""The few comparisons that the README quotes."""
from ..lab import Lab
from ..problems import Case
from ..report import Report
from . import peers


def measure(lab: Lab, report: Report) -> None:
    sizes = lab.sizes
    peers.explain_cells(lab, report)
    sums = [Case("sum", sizes.million), Case("sum", sizes.million, "concave")]
    peers.contest(lab, report, peers.WATER_FILLING | peers.PROJECTED_GRADIENT, sums, once_compiled=True)
    coverages = [Case("coverage", sizes.hundred_thousand), Case("coverage", sizes.million, "concave")]
    peers.contest(lab, report, peers.PROJECTED_GRADIENT, coverages)
