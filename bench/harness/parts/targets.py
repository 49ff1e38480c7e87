"""The project's speed targets, each as a ratio within this run."""
import re
import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ..failures import CannotRun, NoFigure
from ..lab import Lab, Peer, Solved
from ..machine import cores
from ..peers import gradient, water
from ..problem_files import bytes_of
from ..problems import Case
from ..processes import ROOT
from ..report import Report, figure, megabytes, percent

MEMORY_BYTES = 3e9
# Leaves the JVM room for itself within MEMORY_BYTES.
CAPPED_HEAP = "2600m"


@dataclass(frozen=True)
class Goal:
    relation: str
    limit: float
    unit: str = ""

    def is_met(self, measured: float) -> bool:
        return measured >= self.limit if self.relation == "at least" else measured <= self.limit


class Scorecard:
    def __init__(self, report: Report) -> None:
        self._report = report
        report.table("what", "target", "measured", "verdict", "from")

    def add(self, what: str, goal: Goal, measure: Callable[[], tuple[float, str]]) -> None:
        """`measure` gives the figure, and what it was formed from."""
        target = f"{goal.relation} {goal.limit:,.4g}{goal.unit}"
        try:
            measured, source = measure()
        except NoFigure as reason:
            self._report.row(what, target, "", "**not measured**", self._report.explain(reason))
        else:
            verdict = "met" if goal.is_met(measured) else "**missed**"
            self._report.row(what, target, figure(measured) + goal.unit, verdict, source)


def measure(lab: Lab, report: Report) -> None:
    card = Scorecard(report)
    _against_projected_gradient(lab, card, Case("sum", lab.sizes.million), 1 / 3, 0.1)
    _against_projected_gradient(lab, card, Case("coverage", lab.sizes.hundred_thousand), 1, 5)
    _against_the_best_peers(lab, card)
    _largest(lab, card)
    for family, ladder in lab.sizes.ladders.items():
        _growth(lab, card, Case(family, ladder[-2]), Case(family, ladder[-1]))
    _against_eager(lab, card)
    _on_opencl(lab, card)
    _guesses(lab, card)
    card.add("the README's first example, whole process", Goal("under", 0.7, " s"), lambda: _first_example(lab))


def _named(case: Case) -> str:
    return f"{case}, n = {case.size:,}"


def _ratio(above: float, below: float, unit: str) -> tuple[float, str]:
    return above / below, f"{figure(above)} / {figure(below)} {unit}"


def _against_projected_gradient(lab: Lab, card: Scorecard, case: Case, share: float, gap_percent: float) -> None:
    def time() -> tuple[float, str]:
        ours, theirs = lab.solve(case), lab.peer(case, gradient.projected_gradient_bisecting)
        ratio, source = _ratio(ours.seconds, theirs.seconds, "s")
        stopped = ", where the peer was stopped" if theirs.cut_short else ""
        brent = lab.peer(case, gradient.projected_gradient).seconds
        return ratio, f"{source}{stopped}; projecting by Brent's method it takes {figure(brent)} s"

    def gap() -> tuple[float, str]:
        ours, theirs = lab.solve(case), lab.peer(case, gradient.projected_gradient_bisecting)
        return 100 * ours.gap, f"projected gradient reaches {theirs.value / ours.bound:.1%} of the bound"

    card.add(f"{_named(case)}: time / projected gradient's", Goal("at most", share), time)
    card.add(f"{_named(case)}: proven gap", Goal("at most", gap_percent, "%"), gap)


def _against_the_best_peers(lab: Lab, card: Scorecard) -> None:
    def add(what: str, case: Case, solve: Callable[[Case], Solved], method: Peer) -> None:
        def time() -> tuple[float, str]:
            theirs = lab.peer(case, method)
            ratio, source = _ratio(solve(case).seconds, theirs.seconds, "s")
            return ratio, source + (", where the peer was stopped" if theirs.cut_short else "")

        card.add(f"{_named(case)}: {what}", Goal("at most", 1), time)

    add("time once compiled / water-filling's", Case("sum", lab.sizes.million), lab.compiled, water.water_filling)
    for family in ("sum", "coverage"):
        case = Case(family, lab.sizes.million, "concave")
        add("time / projected gradient's, by Brent's method", case, lab.solve, gradient.projected_gradient)


