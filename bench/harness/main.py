"""The command line of bench/run."""
import argparse
import shlex
import signal
import sys
import tempfile
import time
from pathlib import Path

from . import machine, sizes
from .failures import NoFigure
from .jvm import BUILD_SECONDS
from .lab import LAUNCHER, Lab
from .parts import constraints, headline, kernels, peers, periods, solves, targets
from .processes import ROOT, Processes
from .report import Report

# The targets come last, since they reuse what the others measured.
PARTS = {
    "headline": ("Headline figures", headline.measure),
    "kernels": ("Kernels", kernels.measure),
    "solves": ("Whole solves", solves.measure),
    "peers": ("Peers", peers.measure),
    "constraints": ("Constraints", constraints.measure),
    "periods": ("Periods", periods.measure),
    "targets": ("Targets", targets.measure),
}


def main() -> int:
    arguments = _arguments()
    out: Path = arguments.out.resolve()
    # So that problems are deleted and children stopped, as on Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="problems-", dir=out) as scratch:
            lab = Lab(Processes(out / "log.txt"), arguments.sizes, Path(scratch), arguments.seed, arguments.device)
            faults = _run(lab, arguments, out)
    except KeyboardInterrupt:
        print(f"Interrupted. The rows so far are in {out}.", file=sys.stderr)
        return 130
    except OSError as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 1
    except NoFigure as reason:
        faults = [f"the build {reason}"]
    for reason_text in dict.fromkeys(faults):
        print(f"error: {reason_text}; see {out / 'log.txt'}", file=sys.stderr)
    return 1 if faults else 0


def _run(lab: Lab, arguments: argparse.Namespace, out: Path) -> list[str]:
    print("Building...", file=sys.stderr)
    lab.jvm.build(arguments.lint)
    lab.processes.run([LAUNCHER, "--version"], BUILD_SECONDS)
    setting = f"Measured with `{shlex.join(['bench/run', *sys.argv[1:]])}` on {machine.describe(lab)}"
    print(setting, file=sys.stderr)
    faults = []
    for name, (title, measure) in PARTS.items():
        if name in (arguments.parts or PARTS):
            start = time.perf_counter()
            report = Report(out / f"{name}.md", title, setting)
            measure(lab, report)
            faults += report.faults
            print(file=sys.stderr)
            print(f"{report.path} ({time.perf_counter() - start:.0f} s)", flush=True)
    return faults


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Measures subascent, and writes one Markdown file for each part.",
        epilog="The exit code is 1 if anything could not run. A missed target does not change it.",
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; default: all")
    parser.add_argument("--device", type=_whole, metavar="N", help="the OpenCL device; default: the most capable")
    scale = parser.add_mutually_exclusive_group()
    for flag, chosen, text in (
        ("--tiny", sizes.TINY, "only show that everything runs; the figures mean nothing"),
        ("--large", sizes.LARGE, "take every family to a million items, and give the peers longer"),
    ):
        scale.add_argument(flag, dest="sizes", action="store_const", const=chosen, default=sizes.USUAL, help=text)
    parser.add_argument("--seed", type=_whole, default=1, metavar="N", help="of the problems; default: 1")
    parser.add_argument(
        "--out", type=Path, default=ROOT / "target" / "bench", metavar="FOLDER", help="default: target/bench"
    )
    parser.add_argument("--lint", action="store_true", help="compile with the linters on")
    arguments = parser.parse_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"there is no part '{part}'; choose from {', '.join(PARTS)}")
    return arguments


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of 0 or more")
    return int(text)
