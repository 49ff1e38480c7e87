"""Splits a budget over items to get the most value, and proves how close the plan is to the best possible."""

import os
import shutil
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar

import numpy.typing as npt
import pandas as pd

from . import _java
from ._errors import BY_EXIT_CODE as _BY_EXIT_CODE
from ._errors import BackendUnavailableError, InfeasibleError, InputError, JavaError, SubascentError, SubascentWarning
from ._java import shutdown
from ._request import Request as _Request
from ._results import Parts as _Parts
from ._results import Result, Sweep

__all__ = ["solve", "sweep", "shutdown", "Result", "Sweep", "Table", "Matrix", "SubascentWarning", "SubascentError"]
__all__ += ["InputError", "InfeasibleError", "BackendUnavailableError", "JavaError"]


class _Sparse(Protocol):
    def tocoo(self) -> Any:
        """SciPy's sparse matrices have this."""


Table: TypeAlias = "pd.DataFrame | Mapping[Any, Any] | list[dict[str, Any]] | str | os.PathLike[str]"
Matrix: TypeAlias = "npt.NDArray[Any] | _Sparse"
_Kind = TypeVar("_Kind", Result, Sweep)


def solve(
    problem: "Table | None" = None,
    *,
    budget: float | None = None,
    model: str | None = None,
    links: "Table | Matrix | None" = None,
    features: "Table | Matrix | None" = None,
    constraints: "Table | Sequence[str] | None" = None,
    periods: "Table | Iterable[Any] | int | None" = None,
    progress: bool | None = None,
    **flags: Any,
) -> Result:
    """Finds the best plan for a budget. Ctrl-C ends the search, and the best plan so far is returned.

    Args:
        problem: the items table, or the path of a problem.json or a workbook.
        budget: the most that may be spent.
        model: how items combine: sum (the default), coverage, reach, concave, facility, quadratic or logdet.
        links: a table of item, target and weight, or a matrix with a row per item and a column per target.
        features: for logdet, a table or a matrix with a row per item.
        constraints: rules such as "region=north<=110000", or a table of them.
        periods: their number, their names, or a table of period and season.
        progress: whether a long solve draws a bar on standard error. By default it does on a terminal or in a notebook.
        flags: any other flag of `subascent solve`, with _ for -, as in time_limit=60, defaults={"curve": "hill"},
            steady=True or targets=table.

    Raises:
        InputError: naming the table, the row (counted from 0) and the column at fault.
        InfeasibleError: if there is no plan.
    """
    flags.update(budget=budget, model=model, links=links, features=features, constraints=constraints, periods=periods)
    return _run(Result, _Request("solve", problem, flags), progress)


def sweep(
    problem: "Table | None" = None,
    *,
    from_: float | None = None,
    to: float | None = None,
    steps: int | None = None,
    progress: bool | None = None,
    **flags: Any,
) -> Sweep:
    """Finds the best plan for each of a range of budgets.

    Args:
        from_: the first budget; by default 0.
        to: the last budget; by default twice the problem's.
        steps: how many evenly spaced budgets, both ends included; by default 11.
        flags: any other flag of `subascent sweep`. These, the problem and progress are as for `solve`.
    """
    flags.update(from_=from_, to=to, steps=steps)
    return _run(Sweep, _Request("sweep", problem, flags), progress)


def _run(kind: type[_Kind], request: _Request, progress: bool | None) -> _Kind:
    width = max(40, shutil.get_terminal_size().columns)
    if progress is None:
        progress = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())

    def show(name: str, line: str) -> None:
        if progress:
            print(f"\r{line:{width - 1}}\r" if name == "progress" else line + "\n", end="", file=sys.stderr, flush=True)

    def messages(child: _java.Child) -> list[_java.Message]:
        return [("begin", str(width).encode()), *request.messages(child.flags[request.command]), ("run", b"")]

    reply = _java.run(messages, "spark" in request.keywords, show)
    for name, body in reply:
        if name == "warning":
            warnings.warn(body.decode(), SubascentWarning, stacklevel=3)
    parts = _Parts(reply, request)
    names = [name for name, _ in reply]
    if "error" not in names:
        return kind(parts)
    lines = [body.decode() for name, body in reply[names.index("error") :] if name in ("error", "remark")]
    error = _BY_EXIT_CODE.get(int(parts.bodies["exit"]), SubascentError)("\n".join(lines))
    error.result = kind(parts) if "text" in names else None
    raise error
