"""Plans over 52 weeks with carry-over, beside an even split and SLSQP."""

import json
import math
import time
from pathlib import Path

import numpy as np

from ..failures import CannotRun
from ..lab import Lab
from ..peers import schedules
from ..peers.schedules import TAIL, WEEKS, Year
from ..problem_files import Column, write_table
from ..report import Report, figure, percent

MONTH_SHARE = 0.11


def measure(lab: Lab, report: Report) -> None:
    report.paragraph("Values are shares of subascent's proven bound. SLSQP runs on the fewest channels only.")
    report.table("channels", "limits", "subascent, s", "proven gap", "even split", "SLSQP", "SLSQP, s")
    for channels in lab.sizes.channels:
        for share in (1, MONTH_SHARE) if channels > 1 else (1,):
            with report.attempt(f"{channels:,}", "the budget" if share == 1 else f"{share:.0%} a month") as row:
                row(*_compare(lab, schedules.generate(channels, share, lab.seed), channels == lab.sizes.channels[0]))


def _compare(lab: Lab, year: Year, with_slsqp: bool) -> list[str]:
    file = _write(year, lab.scratch / f"year-{year.most.size}-{year.month_share}")
    runs = lab.repeat(lambda: lab.solve_file(file, ("--backend", "cpu")))
    ours = runs[len(runs) // 2]
    if not math.isclose(schedules.value_and_gradient(year, ours.amounts)[0], ours.value, rel_tol=1e-9):
        raise CannotRun("the peer's objective gives subascent's plan another value")
    plans = [schedules.even(year)]
    start = time.perf_counter()
    plans += [schedules.slsqp(year)] if with_slsqp else []
    seconds = [figure(time.perf_counter() - start)] if with_slsqp else []
    shares = [schedules.value_and_gradient(year, plan)[0] / ours.bound for plan in plans]
    if max(shares) > 1:
        raise CannotRun("a peer's plan is worth more than the proven bound")
    return [figure(ours.seconds), percent(ours.gap), *(f"{share:.2%}" for share in shares), *seconds]


def _write(year: Year, folder: Path) -> Path:
    folder.mkdir()
    write_table(
        folder / "items.csv",
        {
            "name": Column(np.arange(year.most.size), prefix="c"),
            "curve": "hill",
            "max": Column(year.most),
            "height": Column(year.hills.height),
            "scale": Column(year.hills.scale),
            "shape": Column(year.hills.shape, 2),
            "carryover": Column(year.carryover, 2),
            "stock": Column(year.stock),
        },
    )
    weeks: dict[str, Column | str] = {"period": Column(np.arange(WEEKS) + 1), "season": Column(year.season, 3)}
    keys = {"version": 1, "budget": year.budget, "items": "items.csv", "periods": "periods.csv", "tail": TAIL}
    if year.month_share < 1:
        weeks["month"] = Column(year.month, prefix="m")
        (folder / "constraints.csv").write_text(f"where,max share\nmonth=*,{year.month_share}\n")
        keys["constraints"] = "constraints.csv"
    write_table(folder / "periods.csv", weeks)
    (folder / "problem.json").write_text(json.dumps(keys))
    return folder / "problem.json"
