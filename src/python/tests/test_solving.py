import html
import json
import pickle
import re
from datetime import timedelta
from importlib.metadata import version

import pandas as pd
import pytest
from conftest import EXAMPLES, ROOT, command_line, read, solved_by_command_line

import subascent


def test_a_frame_gives_the_plan_of_its_file(media):
    result = subascent.solve(media, budget=500_000)
    expected = solved_by_command_line("solve", EXAMPLES / "media-plan")
    assert (result.value, result.upper_bound, result.gap) == tuple(expected[k] for k in ("value", "upperBound", "gap"))
    rows = pd.DataFrame(expected["allocation"])
    rows = rows.rename(columns={"valueLostWithout": "value_lost_without", "marginalReturn": "marginal_return"})
    pd.testing.assert_frame_equal(result.allocation, rows, check_exact=True)
    assert result.schedule is None and result.constraints.empty


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*/problem.json")), ids=lambda path: path.parent.name)
def test_every_example_is_the_same_from_frames(path):
    keys = {re.sub("[A-Z]", lambda c: "_" + c[0].lower(), k): v for k, v in json.loads(path.read_text()).items()}
    del keys["version"]
    keys = {key: read(path.parent / value) if str(value).endswith(".csv") else value for key, value in keys.items()}
    from_frames, from_files = subascent.solve(**keys), subascent.solve(path)
    assert from_frames.value == from_files.value > 0
    assert list(from_frames.allocation["x"]) == list(from_files.allocation["x"])


def test_rules_and_a_table_of_constraints_agree():
    items = read("regions/items.csv").drop(columns=["funnel", "carbon"])
    result = subascent.solve(items, budget=500_000, constraints=["region=north<=110000"])
    assert result.allocation["spend"][items["region"] == "north"].sum() == pytest.approx(110_000)
    assert list(result.constraints["binds"]) == [True]
    for same in "region=north<=110000", [{"where": "region=north", "max": 110_000}]:
        assert subascent.solve(items, budget=500_000, constraints=same).value == result.value


def test_periods_keep_their_type(media):
    items = media.drop(columns="current").assign(carryover=0.5)
    weeks = pd.date_range("2030-01-07", periods=3, freq="7D")
    calendar = {"name": ["tv"], "period": weeks[1:2], "max": [0]}
    periods = {"period": weeks, "season": [1, 2, 1]}
    result = subascent.solve(items, budget=900_000, periods=periods, calendar=calendar, tail=2, gap=0.01)
    assert list(result.schedule["period"]) == 6 * list(weeks)
    amounts = result.schedule.pivot(index="name", columns="period", values="x")
    assert amounts.loc["tv", weeks[1]] == 0 < amounts.loc["tv", weeks[0]]
    assert result.allocation["periods"].tolist() == amounts.loc[items["name"]].to_numpy().tolist()
    steady = subascent.solve(items, budget=900_000, periods=2, steady=True)
    assert list(steady.schedule["period"]) == 6 * [1, 2]
    assert all(first == second for first, second in steady.allocation["periods"])
    plans = subascent.sweep(items, periods=weeks, from_=800_000, to=900_000, steps=2, gap=0.01).plans
    assert list(plans.columns) == ["name", "period", 800_000, 900_000] and list(plans["period"]) == 6 * list(weeks)


def test_a_sweep_is_that_of_the_command_line(media):
    sweep = subascent.sweep(media, from_=100_000, to=500_000, steps=3)
    expected = solved_by_command_line("sweep", EXAMPLES / "media-plan", "--from=100000", "--to=500000", "--steps=3")
    assert list(sweep.points["upper_bound"]) == [point["upperBound"] for point in expected["points"]]
    assert list(sweep.plans.columns) == ["name", 100_000, 300_000, 500_000]
    assert sweep.plans[300_000].sum() == pytest.approx(sweep.points["spent"][1])
    assert "Budgets from" in sweep.report


