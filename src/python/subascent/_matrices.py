"""Arrays as .npy and sparse matrices as .npz, which Java reads like those files. It needs no import of SciPy."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np

from ._errors import InputError
from ._java import Message

# Java then needs no single large array, and a matrix may pass the 2 GB of one message.
_BYTES_PER_MESSAGE = 1 << 18


def is_matrix(table: Any) -> bool:
    if isinstance(table, np.ndarray):
        return table.ndim == 2 and table.dtype.names is None
    return hasattr(table, "tocoo")


def goes_as_matrix(key: str, table: Any) -> bool:
    """Features that are not all numbers go as a table, since they may have a column of names."""
    return is_matrix(table) and (key == "links" or (key == "features" and table.dtype.kind in "biuf"))


def matrix_messages(key: str, matrix: Any, keep_zeros: bool) -> Iterator[Message]:
    """With `keep_zeros`, a 0 in an array of links may be a distance."""
    file = io.BytesIO()
    try:
        if key == "features":
            np.save(file, _real(matrix.toarray() if hasattr(matrix, "toarray") else matrix))
        elif hasattr(matrix, "tocoo"):
            _save_sparse(file, matrix.tocsr())
        else:
            _save_links(file, matrix, keep_zeros)
    except (TypeError, ValueError) as error:
        raise InputError(f"{key}: {error}") from None
    content = file.getbuffer()
    yield "table", f"{key} 0".encode()
    for start in range(0, len(content), _BYTES_PER_MESSAGE):
        yield "file", content[start : start + _BYTES_PER_MESSAGE]


def _save_sparse(file: io.BytesIO, csr: Any) -> None:
    np.savez(file, format=b"csr", shape=csr.shape, indptr=csr.indptr, indices=csr.indices, data=_real(csr.data))


def _save_links(file: io.BytesIO, array: Any, keep_zeros: bool) -> None:
    cells = _real(array.astype(float).filled(np.nan) if hasattr(array, "filled") else array)
    if keep_zeros or 3 * np.count_nonzero(cells) >= cells.size:
        np.save(file, cells)
    else:
        # Java holds all that it is sent, so an array that is mostly 0 goes without its zeros.
        rows, columns = np.nonzero(cells)
        np.savez(file, format=b"coo", shape=cells.shape, row=rows, col=columns, data=cells[rows, columns])


def _real(array: Any) -> Any:
    """In a type that Java reads."""
    cells = np.asarray(array)
    return cells if cells.dtype.kind in "biuf" and cells.dtype.itemsize <= 8 else cells.astype(np.float64)
