"""HiGHS, through SciPy, on all-or-nothing problems."""
import time

import numpy as np
from scipy import optimize, sparse

from ..failures import OutOfTime
from ..problems import Problem, Reals

# subascent's default, so that both stop at the same proof.
GAP = 1e-4


def highs(problem: Problem, deadline: float) -> Reals:
    """One binary variable per item; with links, also one per target for how full it is."""
    size, links, value = problem.cost.size, problem.links, problem.target_value
    rows, limits, worth = sparse.csr_matrix(problem.cost), np.array([problem.budget]), problem.hills.height
    if links is not None and value is not None:
        load = links.weight * problem.hills.height[links.item]
        supply = sparse.csr_matrix((load, (links.target, links.item)), shape=(value.size, size))
        rows = sparse.bmat([[rows, None], [-supply, sparse.identity(value.size)]])
        limits, worth = np.append(limits, np.zeros(value.size)), np.append(np.zeros(size), value)
    found = optimize.milp(
        -worth,
        integrality=np.arange(worth.size) < size,
        bounds=optimize.Bounds(0, 1),
        constraints=optimize.LinearConstraint(rows, ub=limits),
        # On a long knapsack, presolving takes far longer than solving.
        options={
            "mip_rel_gap": GAP,
            "presolve": links is not None,
            "time_limit": max(0, deadline - time.perf_counter()),
        },
    )
    if found.x is None:
        raise OutOfTime(f"no plan: {found.message}")
    chosen: Reals = found.x[:size].round()
    return chosen