def _largest(lab: Lab, card: Scorecard) -> None:
    case = Case("coverage", lab.sizes.million)
    within = Goal("at most", MEMORY_BYTES / 1e9, " GB")

    def memory(heap: str) -> tuple[float, str]:
        run = lab.solve(case, heap=heap)
        return run.peak_bytes / 1e9, f"solved in {figure(run.seconds)} s, gap {percent(run.gap)}"

    def reading() -> tuple[float, str]:
        return lab.solve(case).read_bytes_per_second / 1e6, f"{megabytes(bytes_of(lab.file(case)))} MB of CSV"

    card.add(f"{_named(case)}: peak memory", within, lambda: memory(""))
    # Left to itself the JVM takes more than it needs. A failure of the first run is in the row above.
    with suppress(NoFigure):
        if lab.solve(case).peak_bytes > MEMORY_BYTES:
            card.add(f"{_named(case)}: peak memory with `-Xmx{CAPPED_HEAP}`", within, lambda: memory(CAPPED_HEAP))
    card.add(f"{_named(case)}: reading", Goal("at least", 100, " MB/s"), reading)


def _growth(lab: Lab, card: Scorecard, small: Case, large: Case) -> None:
    what = f"{large}, n = {large.size:,} / n = {small.size:,}"
    card.add(
        f"{what}: time", Goal("at most", 13), lambda: _ratio(lab.solve(large).seconds, lab.solve(small).seconds, "s")
    )
    card.add(
        f"{what}: memory",
        Goal("at most", 11),
        lambda: _ratio(lab.solve(large).peak_bytes / 1e6, lab.solve(small).peak_bytes / 1e6, "MB"),
    )


def _against_eager(lab: Lab, card: Scorecard) -> None:
    case = Case("coverage", lab.sizes.thousand)

    def speed_up() -> tuple[float, str]:
        eager, auto = lab.ascent(case, "incremental"), lab.ascent(case, "auto")
        ratio, source = _ratio(eager["compiled"], auto["compiled"], "s")
        return ratio, f"{source} once compiled; {figure(eager['first'] / auto['first'])} times in a fresh JVM"

    card.add(f"{_named(case)}: eager transcription's time / `auto`'s ascent", Goal("at least", 1000), speed_up)


def _on_opencl(lab: Lab, card: Scorecard) -> None:
    case = Case("coverage", lab.sizes.hundred_thousand)
    flags = (*lab.opencl_flags, "--precision", "double")
    card.add(
        f"{_named(case)}: time on OpenCL double / on the CPU",
        Goal("at most", 1.5),
        lambda: _ratio(lab.solve(case, *flags).seconds, lab.solve(case).seconds, "s"),
    )


def _guesses(lab: Lab, card: Scorecard) -> None:
    case = Case("coverage", lab.sizes.guessed)

    def seconds(threads: int) -> float:
        return lab.solve(case, "--algorithm", "ca++", "--epsilon", "0.1", "--threads", str(threads)).seconds

    what = f"`ca++`, {_named(case)}"
    card.add(f"{what}: time on one thread / on two", Goal("at least", 1.8), lambda: _ratio(seconds(1), seconds(2), "s"))
    card.add(
        f"{what}: the same once compiled",
        Goal("at least", 1.8),
        lambda: _ratio(lab.ascent(case, "guesses-on-1")["compiled"], lab.ascent(case, "guesses-on-2")["compiled"], "s"),
    )
    card.add(
        f"{what}: time without its bounds / with them",
        Goal("at least", 10),
        lambda: _ratio(lab.ascent(case, "unpruned-guesses")["first"], seconds(cores()), "s"),
    )


def _first_example(lab: Lab) -> tuple[float, str]:
    found = re.search(r"^\./subascent .*", (ROOT / "README.md").read_text(), re.MULTILINE)
    if found is None:
        raise CannotRun("the README has no ./subascent command")
    command = shlex.split(found[0], comments=True)
    runs = lab.repeat(lambda: lab.processes.run(command, lab.sizes.process_seconds))
    return runs[len(runs) // 2].seconds, f"`{shlex.join(command)}`"
