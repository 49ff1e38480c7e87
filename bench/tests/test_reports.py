import contextlib
import io
import math
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

from harness.failures import CannotRun, NoFigure, OutOfTime
from harness.lab import PeerRun, Solved
from harness.parts.kernels import PASSES
from harness.parts.peers import compare, fastest_first
from harness.parts.targets import Goal, Scorecard
from harness.processes import Processes
from harness.report import Report, figure


class ReportsTest(unittest.TestCase):
    def setUp(self) -> None:
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        stack.enter_context(contextlib.redirect_stderr(io.StringIO()))

    def test_every_target_gets_a_row_and_a_verdict(self) -> None:
        def fail(reason: NoFigure) -> tuple[float, str]:
            raise reason

        report = Report(self.folder / "targets.md", "Targets", "here")
        card = Scorecard(report)
        card.add("a", Goal("at least", 3), lambda: (3.5, "x"))
        card.add("b", Goal("at least", 3), lambda: (2.5, "x"))
        card.add("c", Goal("at most", 5, "%"), lambda: (6, "x"))
        card.add("d", Goal("at most", 5), lambda: fail(CannotRun("no | device")))
        card.add("e", Goal("at most", 5), lambda: fail(OutOfTime("too slow")))
        self.assertEqual(
            report.path.read_text().splitlines()[-5:],
            [
                "| a | at least 3 | 3.50 | met | x |",
                "| b | at least 3 | 2.50 | **missed** | x |",
                "| c | at most 5% | 6.00% | **missed** | x |",
                "| d | at most 5 |  | **not measured** | could not run: no \\| device |",
                "| e | at most 5 |  | **not measured** | too slow |",
            ],
        )
        self.assertEqual(report.faults, ["could not run: no | device"])

    def test_a_peer_wins_by_value_or_by_time_at_equal_value(self) -> None:
        ours = Solved(1, 90, 100, 0.1, 0, 0, np.zeros(1))
        self.assertEqual(compare(PeerRun(5, 91, False), ours), "**91.00%, 5.00 s**")
        self.assertEqual(compare(PeerRun(0.5, 90, False), ours), "**90.00%, 0.500 s**")
        self.assertEqual(compare(PeerRun(0.5, 89, False), ours), "89.00%, 0.500 s")
        self.assertEqual(compare(PeerRun(5, 90, True), ours), "90.00%, 5.00 s\\*")
        self.assertRaisesRegex(CannotRun, "above the proven bound", compare, PeerRun(1, 101, False), ours)

    def test_the_fastest_peer_comes_first_and_a_failed_one_last(self) -> None:
        seconds = {"failed": [0.001, math.inf], "slow": [1.0, 9.0], "fast": [0.01, 10.0]}
        self.assertEqual(fastest_first(seconds), ["fast", "slow", "failed"])

    def test_a_pass_is_limited_by_its_own_links_or_bytes(self) -> None:
        figures = {"allLinks": 1e6, "usedLinks": 2e5, "pickedLinks": 1e5, "targets": 5e4, "gatherSeconds": 0.002}
        cells = {each.label: each.cells for each in PASSES}
        self.assertEqual(cells["evaluate"](figures, 0.01, lambda: 1e9), ("10.0", "20.0", "gather", "0.400"))
        self.assertEqual(cells["relax"](figures, 0.01, lambda: 1e9), ("10.0", "10.0", "stream", "2.00"))

    def test_figures_keep_three_digits(self) -> None:
        self.assertEqual([figure(x) for x in (0, 0.00012345, 0.9999, 12345.6)], ["0.00", "0.000123", "1.00", "12,346"])

    def test_a_failed_program_gives_its_reason(self) -> None:
        run = Processes(self.folder / "log.txt").run
        self.assertRaisesRegex(CannotRun, "run: no luck$", run, [sys.executable, "-c", "exit('error: no luck')"], 60)
        self.assertRaisesRegex(CannotRun, "No such file", run, [self.folder / "absent"], 60)
        self.assertRaises(OutOfTime, run, [sys.executable, "-c", "import signal; signal.pause()"], 0.1)

    def test_peak_memory_is_the_programs_own(self) -> None:
        held = b"x" * 300_000_000
        finished = Processes(self.folder / "log.txt").run([sys.executable, "-c", "b'x' * int(1e8)"], 60)
        self.assertTrue(1e8 < finished.peak_bytes < len(held), finished.peak_bytes)
