"""Takes each measurement once per run, so that the targets rest on the very figures that the other parts show."""
import json
import math
import os
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import median
from typing import Protocol, TypeVar, cast

import numpy as np

from . import problem_files
from .failures import CannotRun, NoFigure
from .jvm import Jvm
from .peers.objective import Objective
from .problems import Case, Problem, Reals, generate
from .processes import ROOT, Processes
from .sizes import Sizes

LAUNCHER = ROOT / "subascent"
# Repeats end once they have taken this long together.
REPEAT_SECONDS = 1.5
# Solvers meet the budget only within their own tolerance.
OVERSPEND = 1e-6

Peer = Callable[[Problem, float], Reals]


class Timed(Protocol):
    @property
    def seconds(self) -> float:
        ...


Measured = TypeVar("Measured")
Repeated = TypeVar("Repeated", bound=Timed)


@dataclass(frozen=True)
class Solved:
    """A run of the command line."""

    seconds: float
    value: float
    bound: float
    gap: float
    read_bytes_per_second: float
    peak_bytes: float
    amounts: Reals
    launches: int = 0
    kernel_seconds: float = 0
    stage_seconds: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class PeerRun:
    seconds: float
    value: float
    cut_short: bool


class Lab:
    def __init__(self, processes: Processes, sizes: Sizes, scratch: Path, seed: int, device: int | None) -> None:
        self.processes = processes
        self.sizes = sizes
        self.jvm = Jvm(processes, sizes, scratch)
        self.opencl_flags = ("--backend", "opencl") + (() if device is None else ("--device", str(device)))
        # For the Java side, where -1 leaves the choice to subascent.
        self.device = -1 if device is None else device
        self.scratch = scratch
        self.seed = seed
        self._known: dict[Hashable, object] = {}

    def problem(self, case: Case) -> Problem:
        return generate(case, self.seed)

    def file(self, case: Case) -> Path:
        def write() -> Path:
            name = f"{case.family}-{case.size}-{case.curves}".replace(",", "").replace(" ", "-")
            return problem_files.write(self.problem(case), self.scratch / name)

        return self._once(("file", case), write)

    def solve(self, case: Case, *flags: str, heap: str = "") -> Solved:
        """A default run on the CPU, unless the flags name another back end."""
        chosen = flags if "--backend" in flags else ("--backend", "cpu", *flags)

        def measure() -> Solved:
            file = self.file(case)
            if "opencl" in flags:
                # The driver compiles the kernels on first use, and keeps them.
                self.solve_file(file, chosen, heap)
            runs = self.repeat(lambda: self.solve_file(file, chosen, heap))
            return replace(runs[len(runs) // 2], peak_bytes=median(run.peak_bytes for run in runs))

        return self._once(("solve", case, chosen, heap), measure)

    def solve_file(self, file: Path, flags: tuple[str, ...], heap: str = "") -> Solved:
        answer = self.scratch / "result.json"
        environment = {"JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} -Xmx{heap}"} if heap else {}
        command: list[str | Path] = [LAUNCHER, "solve", file, "--json", answer, *flags]
        finished = self.processes.run(command, self.sizes.process_seconds, environment)
        result = json.loads(answer.read_text())
        asked = flags[flags.index("--backend") + 1]
        if result["backend"] != asked:
            raise CannotRun(f"asked for {asked}, but {result['backend']} ran")
        return Solved(
            seconds=result["seconds"]["solve"],
            value=result["value"],
            bound=result["upperBound"],
            gap=result["gap"],
            read_bytes_per_second=problem_files.bytes_of(file) / result["seconds"]["read"],
            peak_bytes=finished.peak_bytes,
            amounts=np.array([item.get("periods", item["x"]) for item in result["allocation"]]),
            launches=result["launches"],
            kernel_seconds=result["seconds"]["kernels"],
            stage_seconds=result["seconds"]["stages"],
        )

    def peer(self, case: Case, method: Peer) -> PeerRun:
        """Times a peer from the problem's arrays to its plan, as `seconds.solve` does subascent."""

        def run(problem: Problem, objective: Objective) -> PeerRun:
            start = time.perf_counter()
            amounts = method(problem, start + self.sizes.peer_seconds)
            seconds = time.perf_counter() - start
            if not problem.cost @ amounts <= problem.budget * (1 + OVERSPEND):
                raise CannotRun("the peer's plan is over the budget")
            return PeerRun(seconds, objective.value_at(amounts), seconds >= self.sizes.peer_seconds)

        def measure() -> PeerRun:
            problem = self.problem(case)
            objective = Objective(problem)
            runs = self.repeat(lambda: run(problem, objective))
            return runs[len(runs) // 2]

        return self._once(("peer", case, method), measure)

    def ascent(self, case: Case, method: str) -> dict[str, float]:
        """One of the methods of TimedAscents.java."""
        return self._once(
            ("ascent", case, method),
            lambda: self.jvm.figures("TimedAscents", self.file(case), method, str(self.sizes.warm_up_seconds)),
        )

    def compiled(self, case: Case) -> Solved:
        """The default run on the CPU, with the seconds that it takes in a JVM that has solved before."""

        def measure() -> Solved:
            fresh = self.solve(case)
            again = self.jvm.figures("RepeatedSolves", self.file(case), str(self.sizes.warm_up_seconds))
            if not math.isclose(again["value"], fresh.value, rel_tol=1e-9):
                raise CannotRun(f"a repeated solve reaches {again['value']}, but a fresh one {fresh.value}")
            return replace(fresh, seconds=again["seconds"])

        return self._once(("compiled", case), measure)

    def jmh(self, benchmark: str, flags: str = "", **parameters: object) -> dict[str, float]:
        key = ("jmh", benchmark, flags, *parameters.items())
        return self._once(key, lambda: self.jvm.jmh(benchmark, parameters, flags))

    def repeat(self, measure: Callable[[], Repeated]) -> list[Repeated]:
        """Fastest first. The count is odd, so that the median is a run that took place."""
        runs = [measure()]
        while len(runs) < self.sizes.repeats and sum(run.seconds for run in runs) < REPEAT_SECONDS:
            runs += [measure(), measure()]
        return sorted(runs, key=lambda run: run.seconds)

    def _once(self, key: Hashable, measure: Callable[[], Measured]) -> Measured:
        if key not in self._known:
            try:
                self._known[key] = measure()
            except NoFigure as reason:
                self._known[key] = reason
        known = self._known[key]
        if isinstance(known, NoFigure):
            raise known
        return cast(Measured, known)
