"""Matrices in memory, and the files that NumPy and SciPy themselves write."""

import pickle
import zipfile

import numpy as np
import pytest
import scipy.sparse

import subascent

CELLS = np.array([[5, 0, 2, 0], [0, 0, 0, 0], [1, 7, 0, 0]])
TARGETS = {"name": list("pqrs"), "value": [1, 10, 100, 1000]}
TYPES = ["?", "i1", "u1", ">i2", "<u2", "<i4", ">u4", ">i8", "<u8", "<f2", ">f2", ">f4", "<f4", ">f8"]


def check(links, cells):
    """Every item is taken, so the plan's figures follow from the cells alone."""
    cells, values = np.asarray(cells, float), np.array(TARGETS["value"])
    result = subascent.solve(links=links, targets=TARGETS, model="facility", budget=3, defaults={"min": 1, "max": 1})
    assert result.value == pytest.approx(cells.max(axis=0) @ values, rel=1e-12)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", TYPES)
def test_arrays_of_every_type(dtype, order, tmp_path):
    cells = (CELLS * 1.1).astype(dtype, order=order)
    np.save(tmp_path / "links.npy", cells)
    check(tmp_path / "links.npy", cells)
    check(cells, cells)


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_every_version(version, tmp_path):
    with open(tmp_path / "links.npy", "wb") as file:
        np.lib.format.write_array(file, CELLS, version)
    check(tmp_path / "links.npy", CELLS)


@pytest.mark.parametrize("dtype", [object, np.longdouble, str])
def test_other_types_are_converted(dtype):
    check(CELLS.astype(dtype), CELLS)


def test_views_masks_and_arrays_that_are_mostly_0():
    check(np.repeat(CELLS, 2, axis=1)[::-1, ::2], CELLS)
    check(np.ma.masked_equal(CELLS, 7), CELLS % 7)
    check(scipy.sparse.csr_matrix(CELLS).todense(), CELLS)
    check(np.where(CELLS == 5, np.nan, CELLS * (CELLS == 7)), CELLS * (CELLS == 7))


@pytest.mark.parametrize("compressed", [True, False])
@pytest.mark.parametrize("form", ["csr_matrix", "csc_matrix", "coo_matrix", "csr_array", "csc_array", "coo_array"])
def test_sparse_files(form, compressed, tmp_path):
    scipy.sparse.save_npz(tmp_path / "links.npz", getattr(scipy.sparse, form)(CELLS), compressed)
    check(tmp_path / "links.npz", CELLS)


def test_zip64(tmp_path, monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1)
    scipy.sparse.save_npz(tmp_path / "links.npz", scipy.sparse.csr_matrix(CELLS))
    check(tmp_path / "links.npz", CELLS)
    check(scipy.sparse.csr_matrix(CELLS), CELLS)


@pytest.mark.parametrize("form", ["bsr", "dia", "dok", "lil"])
def test_every_sparse_format_in_memory(form):
    check(scipy.sparse.csr_matrix(CELLS).asformat(form), CELLS)


@pytest.mark.parametrize("dtype", ["?", "i2", "f4", "f8"])
def test_repeats_add_up_as_in_scipy(dtype, tmp_path):
    data = np.array([1.1, 0, 2.3, 4.7, 3.9], dtype)
    matrix = scipy.sparse.csr_matrix((data, [2, 1, 2, 0, 2], [0, 5, 5, 5]), shape=(3, 4))
    scipy.sparse.save_npz(tmp_path / "links.npz", matrix)
    check(tmp_path / "links.npz", matrix.toarray())
    check(matrix, matrix.toarray())
    assert matrix.nnz == 5


def test_a_matrix_longer_than_a_message():
    cells = np.random.default_rng(1).random((300, 400))
    for links in cells, scipy.sparse.csr_matrix(cells):
        result = subascent.solve(links=links, model="facility", budget=300, defaults={"min": 1, "max": 1})
        assert result.value == pytest.approx(cells.max(axis=0).sum(), rel=1e-12)


def test_features(tmp_path):
    np.save(tmp_path / "features.npy", np.asfortranarray(CELLS, "f4"))
    named = np.column_stack([np.array(["0", "1", "2"], object) + "x", CELLS])
    expected = np.linalg.slogdet(np.eye(4) + CELLS.T @ CELLS)[1]
    keywords = dict(model="logdet", budget=3, defaults={"min": 1, "max": 1})
    for features in tmp_path / "features.npy", CELLS, CELLS.astype(object), scipy.sparse.csr_matrix(CELLS):
        assert subascent.solve(features=features, **keywords).value == pytest.approx(expected)
    assert subascent.solve({"name": named[:, 0]}, features=named, **keywords).value == pytest.approx(expected)
    assert subascent.solve(features=CELLS, feature_columns="2", **keywords).value == pytest.approx(np.log(50))


@pytest.mark.parametrize(
    "write, words",
    [
        (lambda file: np.save(file, scipy.sparse.csr_matrix(CELLS)), "pickled Python objects.*save_npz"),
        (lambda file: pickle.dump(CELLS, file), "a Python pickle"),
        (lambda file: np.savez(file, links=CELLS), "an archive of 'links'"),
        (lambda file: scipy.sparse.save_npz(file, scipy.sparse.dia_matrix(CELLS)), "'dia'.*tocsr"),
        (lambda file: np.save(file, np.zeros((2, 2), "f8,i4")), "records"),
        (lambda file: np.save(file, np.where(CELLS == 7, np.nan, CELLS)), "row 2, column 1: is NaN"),
    ],
)
def test_a_refusal_names_the_cause(write, words, tmp_path):
    with open(tmp_path / "links.npz", "wb") as file:
        write(file)
    with pytest.raises(subascent.InputError, match=words):
        subascent.solve(links=tmp_path / "links.npz", model="facility", budget=1)
