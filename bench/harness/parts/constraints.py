"""Solves with constraints beside the budget, against the same solves without them, and against SLSQP."""

import json
import math
import time
from pathlib import Path

from .. import problem_files
from ..failures import CannotRun
from ..lab import Lab, Solved
from ..peers import groups
from ..peers.groups import Grouped
from ..peers.objective import Objective
from ..problem_files import Column
from ..problems import Case
from ..report import Report, figure, percent

TOLERANCE = 1e-9


def measure(lab: Lab, report: Report) -> None:
    report.paragraph("SLSQP's value is a share of subascent's proven bound. It runs on the small problems only.")
    report.table(
        "problem", "n", "constraints", "proven gap", "subascent, s", "without constraints, s", "SLSQP", "SLSQP, s"
    )
    sizes = lab.sizes
    cases = [Case("sum", size) for size in (sizes.few, sizes.small, sizes.hundred_thousand)]
    cases += [Case("coverage", size) for size in (sizes.small, sizes.medium)]
    for case in dict.fromkeys(cases):
        with report.attempt(str(case), f"{case.size:,}") as row:
            row(*_compare(lab, case))


def _compare(lab: Lab, case: Case) -> list[str]:
    grouped = groups.generate(case, lab.seed)
    objective = Objective(grouped.problem)
    folder = lab.scratch / f"groups-{case.family}-{case.size}"
    ours = _solve(lab, _write(grouped, folder))
    free = _solve(lab, problem_files.write(grouped.problem, folder / "free"))
    if not math.isclose(objective.value_at(ours.amounts), ours.value, rel_tol=TOLERANCE):
        raise CannotRun("the peer's objective gives subascent's plan another value")
    if grouped.fill(ours.amounts).max() > 1 + TOLERANCE:
        raise CannotRun("subascent's plan misses a constraint")
    cells = [f"{grouped.count:,}", percent(ours.gap), figure(ours.seconds), figure(free.seconds)]
    if case.size > lab.sizes.small:
        return cells
    start = time.perf_counter()
    theirs = groups.slsqp(grouped)
    seconds = figure(time.perf_counter() - start)
    if grouped.fill(theirs).max() > 1 + TOLERANCE:
        return [*cells, "misses a constraint", seconds]
    if objective.value_at(theirs) > ours.bound:
        raise CannotRun("SLSQP's plan is worth more than the proven bound")
    return [*cells, f"{objective.value_at(theirs) / ours.bound:.2%}", seconds]


def _solve(lab: Lab, file: Path) -> Solved:
    runs = lab.repeat(lambda: lab.solve_file(file, ("--backend", "cpu")))
    return runs[len(runs) // 2]


def _write(grouped: Grouped, folder: Path) -> Path:
    own = {
        "region": Column(grouped.region, prefix="r"),
        "channel": Column(grouped.channel, prefix="c"),
        "carbon": Column(grouped.carbon, 3),
    }
    file = problem_files.write(grouped.problem, folder, own)
    (folder / "constraints.csv").write_text(
        "where,use,max,min share,max share\n"
        f"region=*,,,,{grouped.region_share}\n"
        f"channel=*,,,{grouped.channel_share},\n"
        f",carbon,{grouped.most_carbon},,\n"
    )
    file.write_text(json.dumps({**json.loads(file.read_text()), "constraints": "constraints.csv"}))
    return file
