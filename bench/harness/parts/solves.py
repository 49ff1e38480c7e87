"""Whole solves through the command line, and the paper's algorithms as printed."""
from ..lab import Lab
from ..plots import Panel, plot
from ..problems import Case
from ..report import Report, figure, megabytes, percent

ASCENTS = {
    "auto": "`auto`'s ascent",
    "lazy": "`ca`",
    "incremental": "eager, incremental gains",
    "from-scratch": "eager, gains from scratch",
    "unpruned-guesses": "`ca++` without its bounds",
    "eager-guesses": "eager `ca++`",
}


def measure(lab: Lab, report: Report) -> None:
    _on_the_cpu(lab, report)
    _on_opencl(lab, report)
    _eager(lab, report)
    _black_boxes(lab, report)


def _on_the_cpu(lab: Lab, report: Report) -> None:
    time = Panel("items", "seconds to solve", "log", joined=True)
    memory = Panel("items", "peak memory, MB", "log", joined=True)
    report.paragraph("Default runs on the CPU back end:")
    report.table("family", "n", "seconds", "value", "proven gap", "peak MB", "reading, MB/s")
    for family, ladder in lab.sizes.ladders.items():
        for size in ladder:
            with report.attempt(f"`{family}`", f"{size:,}") as row:
                run = lab.solve(Case(family, size))
                row(
                    figure(run.seconds),
                    f"{run.value:,.2f}",
                    percent(run.gap),
                    megabytes(run.peak_bytes),
                    megabytes(run.read_bytes_per_second),
                )
                time.add(family, size, run.seconds)
                memory.add(family, size, run.peak_bytes / 1e6)
    plot(lab.processes, report, "Time and memory against the number of items", time, memory)


def _on_opencl(lab: Lab, report: Report) -> None:
    report.paragraph(
        "On OpenCL, with the time as the result itself splits it. A faster device does not shorten what lies outside"
        " the kernels:"
    )
    split = ("launches", "in kernels, s", "outside, s", "stages, s")
    report.table("family", "n", "precision", "seconds", "value", "proven gap", "peak MB", *split)
    for family, precision in (("sum", "double"), ("coverage", "double"), ("coverage", "single")):
        case = Case(family, lab.sizes.hundred_thousand)
        with report.attempt(str(case), f"{case.size:,}", precision) as row:
            run = lab.solve(case, *lab.opencl_flags, "--precision", precision)
            row(
                figure(run.seconds),
                f"{run.value:,.2f}",
                percent(run.gap),
                megabytes(run.peak_bytes),
                f"{run.launches:,}",
                f"{figure(run.kernel_seconds)} ({run.kernel_seconds / run.seconds:.0%})",
                figure(run.seconds - run.kernel_seconds),
                ", ".join(f"{stage} {figure(seconds)}" for stage, seconds in run.stage_seconds.items()),
            )


def _eager(lab: Lab, report: Report) -> None:
    sizes = lab.sizes
    report.paragraph("The ascents alone, beside the eager transcription of the paper, on `coverage`:")
    report.table("n", "method", "seconds, first run", "seconds, once compiled", "value")
    for size, methods in (
        (sizes.from_scratch, ("auto", "lazy", "incremental", "from-scratch")),
        (sizes.thousand, ("auto", "lazy", "incremental")),
        (sizes.eagerly_guessed, ("unpruned-guesses", "eager-guesses")),
    ):
        for method in methods:
            with report.attempt(f"{size:,}", ASCENTS[method]) as row:
                run = lab.ascent(Case("coverage", size), method)
                row(figure(run["first"]), figure(run["compiled"]), f"{run['value']:,.2f}")


def _black_boxes(lab: Lab, report: Report) -> None:
    report.paragraph("Default runs on `coverage`, with the model hidden in a black box:")
    report.table("n", "calls", "value", "proven gap", "value, built in", "proven gap, built in")
    for size in lab.sizes.hidden:
        case = Case("coverage", size)
        with report.attempt(f"{size:,}") as row:
            hidden, known = lab.jvm.figures("HiddenModel", lab.file(case)), lab.solve(case)
            row(
                f"{hidden['calls']:,.0f}",
                f"{hidden['value']:,.2f}",
                percent(hidden["gap"]),
                f"{known.value:,.2f}",
                percent(known.gap),
            )
