"""Writes a problem as problem.json and CSV tables. Digits are formed in arrays, since a table has up to 2e7 rows."""
import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .problems import Indices, Problem, Reals

ROWS_AT_ONCE = 1 << 16
# Cells are first laid out at a fixed width, and this filler is then dropped.
BLANK = 0


@dataclass(frozen=True)
class Column:
    """Numbers with a fixed count of decimals, each after the same prefix."""

    values: Reals | Indices
    decimals: int = 0
    prefix: str = ""


def write(problem: Problem, folder: Path, own_columns: dict[str, Column] | None = None) -> Path:
    folder.mkdir(parents=True)
    tables = _tables(problem)
    tables["items"].update(own_columns or {})
    for name, columns in tables.items():
        write_table(folder / f"{name}.csv", columns)
    keys = {
        "version": 1,
        "model": problem.model,
        "budget": problem.budget,
        **{name: f"{name}.csv" for name in tables},
        **({"saturation": "cap"} if problem.thresholds and problem.model == "concave" else {}),
    }
    path = folder / "problem.json"
    path.write_text(json.dumps(keys, indent=2) + "\n")
    return path


def bytes_of(problem_file: Path) -> int:
    """With its tables."""
    return sum(file.stat().st_size for file in problem_file.parent.iterdir())


def _tables(problem: Problem) -> dict[str, dict[str, Column | str]]:
    numbers = np.arange(problem.cost.size)
    names = Column(numbers, prefix="i")
    tables: dict[str, dict[str, Column | str]] = {}
    tables["items"] = {
        "name": names,
        "max": Column(problem.most, 4),
        "cost": Column(problem.cost, 4),
        "curve": "threshold" if problem.thresholds else "hill",
        "height": Column(problem.hills.height, 6),
        "scale": Column(problem.hills.scale, 4),
        "shape": Column(problem.hills.shape, 3),
    }
    if (draws := problem.draws) is not None:
        tables["draws"] = {
            "name": Column(numbers.repeat(draws.height.shape[1]), prefix="i"),
            "height": Column(draws.height.ravel(), 6),
            "scale": Column(draws.scale.ravel(), 6),
            "shape": Column(draws.shape.ravel(), 6),
        }
    if (links := problem.links) is not None:
        between_items = problem.model == "quadratic"
        tables["links"] = {
            "item": Column(links.item, prefix="i"),
            "target": Column(links.target, prefix="i" if between_items else "t"),
            "weight": Column(links.weight, 10 if between_items else 4),
        }
    if (value := problem.target_value) is not None:
        tables["targets"] = {"name": Column(np.arange(value.size), prefix="t"), "value": Column(value, 4)}
    if (features := problem.features) is not None:
        tables["features"] = {"name": names, **{f"f{k}": Column(each, 6) for k, each in enumerate(features.T)}}
    return tables


def write_table(path: Path, columns: dict[str, Column | str]) -> None:
    """A plain string stands for a column with that text in every row."""
    count = max(column.values.size for column in columns.values() if isinstance(column, Column))
    with path.open("wb") as file:
        file.write(",".join(columns).encode() + b"\n")
        for start in range(0, count, ROWS_AT_ONCE):
            rows = slice(start, min(count, start + ROWS_AT_ONCE))
            places: list[int | NDArray[np.uint8]] = []
            for column in columns.values():
                places += column.encode() if isinstance(column, str) else _characters(column, rows)
                places += b","
            places[-1] = ord("\n")
            text = np.empty((rows.stop - start, len(places)), np.uint8)
            for place, characters in enumerate(places):
                text[:, place] = characters
            file.write(text.tobytes().translate(None, bytes([BLANK])))


def _characters(column: Column, rows: slice) -> list[int | NDArray[np.uint8]]:
    """For each place in a cell from the left, the character that each row has there."""
    values = column.values[rows]
    rest = np.rint(np.abs(values) * 10**column.decimals).astype(np.uint64)
    places: list[int | NDArray[np.uint8]] = []
    for place in range(max(column.decimals + 1, len(str(rest.max())))):
        if place == column.decimals > 0:
            places.append(ord("."))
        higher = rest // np.uint64(10)
        digit = (rest - higher * np.uint64(10)).astype(np.uint8) + np.uint8(ord("0"))
        if place > column.decimals:
            digit[rest == 0] = BLANK
        places.append(digit)
        rest = higher
    if values.min() < 0:
        places.append(np.where(values < 0, ord("-"), BLANK).astype(np.uint8))
    return [*column.prefix.encode(), *reversed(places)]
