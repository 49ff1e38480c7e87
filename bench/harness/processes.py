"""Runs other programs from the project's root, under a stopwatch and a time limit."""
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .failures import CannotRun, OutOfTime

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


@dataclass(frozen=True)
class Finished:
    output: str
    seconds: float
    peak_bytes: int


class Processes:
    """Keeps all that the programs print in one log."""

    def __init__(self, log: Path) -> None:
        self._log = log
        log.write_text("")

    def run(self, command: Sequence[str | Path], limit: float, environment: Mapping[str, str] = {}) -> Finished:
        words = [str(word) for word in command]
        self._note(f"$ {shlex.join(words)}\n")
        with tempfile.NamedTemporaryFile("r") as figures, subprocess.Popen(
            [sys.executable, "-I", "-S", str(HERE / "stopwatch.py"), figures.name, *words],
            cwd=ROOT,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            errors="replace",
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(timeout=limit)
            except subprocess.TimeoutExpired:
                raise OutOfTime(f"did not finish in {limit:g} s") from None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
            self._note(output + errors)
            if process.returncode != 0:
                raise CannotRun(_reason(output + errors) or f"exit code {process.returncode}")
            seconds, peak_bytes = figures.read().split()
        return Finished(output, float(seconds), int(peak_bytes))

    def _note(self, text: str) -> None:
        with self._log.open("a") as file:
            file.write(text)


def _reason(printed: str) -> str:
    """The first complaint of subascent, Maven, Java or Python."""
    complaint = re.search(r"(?:^error: |^\[ERROR\] +|\w(?:Exception|Error): )(.*\w.*)", printed, re.MULTILINE)
    return complaint[1].strip() if complaint else ""
