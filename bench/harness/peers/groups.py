"""Problems with a cap on each region, a floor on each channel and a cap on carbon, and SLSQP on them."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize

from .. import problems
from ..problems import Case, Indices, Problem, Reals
from .objective import Objective

MOST_ITERATIONS = 500
# SLSQP meets its constraints only roughly, so it is given limits that are tighter by this share.
MARGIN = 1e-7


@dataclass(frozen=True)
class Grouped:
    problem: Problem
    region: Indices
    channel: Indices
    carbon: Reals
    region_share: float
    channel_share: float
    most_carbon: float

    @property
    def count(self) -> int:
        return int(self.region.max()) + int(self.channel.max()) + 3

    def fill(self, amounts: Reals) -> Reals:
        """For each limit, the budget first: the use over a cap, or a floor over the use. At most 1 where it is met."""
        spend = self.problem.cost * amounts / self.problem.budget
        return np.concatenate(
            [
                [spend.sum(), self.carbon @ amounts / self.most_carbon],
                np.bincount(self.region, spend) / self.region_share,
                self.channel_share / np.bincount(self.channel, spend).clip(min=1e-300),
            ]
        )


def generate(case: Case, seed: int) -> Grouped:
    plain = problems.generate(case, seed)
    problem = replace(plain, budget=round(3 * plain.budget, 4))
    random = np.random.default_rng([seed, case.size])
    regions, channels = int(np.clip(case.size // 10, 2, 1000)), int(np.clip(case.size // 6, 3, 20))
    carbon = np.round(random.lognormal(size=case.size), 3)
    evenly = problem.budget * float(carbon @ problem.most) / float(problem.cost @ problem.most)
    return Grouped(
        problem,
        region=random.permutation(case.size) % regions,
        channel=random.permutation(case.size) % channels,
        carbon=carbon,
        region_share=round(1.2 / regions, 6),
        channel_share=round(0.6 / channels, 6),
        most_carbon=round(0.7 * evenly, 4),
    )


def slsqp(grouped: Grouped) -> Reals:
    """From the same share of every item's range, with exact gradients."""
    objective = Objective(grouped.problem)
    spend = objective.spend

    def shares_of(group: Indices, share: float) -> Reals:
        rows: Reals = (group == np.arange(group.max() + 1)[:, None]) * spend / share
        return rows

    carbon = grouped.carbon * objective.range / grouped.most_carbon
    caps = np.vstack([spend, carbon, shares_of(grouped.region, grouped.region_share)])
    start = np.full_like(spend, min(1, 1 / spend.sum()))
    # SLSQP's tolerance is absolute and its first Hessian is the identity, so an item is made worth about 1.
    factor = -start.size / objective(start)[0]

    def loss(y: Reals) -> tuple[float, Reals]:
        value, gradient = objective(y)
        return factor * value, factor * gradient

    found: Reals = optimize.minimize(
        loss,
        start,
        method="SLSQP",
        jac=True,
        bounds=optimize.Bounds(0, 1),
        constraints=[
            optimize.LinearConstraint(caps, ub=1 - MARGIN),
            optimize.LinearConstraint(shares_of(grouped.channel, grouped.channel_share), lb=1 + MARGIN),
        ],
        options={"maxiter": MOST_ITERATIONS},
    ).x
    amounts: Reals = objective.range * found.clip(0, 1)
    return amounts
