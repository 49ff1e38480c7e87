"""subascent beside SciPy and the usual gradient methods, on the same problems."""
import math
from collections.abc import Iterator

from ..failures import CannotRun, NoFigure
from ..lab import OVERSPEND, Lab, Peer, PeerRun, Solved
from ..peers import gradient, integer
from ..peers.objective import Objective
from ..plots import Panel, plot
from ..problems import FAMILIES, Case
from ..report import Report, figure
from ..sizes import Sizes, scaled

# Values this close count as equal: it is the gap at which subascent and HiGHS stop.
TIE = 1e-4

SCALABLE: dict[str, Peer] = {"projected gradient": gradient.projected_gradient, "Frank-Wolfe": gradient.frank_wolfe}
# SLSQP's time grows with the cube of n.
SMOOTH: dict[str, Peer] = {"SLSQP": gradient.slsqp, "SLSQP, 10 starts": gradient.slsqp_restarted, **SCALABLE}


def measure(lab: Lab, report: Report) -> None:
    panel = Panel("peer's time / subascent's time", "peer's value / subascent's value", "linear", joined=False)
    report.paragraph(
        "Each cell gives the value as a share of subascent's proven bound, and the seconds. A peer is in **bold** where"
        " it wins: it finds more value, or as much (within 0.01%) sooner."
        f" A star marks a peer stopped after {lab.sizes.peer_seconds:g} s."
    )
    for peers, cases in _contests(lab.sizes):
        report.table("problem", "n", "subascent", *peers)
        for case in cases:
            with report.attempt(str(case), f"{case.size:,}") as row:
                ours = _checked(lab, case)
                cells = [f"{ours.value / ours.bound:.2%}, {figure(ours.seconds)} s"]
                for name, method in peers.items():
                    try:
                        theirs = lab.peer(case, method)
                        cells.append(compare(theirs, ours))
                        panel.add(name, theirs.seconds / ours.seconds, theirs.value / ours.value)
                    except NoFigure as reason:
                        cells.append(report.explain(reason))
                row(*cells)
    plot(lab.processes, report, "Each peer's value and time on each problem, relative to subascent", panel)


def _contests(sizes: Sizes) -> Iterator[tuple[dict[str, Peer], list[Case]]]:
    # With concave curves these problems are convex, which is the gradient methods' home ground.
    convex = ("sum", "coverage")
    yield SMOOTH, [
        *(Case(family, sizes.small) for family in FAMILIES),
        *(Case(family, sizes.small, "concave") for family in convex),
    ]
    yield SCALABLE, [
        *(Case(family, scaled(family, sizes.medium)) for family in FAMILIES),
        *(Case(family, sizes.medium, "concave") for family in convex),
        Case("coverage", sizes.hundred_thousand),
        Case("sum", sizes.million),
    ]
    yield {"HiGHS": integer.highs}, [
        Case("sum", sizes.small, "all or nothing"),
        Case("sum", sizes.medium, "all or nothing"),
        Case("sum", sizes.thousand, "all or nothing, correlated"),
        Case("concave", sizes.small, "all or nothing"),
        Case("concave", sizes.thousand, "all or nothing"),
    ]


def _checked(lab: Lab, case: Case) -> Solved:
    """The comparison is void unless both sides maximize the same function."""
    ours = lab.solve(case)
    again = Objective(lab.problem(case)).value_at(ours.amounts)
    if not math.isclose(again, ours.value, rel_tol=1e-9):
        raise CannotRun(f"subascent values its plan at {ours.value}, but the peers' objective at {again}")
    return ours


def compare(theirs: PeerRun, ours: Solved) -> str:
    if theirs.value > ours.bound * (1 + OVERSPEND):
        raise CannotRun(f"the peer's value {theirs.value} is above the proven bound {ours.bound}")
    cell = f"{theirs.value / ours.bound:.2%}, {figure(theirs.seconds)} s" + ("\\*" if theirs.cut_short else "")
    lead = theirs.value / ours.value - 1
    return f"**{cell}**" if lead > TIE or (lead >= -TIE and theirs.seconds < ours.seconds) else cell
