import tempfile
import unittest
from pathlib import Path

import numpy as np

from harness.problem_files import ROWS_AT_ONCE, Column, write_table
from harness.problems import Case, generate


class ProblemsTest(unittest.TestCase):
    def test_the_seed_alone_decides_a_problem(self) -> None:
        first, again, other = (generate(Case("coverage", 50), seed).cost.tolist() for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_an_item_has_about_twenty_distinct_targets(self) -> None:
        links = generate(Case("coverage", 5000), 1).links
        assert links is not None
        self.assertEqual(len(set(zip(links.item, links.target))), links.item.size)
        self.assertAlmostEqual(links.item.size / 5000, 20, delta=2)

    def test_tables_hold_what_python_would_print(self) -> None:
        values = np.append([0, 0.0001, -0.05, 10, 999.9999], np.random.default_rng(1).normal(0, 99, ROWS_AT_ONCE))
        values = values.round(4)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "table.csv")
            write_table(path, {"name": Column(np.arange(values.size), prefix="i"), "c": "hill", "x": Column(values, 4)})
            lines = path.read_text().splitlines()
        self.assertEqual(lines, ["name,c,x", *(f"i{row},hill,{value + 0:.4f}" for row, value in enumerate(values))])
