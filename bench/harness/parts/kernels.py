"""JMH: how fast each back end runs each pass, what limits that, and what it costs to reach a device."""
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..lab import Lab
from ..problems import Case
from ..report import Report, figure

# A constant of Evaluator.java, and flags for JMH.
BACK_ENDS = {
    "Java": ("JAVA", ""),
    "Java without vector code": ("JAVA", "-jvmArgsAppend -XX:-UseSuperWord"),
    "OpenCL double": ("OPENCL_DOUBLE", ""),
    "OpenCL single": ("OPENCL_SINGLE", ""),
}
TRANSFER_BYTES = (1 << 16, 1 << 24)
# A multiplier is read and written. A link has a target's number and a weight.
TARGET_BYTES = 16
LINK_BYTES = 12

# The counters of PassBenchmark.java.
Figures = Mapping[str, float]


@dataclass(frozen=True)
class Pass:
    label: str
    # The counters that hold its time, and the links that it visits.
    seconds: str
    links: str
    # The bytes that it streams, where those limit it and not its gathers.
    streamed: Callable[[Figures], float] | None = None

    def cells(self, figures: Figures, seconds: float, bytes_per_second: Callable[[], float]) -> tuple[str, ...]:
        links = figures[self.links]
        if self.streamed:
            name, limit = "stream", self.streamed(figures) / bytes_per_second()
        else:
            name, limit = "gather", figures["gatherSeconds"] * links / figures["allLinks"]
        return figure(1e3 * seconds), figure(links / seconds / 1e6), name, figure(1e3 * limit)


PROPOSE = Pass("propose", "proposeSeconds", "allLinks")
PASSES = (
    PROPOSE,
    Pass("check and commit", "commitSeconds", "committedLinks"),
    Pass("respond", "respondSeconds", "allLinks"),
    Pass("price", "priceSeconds", "allLinks"),
    Pass("relax", "relaxSeconds", "pickedLinks", lambda f: TARGET_BYTES * f["targets"] + LINK_BYTES * f["pickedLinks"]),
    Pass("prove", "proveSeconds", "allLinks"),
    Pass("evaluate", "evaluateSeconds", "usedLinks"),
)


def measure(lab: Lab, report: Report) -> None:
    _passes(lab, report)
    _overheads(lab, report)


def _passes(lab: Lab, report: Report) -> None:
    case = Case("coverage", lab.sizes.passes)
    where = {"problem": lab.file(case), "device": lab.device}

    def timed(back_end: str) -> Figures:
        evaluator, flags = BACK_ENDS[back_end]
        return lab.jmh("PassBenchmark.passes", f"{lab.sizes.jmh_pass_flags} {flags}", evaluator=evaluator, **where)

    def stream() -> float:
        return lab.jmh("MemoryBenchmark.stream", mebibytes=lab.sizes.streamed_mebibytes)["score"]

    report.paragraph(
        f"Each pass on {case}, n = {case.size:,}, beside its limit: a bare gather over the problem's own links, or a"
        " stream of the same bytes. The limits are the host's, on all its cores, so a device may beat them:"
    )
    report.table("pass", "back end", "ms", "million links/s", "limit", "limit, ms")
    for each in PASSES:
        for name in BACK_ENDS:
            with report.attempt(each.label, name) as row:
                figures = timed(name)
                row(*each.cells(figures, figures[each.seconds], stream))
        if each is PROPOSE:
            with report.attempt(each.label, "Aparapi") as row:
                seconds = lab.jmh("AparapiBenchmark.bestSteps", "", **where)["score"]
                row(*each.cells(timed("Java"), seconds, stream))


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
