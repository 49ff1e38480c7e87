"""Gradient methods. Each returns feasible amounts, and stops early at a deadline on `time.perf_counter`."""
import time
from collections.abc import Callable
from typing import Protocol

import numpy as np
from scipy import optimize

from ..problems import Problem, Reals
from .objective import Objective

MOST_ITERATIONS = 500
LEAST_PROGRESS = 1e-8
MOST_HALVINGS = 30
FRANK_WOLFE_STEPS = 200
STARTS = 10


class RootFinder(Protocol):
    def __call__(self, f: Callable[[float], float], a: float, b: float, *, xtol: float) -> float:
        ...


def slsqp(problem: Problem, deadline: float) -> Reals:
    objective = Objective(problem)
    return _amounts(objective, _slsqp_from(_even(objective), objective))


def slsqp_restarted(problem: Problem, deadline: float) -> Reals:
    """The usual answer to local optima: the best of several starts, most of them random and sparse."""
    objective = Objective(problem)
    random = np.random.default_rng(1)
    plans = [_amounts(objective, _slsqp_from(_even(objective), objective))]
    while len(plans) < STARTS and time.perf_counter() < deadline:
        start = random.beta(0.3, 1, objective.spend.size)
        plans.append(_amounts(objective, _slsqp_from(start / max(1, float(objective.spend @ start)), objective)))
    return max(plans, key=objective.value_at)


def _slsqp_from(start: Reals, objective: Objective) -> Reals:
    # SLSQP's tolerance is absolute and its first Hessian is the identity, so an item is made worth about 1.
    factor = -start.size / objective(_even(objective))[0]

    def loss(y: Reals) -> tuple[float, Reals]:
        value, gradient = objective(y)
        return factor * value, factor * gradient

    found: Reals = optimize.minimize(
        loss,
        start,
        method="SLSQP",
        jac=True,
        bounds=optimize.Bounds(0, 1),
        constraints=optimize.LinearConstraint(objective.spend, ub=1),
        options={"maxiter": MOST_ITERATIONS},
    ).x
    return found


def projected_gradient(problem: Problem, deadline: float) -> Reals:
    """Projects by Brent's method, which needs few passes over the items."""
    return _spectral_ascent(problem, deadline, optimize.brentq)


def projected_gradient_bisecting(problem: Problem, deadline: float) -> Reals:
    """Projects by bisection, as textbooks do. The speed targets are set against this one."""
    return _spectral_ascent(problem, deadline, optimize.bisect)


def _spectral_ascent(problem: Problem, deadline: float, find_root: RootFinder) -> Reals:
    """Barzilai-Borwein step lengths, halved until the value does not fall."""
    objective = Objective(problem)
    y = _even(objective)
    value, gradient = objective(y)
    length = 0.1 / float(gradient.max())
    for _ in range(MOST_ITERATIONS):
        for halvings in range(MOST_HALVINGS):
            tried = length / 2**halvings
            moved = project(y + tried * gradient, objective.spend, find_root)
            reached, turned = objective(moved)
            if reached >= value:
                break
        if reached - value <= LEAST_PROGRESS * value:
            break
        step = moved - y
        curvature = float(step @ (gradient - turned))
        length = float(step @ step) / curvature if curvature > 0 else 2 * tried
        y, value, gradient = moved, reached, turned
        if time.perf_counter() > deadline:
            break
    return _amounts(objective, y)


def project(point: Reals, spend: Reals, find_root: RootFinder) -> Reals:
    """The nearest feasible point."""

    def shifted(price: float) -> Reals:
        return (point - price * spend).clip(0, 1)

    def excess(price: float) -> float:
        return float(spend @ shifted(price)) - 1

    highest = float(np.max(point / spend))
    return shifted(find_root(excess, 0, highest, xtol=1e-14 * highest) if excess(0) > 0 else 0)


def frank_wolfe(problem: Problem, deadline: float) -> Reals:
    """Equal steps from zero towards the best vertex: the variant that reaches 1 - 1/e under diminishing returns."""
    objective = Objective(problem)
    y = np.zeros_like(objective.spend)
    for taken in range(FRANK_WOLFE_STEPS):
        vertex = _best_vertex(objective(y)[1], objective.spend)
        if time.perf_counter() > deadline:
            return _amounts(objective, y + vertex * (1 - taken / FRANK_WOLFE_STEPS))
        y += vertex / FRANK_WOLFE_STEPS
    return _amounts(objective, y)


def _best_vertex(gradient: Reals, spend: Reals) -> Reals:
    ranked = np.argsort(gradient / spend)[::-1]
    spent = spend[ranked].cumsum()
    whole = int(np.searchsorted(spent, 1))
    vertex = np.zeros_like(spend)
    vertex[ranked[: whole + 1]] = 1
    if whole < spend.size:
        vertex[ranked[whole]] -= (spent[whole] - 1) / spend[ranked[whole]]
    return vertex


def _even(objective: Objective) -> Reals:
    """The same share of every item's range: at zero an S-curve has no gradient to follow."""
    return np.full_like(objective.spend, min(1, 1 / objective.spend.sum()))


def _amounts(objective: Objective, y: Reals) -> Reals:
    inside = y.clip(0, 1)
    amounts: Reals = objective.range * inside / max(1.0, float(objective.spend @ inside))
    return amounts
