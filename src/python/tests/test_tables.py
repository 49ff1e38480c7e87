import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import subascent

HEIGHTS = {"height": np.array([1.0, 3.0, 2.0]), "max": [1, 1, 1]}
WEIGHTS = np.array([[0.5, 0, 0.25, 0], [0, 0, 0, 0], [0.125, 0.75, 0, 0]])


@pytest.mark.parametrize(
    "names",
    [
        pd.Series([30, 10, 2**62 + 1]),
        pd.Series([3, 1, 2**63 + 1], dtype="uint64"),
        pd.Series([0.5, 2.0, 1e-9]),
        pd.Series(["007", "7", "NA"]),
        pd.Series(["# é 日本 😀", ' =a,"b"\n\0c ', "x" * 1000]),
        pd.Series([1, "b", ("c", 2)]),
        pd.Series(["b", "c", "a"], dtype="category"),
        pd.Series([5, 4, 6], dtype="Int64"),
        pd.Series(pd.date_range("2030-01-01", periods=3, tz="UTC")),
    ],
    ids=lambda names: str(names.dtype),
)
def test_names_keep_their_type_and_order(names):
    allocation = subascent.solve({"name": names, **HEIGHTS}, budget=1.5).allocation
    pd.testing.assert_series_equal(allocation["name"], names, check_names=False)
    assert list(allocation["x"]) == pytest.approx([0, 1, 0.5])


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(3),
        pd.Index([7, 5, 9]),
        pd.Index(["c", "a", "b"], name="channel"),
        pd.MultiIndex.from_tuples([("a", 1), ("a", 2), ("b", 1)]),
    ],
)
def test_an_index_names_the_items_and_aligns_the_plan(index):
    items = pd.DataFrame(HEIGHTS, index=index)
    allocation = subascent.solve(items, budget=1.5).allocation
    assert list(allocation["name"]) == list(index)
    assert list(items.assign(x=allocation["x"])["x"]) == pytest.approx([0, 1, 0.5])


def test_a_filtered_frame_with_a_totals_row():
    items = pd.DataFrame({"id": [9, 8, 7, "Total"], "height": [1, 2, 3, 6], "max": 1}).iloc[[2, 0, 3]]
    with pytest.warns(subascent.SubascentWarning, match="items, row 2: 'Total'"):
        allocation = subascent.solve(items, budget=1).allocation
    assert list(allocation["name"]) == [7, 9] and list(allocation["x"]) == pytest.approx([1, 0])


def test_names_from_other_tables_keep_their_type():
    links = {"item": [20, 10, 20], "target": [1.0, 2.0, 2.0], "weight": [0.5, 0.25, 0.5]}
    result = subascent.solve(links=links, targets={"name": [2, 1], "value": [10, 100]}, model="coverage", budget=1)
    assert list(result.allocation["name"]) == [20, 10] and result.value == pytest.approx(55)
    curves = pd.DataFrame({"spend": [1, 2], "tv": [3, 4], 7: [2, 2.5]})
    assert list(subascent.solve(points=curves, budget=2).allocation["name"]) == ["tv", 7]


def test_numbers_arrive_exactly_and_gaps_are_absent():
    top = np.array([0.1 + 0.2, 1.234, 5e-7])
    items = {"min": pd.array([None, 1, None], dtype="Int64"), "max": top, "height": [1, 2, 3]}
    assert list(subascent.solve(items, budget=9, decimal="comma").allocation["x"]) == list(top)
    items = {"max": [1, np.inf, np.nan], "height": [3, 2, "1.5"]}
    assert subascent.solve(items, budget=9).value == pytest.approx(19)


@pytest.mark.parametrize(
    "form",
    [
        np.asarray,
        np.asfortranarray,
        lambda cells: np.where(cells == 0, np.nan, cells),
        scipy.sparse.csr_matrix,
        scipy.sparse.csc_array,
        lambda cells: scipy.sparse.coo_matrix(
            ([0.25, 0.25, 0.25, 0.125, 0.75, 0], ([0, 0, 0, 2, 2, 1], [0, 0, 2, 0, 1, 3]))
        ),
        lambda cells: pd.DataFrame(cells, index=list("cab"), columns=list("pqrs")),
    ],
)
def test_a_matrix_follows_the_order_of_items_and_targets(form):
    items = {"name": list("cab"), "max": [1, 1, 1]}
    targets = {"name": list("pqrs"), "value": [8, 4, 16, 100]}
    result = subascent.solve(items, links=form(WEIGHTS), targets=targets, model="facility", budget=3)
    assert result.value == pytest.approx(8 * 0.5 + 4 * 0.75 + 16 * 0.25)
    assert list(result.allocation["value_lost_without"]) == pytest.approx([8 * 0.375 + 4, 0, 3])


