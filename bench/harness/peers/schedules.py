"""Seeded media plans over weeks, and SLSQP on them with exact gradients."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from ..problems import Hills, Indices, Reals

WEEKS = 52
TAIL = 4


@dataclass(frozen=True)
class Year:
    """Channels that cost 1 a unit. A plan has a row for each channel, and a column for each week."""

    budget: float
    hills: Hills
    most: Reals
    carryover: Reals
    stock: Reals
    season: Reals
    month: Indices
    # The most of the budget that one month may take.
    month_share: float


def generate(channels: int, month_share: float, seed: int) -> Year:
    """The budget would keep every channel's stock at half its scale, which is too little for a steep curve."""
    random = np.random.default_rng([seed, channels])
    scale = np.round(random.lognormal(10, 0.5, channels))
    carryover = np.round(random.uniform(0.1, 0.8, channels), 2)
    upkeep = scale * (1 - carryover)
    height = np.round(upkeep * random.uniform(3, 4.5, channels))
    weeks = np.arange(WEEKS, dtype=np.int64)
    return Year(
        budget=round(WEEKS * float(upkeep.sum()) / 2),
        hills=Hills(height, scale, np.round(random.uniform(1, 3.5, channels), 2)),
        most=np.round(4 * upkeep),
        carryover=carryover,
        stock=np.round(scale * random.uniform(0, 0.6, channels)),
        season=np.round(1 + 0.3 * np.cos(2 * np.pi * weeks / WEEKS) + random.uniform(-0.05, 0.05, WEEKS), 3),
        month=weeks * 12 // WEEKS,
        month_share=month_share,
    )


def value_and_gradient(year: Year, plan: Reals) -> tuple[float, Reals]:
    stocks = np.empty((plan.shape[0], WEEKS + TAIL))
    stock = year.stock
    for week in range(WEEKS + TAIL):
        stock = stocks[:, week] = year.carryover * stock + (plan[:, week] if week < WEEKS else 0)
    weight = year.hills.height[:, None] * np.append(year.season, np.ones(TAIL))
    scale, shape = year.hills.scale[:, None], year.hills.shape[:, None]
    power = (stocks / scale) ** shape
    slopes = weight * shape / scale * (stocks / scale) ** (shape - 1) / (1 + power) ** 2
    # A unit bought in one week is also in the stock of every later one.
    for week in reversed(range(WEEKS + TAIL - 1)):
        slopes[:, week] += year.carryover * slopes[:, week + 1]
    return float(np.sum(weight * power / (1 + power))), slopes[:, :WEEKS]


def even(year: Year) -> Reals:
    """Every channel at the same share of its max, in every week."""
    return np.repeat(year.most[:, None], WEEKS, axis=1) * year.budget / (WEEKS * float(year.most.sum()))


def slsqp(year: Year) -> Reals:
    """From the even plan, with the amounts scaled to their ranges."""
    most = np.repeat(year.most, WEEKS)
    shares = [most / year.budget]
    if year.month_share < 1:
        in_month = [np.tile(year.month == month, year.most.size) for month in range(12)]
        shares += [most * weeks / (year.month_share * year.budget) for weeks in in_month]
    rows = np.array(shares)
    unit = value_and_gradient(year, even(year))[0] / most.size

    def loss(scaled: Reals) -> tuple[float, Reals]:
        value, gradient = value_and_gradient(year, (scaled.clip(0, 1) * most).reshape(-1, WEEKS))
        return -value / unit, -gradient.ravel() * most / unit

    found = minimize(
        loss,
        even(year).ravel() / most,
        jac=True,
        method="SLSQP",
        bounds=[(0, 1)] * most.size,
        constraints={"type": "ineq", "fun": lambda scaled: 1 - rows @ scaled, "jac": lambda scaled: -rows},
        options={"maxiter": 300},
    ).x.clip(0, 1)
    # It meets the limits only within its own tolerance.
    plan: Reals = (found * most / max(1, (rows @ found).max())).reshape(-1, WEEKS)
    return plan