@pytest.mark.parametrize("command", ["solve", "sweep"])
def test_every_flag_is_a_keyword(command):
    flags = set(re.findall(r"^ {2,6}--([a-z-]+)", command_line(command, "--help"), re.MULTILINE)) - {"spark"}
    assert {"budget", "slack", "min-average-return", "steady", "report"} <= flags
    for flag in flags:
        # There is no problem to solve, so a keyword that is known ends in another error than TypeError.
        with pytest.raises(subascent.InputError):
            getattr(subascent, command)(**{flag.replace("-", "_"): ""})


def test_keywords_of_every_kind_take_effect(media, tmp_path, monkeypatch):
    subascent.solve(media, budget=500_000)
    monkeypatch.chdir(tmp_path)
    media.drop(columns="curve").rename(columns={"max": "Top"}).to_csv("médias.csv", index=False)
    keywords = dict(defaults={"curve": "hill"}, columns={"max": "Top"}, time_limit=timedelta(seconds=9), out="plan.csv")
    result = subascent.solve("médias.csv", budget=500_000, within="30%", algorithm="ca+", slack=0.02, **keywords)
    assert [result.details[key] for key in ("within", "algorithm", "slack")] == [0.3, "ca+", 0.02]
    assert list(pd.read_csv("plan.csv")["x"]) == pytest.approx(list(result.allocation["x"]))
    chosen = subascent.solve(media, min_average_return=2.5)
    assert chosen.value / chosen.spent == pytest.approx(2.5, rel=1e-3)


@pytest.mark.parametrize(
    "keywords, kind, words",
    [
        (dict(budgte=1), TypeError, "'budgte'; did you mean 'budget'"),
        (dict(items={"name": ["a"]}), TypeError, "both give the items"),
        (dict(budget=1), subascent.InfeasibleError, "60,?000"),
        (dict(budget=1e5, gap="small"), subascent.InputError, "'small' is not a number"),
        (dict(budget=1e5, steady="no"), subascent.InputError, "True or False"),
        (dict(budget=1e5, out="-"), subascent.InputError, "out: must name a file"),
        (dict(budget=1e5, points="absent.csv"), subascent.InputError, "absent.csv: there is no such file"),
        (dict(budget=1e5, backend="opencl", device=99), subascent.BackendUnavailableError, "OpenCL|device"),
    ],
)
def test_refusals(media, keywords, kind, words):
    with pytest.raises(kind, match=words):
        subascent.solve(media, **keywords)


def test_a_full_disk_does_not_lose_the_plan(media):
    with pytest.raises(subascent.InputError, match="/dev/full") as caught:
        subascent.solve(media, budget=500_000, out="/dev/full")
    assert caught.value.result.spent == pytest.approx(500_000)


def test_a_warning_points_at_the_caller(media):
    with pytest.warns(subascent.SubascentWarning, match="items.*owner") as caught:
        result = subascent.solve(media.assign(owner="me"), budget=500_000)
    assert [(str(each.message), each.filename) for each in caught] == [(result.warnings[0], __file__)]


def test_the_report_outlives_java_and_keeps_names_as_text(media, tmp_path):
    media.loc[0, "name"] = '"><script>alert(1)</script>'
    result = pickle.loads(pickle.dumps(subascent.solve(media, budget=500_000, report=tmp_path / "java.html")))
    result.write_report(tmp_path / "python.html")
    assert (tmp_path / "python.html").read_bytes() == (tmp_path / "java.html").read_bytes()
    framed = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', result._repr_html_())
    assert html.unescape(framed[1]) == result.report and "<script>alert" not in result.report
    assert "upper bound" in repr(result)


def test_the_version_is_the_projects():
    assert version("subascent") == re.search("<version>(.*)</version>", (ROOT / "pom.xml").read_text())[1]


def test_the_manuals_python_runs(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    for page in "README.md", "docs/python.md":
        names = {}
        exec("\n".join(re.findall("```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)), names)
        assert names["result"].value > 0