def test_a_matrix_alone_numbers_its_items_from_0():
    result = subascent.solve(links=WEIGHTS, model="facility", budget=1, defaults={"curve": "threshold"})
    assert result.allocation[["name", "x"]].to_numpy().tolist() == [[0, 0], [1, 0], [2, 1]]
    result = subascent.solve(features=np.array([[1, 0], [2, 0], [3, 0]]), model="logdet", budget=1)
    assert list(result.allocation["name"]) == [0, 1, 2] and result.value == pytest.approx(np.log(10), rel=1e-4)


def test_a_distance_of_0_is_a_link():
    distances = np.array([[0, 2, 9], [2, 0, 9], [9, 9, 0]])
    assert subascent.solve(links=distances, radius=3, model="facility", budget=1, defaults={"max": 1}).value == 2


def test_the_columns_of_a_square_matrix_are_items():
    links = np.array([[0, -0.25], [0, 0]])
    items = {"name": ["b", "a"], "max": [1, 1]}
    assert subascent.solve(items, links=links, model="quadratic", budget=2).value == pytest.approx(1.75)


@pytest.mark.parametrize(
    "tables, words",
    [
        (dict(items={**HEIGHTS, "cost": [1, 1, -2]}), "items, row 2, column 'cost': .*-2"),
        (dict(items={**HEIGHTS, "Price": [1, "dear", 2]}), "items, row 1, column 'Price': 'dear' is not a number"),
        (dict(items={**HEIGHTS, "name": ["a", None, "b"]}), "items, row 1, column 'name': is empty"),
        (dict(items={**HEIGHTS, "name": [1, 2, "1"]}), "items, row 2, column 'name': '1' is repeated; .* row 0"),
        (dict(items={**HEIGHTS, "name": ["a", "\udcff", "b"]}), "items, column 'name': .* not valid Unicode"),
        (dict(items={**HEIGHTS, "name": ["a"]}), "items: .*same length"),
        (dict(items={"name": []}), "items: has no rows"),
        (dict(items=pd.DataFrame()), "items: has no named column"),
        (dict(items=7), "items: must be a DataFrame"),
        (dict(items=HEIGHTS, links={"item": [0, 5], "target": [1, 1]}), "links, row 1, column 'item': '5' is not an"),
        (dict(items=HEIGHTS, links=WEIGHTS * [1, -1, 1, 1]), "links, row 2, column 1: .*-0.75"),
        (dict(items=HEIGHTS, links=WEIGHTS.T), "links: has 4 rows and 3 columns, but .* 3 items; it looks transposed"),
        (dict(links=np.zeros((2, 2))), "links: every cell"),
    ],
)
def test_a_refusal_names_the_place(tables, words):
    with pytest.raises(subascent.InputError, match=words):
        subascent.solve(budget=1, model="facility" if "links" in tables else None, **tables)


def test_a_table_longer_than_a_pipe():
    height = np.random.default_rng(1).permutation(50_000) + 1
    items = pd.DataFrame({"name": [f"item {k}" for k in height], "height": height, "max": 1})
    allocation = subascent.solve(items, budget=100, gap=1e-9).allocation
    assert list(allocation["x"].round(3)) == list(height > 49_900)


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float16"])
def test_a_narrow_float_is_the_decimal_that_it_shows(dtype):
    items = pd.DataFrame({"height": [1], "increment": [0.1], "max": [0.7], "min": [None]}, dtype=dtype)
    assert subascent.solve(items, budget=5).value == pytest.approx(0.7, rel=1e-12)


@pytest.mark.parametrize("form", [np.asarray, scipy.sparse.csr_matrix])
def test_a_float32_distance_at_the_radius_is_within_it(form):
    distances = form(np.array([[0.1, 0.2]], np.float32))
    assert subascent.solve(links=distances, radius=0.1, model="facility", budget=1, defaults={"max": 1}).value == 1


def test_a_frame_is_read_through_its_columns_as_polars_gives_them():
    class Frame:
        def __init__(self, **columns):
            self.get_columns = lambda: [pd.Series(cells, name=name) for name, cells in columns.items()]

    items, periods = Frame(name=["tv"], height=[2], max=[1]), Frame(period=["a", "b"], season=[1, 3])
    assert subascent.solve(items, periods=periods, budget=1).value == pytest.approx(6)
