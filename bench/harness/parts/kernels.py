"""JMH: how fast each back end runs each pass, what limits that, and what it costs to reach a device."""
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..lab import Lab
from ..problems import Case
from ..report import Report, figure

# The constants of Evaluator.java.
EVALUATORS = {
    "JAVA": "Java",
    "OPENCL_DOUBLE": "OpenCL double",
    "OPENCL_SINGLE": "OpenCL single",
}
TRANSFER_BYTES = (1 << 16, 1 << 24)
# A multiplier is read and written. A link has a target's number and a weight.
TARGET_BYTES = 16
LINK_BYTES = 12

# The counters of PassBenchmark.java.
Figures = Mapping[str, float]


@dataclass(frozen=True)
class Limit:
    name: str
    unit: str
    per_second: Callable[[Lab], float]


EXP = Limit("vector `exp`", "exponentials", lambda lab: lab.jmh("ExpBenchmark.exponentials")["score"])
STREAM = Limit(
    "streaming", "bytes", lambda lab: lab.jmh("MemoryBenchmark.stream", mebibytes=lab.sizes.streamed_mebibytes)["score"]
)
GATHER = Limit("random gather", "reads", lambda lab: lab.jmh("MemoryBenchmark.gather", targets=_targets(lab))["score"])


@dataclass(frozen=True)
class Pass:
    label: str
    # The counters that hold its time, and the links that it visits.
    seconds: str
    links: str
    limit: Limit
    # How many of the limit's units it needs, if not one for each of those links.
    work: Callable[[Figures], float] | None = None

    def cells(self, figures: Figures, seconds: float, limit_per_second: float) -> tuple[str, ...]:
        links = figures[self.links]
        share = (self.work(figures) if self.work else links) / seconds / limit_per_second
        return figure(1e3 * seconds), figure(links / seconds / 1e6), self.limit.name, f"{figure(100 * share)}%"


PROPOSE = Pass("propose", "proposeSeconds", "allLinks", EXP, lambda f: f["allLinks"] * f["proposeSteps"])
PASSES = (
    PROPOSE,
    Pass("check and commit", "commitSeconds", "committedLinks", GATHER),
    Pass("respond", "respondSeconds", "allLinks", EXP, lambda f: f["allLinks"] * f["respondSteps"]),
    Pass("price", "priceSeconds", "allLinks", GATHER),
    Pass(
        "relax",
        "relaxSeconds",
        "pickedLinks",
        STREAM,
        lambda f: TARGET_BYTES * f["targets"] + LINK_BYTES * f["pickedLinks"],
    ),
    Pass("prove", "proveSeconds", "allLinks", GATHER),
    Pass("evaluate", "evaluateSeconds", "usedLinks", GATHER),
)


def measure(lab: Lab, report: Report) -> None:
    _limits(lab, report)
    _passes(lab, report)
    _overheads(lab, report)


def _case(lab: Lab) -> Case:
    return Case("coverage", lab.sizes.passes)


def _targets(lab: Lab) -> int:
    values = lab.problem(_case(lab)).target_value
    assert values is not None
    return values.size


def _limits(lab: Lab, report: Report) -> None:
    report.paragraph("What the host can do at best, in bare loops on all cores:")
    report.table("limit", "millions per second")
    for limit in (EXP, STREAM, GATHER):
        with report.attempt(limit.name) as row:
            row(f"{figure(limit.per_second(lab) / 1e6)} {limit.unit}")


def _passes(lab: Lab, report: Report) -> None:
    case = _case(lab)
    where = {"problem": lab.file(case), "device": lab.device}

    def timed(evaluator: str) -> Figures:
        return lab.jmh("PassBenchmark.passes", lab.sizes.jmh_pass_flags, evaluator=evaluator, **where)

    report.paragraph(
        f"Each pass on {case}, n = {case.size:,}, beside the limit that applies to it. The limits are the host's, in"
        " double precision, so a device may exceed them:"
    )
    report.table("pass", "back end", "ms", "million links/s", "limit", "share of the limit")
    for each in PASSES:
        for evaluator, name in EVALUATORS.items():
            with report.attempt(each.label, name) as row:
                figures = timed(evaluator)
                row(*each.cells(figures, figures[each.seconds], each.limit.per_second(lab)))
        if each is PROPOSE:
            with report.attempt(each.label, "Aparapi") as row:
                seconds = lab.jmh("AparapiBenchmark.bestSteps", "", **where)["score"]
                row(*each.cells(timed("JAVA"), seconds, each.limit.per_second(lab)))


def _overheads(lab: Lab, report: Report) -> None:
    report.paragraph("What it costs to reach the OpenCL device:")
    report.table("operation", "microseconds", "GB/s")
    with report.attempt("a round that takes no step: launches, and scalars read back") as row:
        parameters = {"problem": lab.file(Case("coverage", lab.sizes.small)), "device": lab.device}
        row(figure(lab.jvm.jmh("LaunchBenchmark.launch", parameters)["score"]))
    for direction in ("send", "fetch"):
        for count in TRANSFER_BYTES:
            with report.attempt(f"{direction} {count // 1024:,} KiB") as row:
                micros = lab.jvm.jmh(f"TransferBenchmark.{direction}", {"bytes": count, "device": lab.device})["score"]
                row(figure(micros), figure(count / micros / 1e3))
