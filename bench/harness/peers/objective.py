"""The objective and its exact gradient, in variables scaled to run from 0 to 1."""
from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_matrix

from ..problems import Links, Problem, Reals

# From the items' responses to the value, and its slope along each response.
Model = Callable[[Reals], tuple[float, Reals]]

# Gradients are taken no nearer to zero than this, where they would be 0 / 0.
NEAR_ZERO = 1e-12


class Objective:
    """Maximize `self(y)` over `0 <= y <= 1` with `self.spend @ y <= 1`. The amounts are `y * self.range`."""

    def __init__(self, problem: Problem) -> None:
        self.range: Reals = np.minimum(problem.most, problem.budget / problem.cost)
        self.spend: Reals = problem.cost * self.range / problem.budget
        self._problem = problem
        self._model = _model(problem)

    def __call__(self, y: Reals) -> tuple[float, Reals]:
        response, rise = self._curves(y * self.range)
        value, slope = self._model(response)
        return value, slope * rise * self.range

    def value_at(self, amounts: Reals) -> float:
        problem = self._problem
        if problem.thresholds:
            return self._model(problem.hills.height * (amounts >= problem.hills.scale))[0]
        return self._model(self._curves(amounts)[0])[0]

    def _curves(self, amounts: Reals) -> tuple[Reals, Reals]:
        draws = self._problem.draws
        hills = draws or self._problem.hills
        x = np.maximum(amounts, NEAR_ZERO * self.range)
        odds = ((x[:, None] if draws else x) / hills.scale) ** hills.shape
        short = 1 / (1 + odds)
        response = hills.height * odds * short
        rise = response * short * hills.shape
        if draws:
            response, rise = response.mean(axis=1), rise.mean(axis=1)
        return np.where(amounts > 0, response, 0), rise / x


def _model(problem: Problem) -> Model:
    links, value, size = problem.links, problem.target_value, problem.cost.size
    if problem.features is not None:
        return _logdet(problem.features)
    if links is None:
        ones = np.ones(size)
        return lambda z: (float(z.sum()), ones)
    if value is None:
        return _quadratic(links, size)
    linked = {
        "coverage": _coverage,
        "reach": _reach,
        "concave": _capped if problem.thresholds else _roots,
        "facility": _facility,
    }
    return linked[problem.model](links, value, size)


def _loaded(
    links: Links, rate: Reals, value: Reals, size: int, saturate: Callable[[Reals], tuple[Reals, Reals]]
) -> Model:
    by_item = csr_matrix((rate, (links.item, links.target)), shape=(size, value.size))
    by_target = by_item.T.tocsr()

    def model(z: Reals) -> tuple[float, Reals]:
        level, slope = saturate(by_target @ z)
        return float(value @ level), by_item @ (value * slope)

    return model


def _coverage(links: Links, value: Reals, size: int) -> Model:
    def saturate(load: Reals) -> tuple[Reals, Reals]:
        missed = np.exp(-load)
        return 1.0 - missed, missed

    return _loaded(links, -np.log1p(-links.weight), value, size, saturate)


def _roots(links: Links, value: Reals, size: int) -> Model:
    def saturate(load: Reals) -> tuple[Reals, Reals]:
        root = np.sqrt(load)
        return root, 0.5 / np.maximum(root, NEAR_ZERO**0.5)

    return _loaded(links, links.weight, value, size, saturate)


def _capped(links: Links, value: Reals, size: int) -> Model:
    return _loaded(links, links.weight, value, size, lambda load: (load.clip(max=1), np.where(load < 1, 1.0, 0.0)))


def _reach(links: Links, value: Reals, size: int) -> Model:
    def model(z: Reals) -> tuple[float, Reals]:
        miss = 1 - links.weight * z[links.item]
        missed = value * np.exp(np.bincount(links.target, np.log(miss), value.size))
        slope = np.bincount(links.item, missed[links.target] * links.weight / miss, size)
        return float(value.sum() - missed.sum()), np.asarray(slope, np.float64)

    return model


def _facility(links: Links, value: Reals, size: int) -> Model:
    """Not smooth, so the slope is a subgradient: each target counts for the item that serves it best."""
    order = np.argsort(links.target, kind="stable")
    item, weight = links.item[order], links.weight[order] * value[links.target[order]]
    _, first, group = np.unique(links.target[order], return_index=True, return_inverse=True)

    def model(z: Reals) -> tuple[float, Reals]:
        service = weight * z[item]
        best = np.maximum.reduceat(service, first)
        slope = np.bincount(item, weight * (service == best[group]), size)
        return float(best.sum()), np.asarray(slope, np.float64)

    return model


def _quadratic(links: Links, size: int) -> Model:
    upper = csr_matrix((links.weight, (links.item, links.target)), shape=(size, size))
    symmetric = upper + upper.T

    def model(z: Reals) -> tuple[float, Reals]:
        loss = symmetric @ z
        return float(z @ (1 + loss / 2)), 1 + loss

    return model


def _logdet(features: Reals) -> Model:
    def model(z: Reals) -> tuple[float, Reals]:
        information = np.identity(features.shape[1]) + (features.T * z) @ features
        slope = np.einsum("ij,ij->i", features @ np.linalg.inv(information), features)
        return float(np.linalg.slogdet(information)[1]), slope

    return model
