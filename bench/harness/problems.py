"""Seeded problems. Numbers are rounded here as their files hold them, so the peers solve exactly the same problem."""
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Indices = NDArray[np.int64]
Curves = Literal["S-shaped", "concave", "all or nothing", "all or nothing, correlated"]

FAMILIES = ("sum", "draws", "coverage", "reach", "concave", "facility", "quadratic", "logdet")
DRAWS_PER_ITEM = 100
FEATURES = 32
BUDGET_SHARE = 0.04


@dataclass(frozen=True)
class Case:
    """Names a problem."""

    family: str
    size: int
    curves: Curves = "S-shaped"

    def __str__(self) -> str:
        return f"`{self.family}`" + ("" if self.curves == "S-shaped" else f", {self.curves}")


@dataclass(frozen=True)
class Hills:
    """Hill curves: one per item, or a row of draws per item."""

    height: Reals
    scale: Reals
    shape: Reals


@dataclass(frozen=True)
class Links:
    """Sorted by item, and then by target."""

    item: Indices
    target: Indices
    weight: Reals


@dataclass(frozen=True)
class Problem:
    model: str
    budget: float
    most: Reals
    cost: Reals
    hills: Hills
    # If set, an item gives its height at its scale and nothing below.
    thresholds: bool = False
    draws: Hills | None = None
    links: Links | None = None
    target_value: Reals | None = None
    features: Reals | None = None


def generate(case: Case, seed: int) -> Problem:
    random = np.random.default_rng([seed, FAMILIES.index(case.family), case.size])
    problem = _s_shaped(case.family, case.size, random)
    if case.curves == "concave":
        return replace(problem, hills=replace(problem.hills, shape=np.ones(case.size)))
    if case.curves != "S-shaped":
        return _all_or_nothing(problem, case.curves == "all or nothing, correlated")
    return problem


def _s_shaped(family: str, size: int, random: np.random.Generator) -> Problem:
    scale = np.round(random.lognormal(sigma=0.7, size=size), 4)
    shape = np.round(random.uniform(1.2, 5, size), 3)
    price = random.uniform(0.5, 2, size)
    quality = random.lognormal(sigma=0.3, size=size)
    if family in ("coverage", "reach", "concave", "facility"):
        item, target = _heavy_tailed_pairs(size, 2 * size, random)
        # An item with many links costs more, so that the hubs are not the obvious answer.
        cost = price * np.bincount(item) ** 0.8 / scale
        height = quality.clip(max=1) if family == "reach" else 3 * quality
        return replace(
            _priced(family, cost, Hills(np.round(height, 6), scale, shape)),
            links=Links(item, target, np.round(random.uniform(0.02, 0.6, item.size), 4)),
            target_value=np.round(random.lognormal(sigma=0.5, size=2 * size), 4),
        )
    plain = _priced("sum", price, Hills(np.round(quality * price * scale, 6), scale, shape))
    if family == "draws":
        return replace(plain, draws=_posterior(plain.hills, random))
    if family == "quadratic":
        return replace(plain, model=family, links=_rivalries(plain.hills.height, random))
    if family == "logdet":
        spread = 10 / size**0.5 * random.lognormal(sigma=0.5, size=FEATURES)
        return replace(plain, model=family, features=np.round(random.normal(0, spread, (size, FEATURES)), 6))
    return plain


def _priced(model: str, cost: Reals, hills: Hills) -> Problem:
    cost, most = np.round(cost, 4), np.round(4 * hills.scale, 4)
    return Problem(model, round(BUDGET_SHARE * float(np.sum(cost * most)), 4), most, cost, hills)


def _heavy_tailed_pairs(items: int, targets: int, random: np.random.Generator) -> tuple[Indices, Indices]:
    """About 20 distinct targets an item; low-numbered targets are the popular ones."""
    wanted = random.lognormal(2.5, 1, items).astype(np.int64).clip(1, targets)
    pairs = np.repeat(np.arange(items, dtype=np.int64) * targets, wanted)
    pairs += (np.square(random.random(pairs.size)) * targets).astype(np.int64)
    pairs.sort()
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return pairs // targets, pairs % targets


def _posterior(hills: Hills, random: np.random.Generator) -> Hills:
    def around(centre: Reals, sigma: float) -> Reals:
        drawn: Reals = centre[:, None] * random.lognormal(sigma=sigma, size=(centre.size, DRAWS_PER_ITEM))
        return drawn.round(6)

    return Hills(around(hills.height, 0.3), around(hills.scale, 0.2), around(hills.shape, 0.1))


def _rivalries(height: Reals, random: np.random.Generator) -> Links:
    """Negative links, weak enough that an item still gains with all its rivals at full height."""
    first, second = _heavy_tailed_pairs(height.size, height.size, random)
    ordered = first < second
    first, second = first[ordered], second[ordered]
    rivals = np.bincount(np.append(first, second), height[np.append(second, first)], height.size)
    strength = random.uniform(0.3, 0.95, first.size) / np.maximum(rivals[first], rivals[second])
    return Links(first, second, np.round(-strength, 10))


def _all_or_nothing(problem: Problem, correlated: bool) -> Problem:
    """The same items as yes-or-no choices. Knapsacks whose worth follows their cost are the classic hard kind."""
    ones = np.ones_like(problem.cost)
    cost = np.round(problem.cost * problem.hills.scale, 4)
    height = np.round(cost + 0.1 * cost.mean(), 6) if correlated else problem.hills.height
    if problem.links is not None:
        height = ones
    return replace(problem, most=ones, cost=cost, hills=Hills(height, ones, ones), thresholds=True)
