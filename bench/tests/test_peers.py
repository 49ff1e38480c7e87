import itertools
import math
import unittest
from dataclasses import replace

import numpy as np
from scipy import optimize

from harness.peers import gradient, integer, water
from harness.peers.objective import Objective
from harness.problems import FAMILIES, Case, generate


class PeersTest(unittest.TestCase):
    def test_gradients_equal_differences(self) -> None:
        for family in FAMILIES:
            with self.subTest(family):
                objective = Objective(generate(Case(family, 12), 1))
                y = np.random.default_rng(1).uniform(0.05, 0.5, 12)
                differences = [(objective(y + h)[0] - objective(y - h)[0]) / 2e-6 for h in 1e-6 * np.identity(12)]
                np.testing.assert_allclose(objective(y)[1], differences, rtol=1e-5, atol=1e-7)

    def test_gradient_methods_agree_on_a_convex_problem(self) -> None:
        problem = generate(Case("coverage", 30, "concave"), 1)
        objective = Objective(problem)
        best = objective.value_at(gradient.slsqp(problem, math.inf))
        for method, shortfall in (
            (gradient.slsqp_restarted, 1e-5),
            (gradient.projected_gradient, 1e-5),
            (gradient.projected_gradient_bisecting, 1e-5),
            (gradient.frank_wolfe, 0.05),
        ):
            with self.subTest(method.__name__):
                amounts = method(problem, math.inf)
                self.assertAlmostEqual(problem.cost @ amounts / problem.budget, 1, places=6)
                self.assertAlmostEqual(objective.value_at(amounts) / best, 1, delta=shortfall)

    def test_water_filling_equals_slsqp_on_concave_curves(self) -> None:
        generated = generate(Case("sum", 30, "concave"), 1)
        # The larger budgets take some items to their tops, and then all.
        for times in (1, 20, 30):
            with self.subTest(times):
                problem = replace(generated, budget=times * generated.budget)
                objective = Objective(problem)
                amounts = water.water_filling(problem, math.inf)
                spendable = min(problem.budget, float(problem.cost @ problem.most))
                self.assertAlmostEqual(problem.cost @ amounts / spendable, 1)
                best = objective.value_at(gradient.slsqp(problem, math.inf))
                self.assertAlmostEqual(objective.value_at(amounts) / best, 1, delta=1e-5)

    def test_water_filling_meets_a_lagrangian_bound_on_s_shaped_curves(self) -> None:
        generated = generate(Case("sum", 2000), 1)
        partly_concave = replace(generated.hills, shape=np.where(np.arange(2000) % 2, generated.hills.shape, 1))
        for name, problem in (
            ("as generated", generated),
            ("partly concave", replace(generated, hills=partly_concave)),
            ("tops before the tangents", replace(generated, most=generated.most / 5)),
        ):
            with self.subTest(name):
                x = np.linspace(0, 1, 400)[:, None] * problem.most
                odds = (x / problem.hills.scale) ** problem.hills.shape
                gains, spends = problem.hills.height * odds / (1 + odds), problem.cost * x
                bound = optimize.minimize_scalar(
                    lambda price: price * problem.budget + (gains - price * spends).max(axis=0).sum(),
                    bounds=(0, 5),
                    method="bounded",
                ).fun
                amounts = water.water_filling(problem, math.inf)
                self.assertTrue(((amounts >= 0) & (amounts <= problem.most)).all())
                self.assertAlmostEqual(problem.cost @ amounts / problem.budget, 1)
                self.assertAlmostEqual(Objective(problem).value_at(amounts) / bound, 1, delta=2e-3)

    def test_water_filling_refuses_items_that_interact(self) -> None:
        self.assertRaises(ValueError, water.water_filling, generate(Case("coverage", 5), 1), math.inf)

    def test_a_projection_is_the_nearest_feasible_point(self) -> None:
        nearest = gradient.project(np.array([0.9, 0.5, -1]), np.ones(3), optimize.brentq)
        np.testing.assert_allclose(nearest, [0.7, 0.3, 0])

    def test_highs_finds_what_brute_force_does(self) -> None:
        for family in ("sum", "concave"):
            with self.subTest(family):
                problem = generate(Case(family, 10, "all or nothing"), 1)
                objective = Objective(problem)
                plans = np.array(list(itertools.product((0.0, 1.0), repeat=10)))
                best = max(objective.value_at(plan) for plan in plans[plans @ problem.cost <= problem.budget])
                self.assertGreater(best, 0)
                self.assertAlmostEqual(objective.value_at(integer.highs(problem, math.inf)), best)
