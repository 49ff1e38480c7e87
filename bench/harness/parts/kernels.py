"""JMH: how fast each back end scans, and what it costs to reach a device."""
from ..failures import NoFigure
from ..lab import Lab
from ..problems import FAMILIES, Case
from ..report import Report, figure
from ..sizes import scaled

# The constants of Evaluator.java.
EVALUATORS = {
    "SCALAR": "scalar Java",
    "VECTOR": "Vector API",
    "OPENCL_DOUBLE": "OpenCL double",
    "OPENCL_SINGLE": "OpenCL single",
    "APARAPI": "Aparapi",
}
TRANSFER_BYTES = (1 << 16, 1 << 24)


def measure(lab: Lab, report: Report) -> None:
    _scans(lab, report)
    _exponentials(lab, report)
    _overheads(lab, report)


def _scans(lab: Lab, report: Report) -> None:
    def rate(family: str, evaluator: str) -> str:
        try:
            return figure(lab.scan(family, evaluator)["evaluations"] / 1e6)
        except NoFigure as reason:
            return report.explain(reason)

    report.paragraph("Millions of candidate steps evaluated per second, on all cores:")
    report.table("family", "n", *EVALUATORS.values())
    for family in FAMILIES:
        lab.scan_together(family, list(EVALUATORS))
        size = scaled(family, lab.sizes.scanned)
        report.row(f"`{family}`", f"{size:,}", *(rate(family, evaluator) for evaluator in EVALUATORS))


def _exponentials(lab: Lab, report: Report) -> None:
    report.paragraph("The `coverage` scan needs one exponential for each link of each candidate:")
    report.table("loop", "million exponentials/s")
    with report.attempt("bare vector `exp`") as row:
        row(figure(lab.bare_exponentials() / 1e6))
    for evaluator, name in EVALUATORS.items():
        with report.attempt(f"scan, {name}") as row:
            row(figure(lab.scan("coverage", evaluator)["terms"] / 1e6))
    for vectors, name in (("false", "scalar Java"), ("true", "Vector API")):
        with report.attempt(f"loop over links alone, {name}") as row:
            parameters = {"problem": lab.file(Case("coverage", lab.sizes.scanned)), "vectors": vectors}
            row(figure(lab.jvm.jmh("LinkLoopBenchmark.gains", parameters)["terms"] / 1e6))


def _overheads(lab: Lab, report: Report) -> None:
    report.paragraph("What it costs to reach the OpenCL device:")
    report.table("operation", "microseconds", "GB/s")
    with report.attempt("scan of one item: send, launch, read") as row:
        parameters = {"problem": lab.file(Case("sum", lab.sizes.small)), "device": lab.device}
        row(figure(lab.jvm.jmh("LaunchBenchmark.launch", parameters)["score"]))
    for direction in ("send", "fetch"):
        for count in TRANSFER_BYTES:
            with report.attempt(f"{direction} {count // 1024:,} KiB") as row:
                micros = lab.jvm.jmh(f"TransferBenchmark.{direction}", {"bytes": count, "device": lab.device})["score"]
                row(figure(micros), figure(count / micros / 1e3))
