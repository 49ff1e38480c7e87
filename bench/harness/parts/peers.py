"""subascent beside water-filling, SciPy and the usual gradient methods, on the same problems."""
import math
from collections.abc import Iterator, Sequence

from ..failures import CannotRun, NoFigure
from ..lab import OVERSPEND, Lab, Peer, PeerRun, Solved
from ..peers import gradient, integer, water
from ..peers.objective import Objective
from ..plots import Panel, plot
from ..problems import FAMILIES, Case, Curves
from ..report import Report, figure
from ..sizes import Sizes, scaled

# Values this close count as equal: it is the gap at which subascent and HiGHS stop.
TIE = 1e-4
# With concave curves `sum` and `coverage` are convex problems, which are the gradient methods' home ground.
SMOOTH_CURVES: tuple[Curves, ...] = ("S-shaped", "concave")

WATER_FILLING: dict[str, Peer] = {"water-filling": water.water_filling}
PROJECTED_GRADIENT: dict[str, Peer] = {"projected gradient": gradient.projected_gradient}
SCALABLE: dict[str, Peer] = {**PROJECTED_GRADIENT, "Frank-Wolfe": gradient.frank_wolfe}
# SLSQP's time grows with the cube of n.
SMOOTH: dict[str, Peer] = {"SLSQP": gradient.slsqp, "SLSQP, 10 starts": gradient.slsqp_restarted, **SCALABLE}


def measure(lab: Lab, report: Report) -> None:
    panel = Panel("peer's time / subascent's time", "peer's value / subascent's value", "linear", joined=False)
    explain_cells(lab, report)
    sums = [Case("sum", size, curves) for size in (lab.sizes.medium, lab.sizes.million) for curves in SMOOTH_CURVES]
    contest(lab, report, WATER_FILLING | SCALABLE, sums, panel, once_compiled=True)
    for peers, cases in _contests(lab.sizes):
        contest(lab, report, peers, cases, panel)
    plot(lab.processes, report, "Each peer's value and time on each problem, relative to subascent", panel)


def explain_cells(lab: Lab, report: Report) -> None:
    report.paragraph(
        "Each cell gives the value as a share of subascent's proven bound, and the seconds. The fastest peer comes"
        " first. A peer is in **bold** where it beats subascent in a fresh JVM: it finds more value, or as much"
        f" (within 0.01%) sooner. A star marks a peer stopped after {lab.sizes.peer_seconds:g} s."
    )


def contest(
    lab: Lab,
    report: Report,
    peers: dict[str, Peer],
    cases: Sequence[Case],
    panel: Panel | None = None,
    once_compiled: bool = False,
) -> None:
    """Adds one table, with a row for each case."""
    names = fastest_first({name: [_seconds(lab, case, method) for case in cases] for name, method in peers.items()})
    report.table("problem", "n", "subascent", *(["subascent, once compiled"] if once_compiled else []), *names)
    for case in cases:
        with report.attempt(str(case), f"{case.size:,}") as row:
            ours = _checked(lab, case)
            runs = [ours, lab.compiled(case)] if once_compiled else [ours]
            cells = [f"{run.value / run.bound:.2%}, {figure(run.seconds)} s" for run in runs]
            for name in names:
                try:
                    theirs = lab.peer(case, peers[name])
                    cells.append(compare(theirs, ours))
                    if panel is not None:
                        panel.add(name, theirs.seconds / ours.seconds, theirs.value / ours.value)
                except NoFigure as reason:
                    cells.append(report.explain(reason))
            row(*cells)


def fastest_first(seconds: dict[str, list[float]]) -> list[str]:
    """By the geometric mean of each peer's times, so that the largest problem does not decide alone."""
    return sorted(seconds, key=lambda name: sum(map(math.log, seconds[name])))


def _seconds(lab: Lab, case: Case, method: Peer) -> float:
    try:
        return lab.peer(case, method).seconds
    except NoFigure:
        # Its cell gives the reason.
        return math.inf


def _contests(sizes: Sizes) -> Iterator[tuple[dict[str, Peer], list[Case]]]:
    others = [family for family in FAMILIES if family != "sum"]
    yield SCALABLE, [
        *(Case(family, scaled(family, sizes.medium)) for family in others),
        Case("coverage", sizes.medium, "concave"),
        Case("coverage", sizes.hundred_thousand),
    ]
    yield PROJECTED_GRADIENT, [Case("coverage", sizes.million, "concave")]
    yield WATER_FILLING | SMOOTH, [Case("sum", sizes.small, curves) for curves in SMOOTH_CURVES]
    yield SMOOTH, [*(Case(family, sizes.small) for family in others), Case("coverage", sizes.small, "concave")]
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
