"""Water-filling, for a sum of Hill curves: the price of the budget at which the items' best amounts just spend it."""
import math
import time
from dataclasses import dataclass

import numpy as np

from ..problems import Indices, Problem, Reals

# The plan mixes those at the bracket's ends, so its error is about the square of this.
PRICE_TOLERANCE = 1e-3
# Of a step in the logarithm of an amount. The error left is about its square.
NEWTON_TOLERANCE = 1e-2
MOST_NEWTON_STEPS = 50


@dataclass(frozen=True)
class _Demand:
    """The items that pay a price, and their best amounts in units of their scales."""

    price: float
    items: Indices
    units: Reals
    spend: float


class _Market:
    """At `u` units an item gives `height u^shape / (1 + u^shape)` and spends `u * outlay`. No shape is below 1."""

    def __init__(self, problem: Problem) -> None:
        hills = problem.hills
        self._shape = hills.shape
        self._concave = bool((hills.shape == 1).all())
        self._outlay = problem.cost * hills.scale
        self._worth = hills.height / self._outlay
        self._top = problem.most / hills.scale
        # The most that an item returns per unit of budget: where its tangent meets the origin, or at its top.
        self.best_return: Reals = self._worth
        if not self._concave:
            tangent = np.minimum((hills.shape - 1) ** (1 / hills.shape), self._top)
            power = tangent ** (hills.shape - 1)
            self.best_return = self._worth * power / (1 + power * tangent)

    def demand(self, price: float, cheaper: _Demand | None = None) -> _Demand:
        """The demand at a lower price narrows the search: a higher price adds no item, and raises no amount."""
        if cheaper is None:
            items = np.flatnonzero(self.best_return > price)
            most = self._top[items]
        else:
            staying = self.best_return[cheaper.items] > price
            items, most = cheaper.items[staying], cheaper.units[staying]
        worth = self._worth[items] / price
        units = np.minimum(np.sqrt(worth) - 1, most) if self._concave else _stationary(worth, self._shape[items], most)
        return _Demand(price, items, units, float(self._outlay[items] @ units))


def _stationary(worth: Reals, shape: Reals, most: Reals) -> Reals:
    """Solves `worth shape u^(shape - 1) / (1 + u^shape)^2 = 1` for the higher root, or stops at `most`.

    The logarithm of the left side is concave in `log u`, so Newton's method descends to that root and never passes it.
    """
    level, log_units = np.log(worth * shape), np.log(most)
    for _ in range(MOST_NEWTON_STEPS):
        odds = np.exp(shape * log_units)
        excess = level + (shape - 1) * log_units - 2 * np.log1p(odds)
        slope = shape - 1 - 2 * shape * odds / (1 + odds)
        step = np.divide(excess, slope, out=np.zeros_like(slope), where=excess < 0)
        log_units -= step
        if step.max(initial=0) < NEWTON_TOLERANCE:
            break
    units: Reals = np.minimum(np.exp(log_units), most)
    return units


def water_filling(problem: Problem, deadline: float) -> Reals:
    """Optimal for concave curves. For S-shaped ones it is within one item's value of that, and proves nothing."""
    if problem.model != "sum" or problem.draws or problem.thresholds or problem.hills.shape.min() < 1:
        raise ValueError("water-filling needs a sum of Hill curves with shapes of 1 or more")
    if problem.cost @ problem.most <= problem.budget:
        return problem.most
    market = _Market(problem)
    # Coming from above, the first prices interest few items and cost little.
    under = over = market.demand(float(market.best_return.max()))
    while over.spend <= problem.budget:
        under, over = over, market.demand(over.price / 2)
    while under.price > over.price * (1 + PRICE_TOLERANCE) and time.perf_counter() < deadline:
        middle = market.demand(math.sqrt(under.price * over.price), over)
        under, over = (middle, over) if middle.spend <= problem.budget else (under, middle)
    return _between(under, over, problem)


def _between(under: _Demand, over: _Demand, problem: Problem) -> Reals:
    """Moves items in turn from the plan under the budget to the one over it, so that only one stops part way."""
    scale = problem.hills.scale
    amounts = np.zeros_like(scale)
    amounts[under.items] = under.units * scale[under.items]
    cost = problem.cost[over.items]
    wanted = (cost * (over.units * scale[over.items] - amounts[over.items])).clip(min=0)
    left = problem.budget - under.spend - (wanted.cumsum() - wanted)
    amounts[over.items] += left.clip(0, wanted) / cost
    inside: Reals = np.minimum(amounts, problem.most)
    return inside
