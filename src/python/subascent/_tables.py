"""Tables as columns of bytes, which Java reads by the rules of its files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError
from ._java import Message
from ._matrices import is_matrix

# As UTF-8 with surrogateescape, this is the byte 0xff, which no text has.
END_OF_TEXT = "\udcff"


@dataclass
class Columns:
    """A table, with the levels of its index in front if they may hold names."""

    key: str
    index: pd.Index
    headings: list[Any]
    cells: list[pd.Series]

    def messages(self) -> Iterator[Message]:
        yield "table", f"{self.key} {len(self.index)}".encode()
        for heading, cells in zip(self.headings, self.cells):
            yield "heading", text(heading).encode()
            yield self._encode(heading, cells)

    def _encode(self, heading: object, cells: pd.Series) -> Message:
        kind = cells.dtype.kind
        if kind == "f":
            values = cells.to_numpy(getattr(cells.dtype, "numpy_dtype", None), na_value=np.nan)
            # Features are many, and are compared with no limit.
            wide = values if self.key == "features" else _widen(values)
            return "numbers", np.ascontiguousarray(wide, "<f8").view("u1").data
        if kind in "iu" and not cells.hasnans and (kind == "i" or cells.dtype.itemsize < 8):
            return "integers", np.ascontiguousarray(cells.to_numpy("<i8")).view("u1").data
        texts = cells.tolist()
        texts.append("")
        try:
            joined = END_OF_TEXT.join(texts)
        except TypeError:
            joined = END_OF_TEXT.join(map(text, texts))
        encoded = joined.encode(errors="surrogateescape")
        if encoded.count(0xFF) != len(cells):
            raise InputError(f"{self.key}, column {heading!r}: holds text that is not valid Unicode")
        return "texts", encoded


def _widen(values: Any) -> Any:
    """As doubles, with a float32 as the short decimal that it stands for: bit for bit, its 0.7 is less than 7 * 0.1."""
    if values.dtype.kind != "f" or values.dtype.itemsize >= 8:
        return values.astype(float, copy=False)
    widened = exact = values.astype(float)
    with np.errstate(all="ignore"):
        sure_places = np.finfo(values.dtype).precision - 1 - np.floor(np.log10(np.abs(exact)))
        for places in sure_places + 1, sure_places:
            # Only the powers of ten above 1 are exact.
            power = 10.0 ** np.abs(places)
            short = np.where(places < 0, np.rint(exact / power) * power, np.rint(exact * power) / power)
            widened = np.where(short.astype(values.dtype) == values, short, widened)
    return widened


def text(value: object) -> str:
    """A cell as Java reads it, and as it spells a number that is a name."""
    if isinstance(value, str):
        return value
    if pd.isna(value) is True:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).removesuffix(" 00:00:00")


def columns(key: str, table: Any) -> Columns:
    try:
        frame = _frame(key, table)
    except (TypeError, ValueError) as error:
        raise InputError(f"{key}: {error}") from None
    index = frame.index
    headings = list(frame.columns)
    cells = [frame.iloc[:, k] for k in range(len(headings))]
    # Items without a column of names are named by their index, even by the default one.
    if key == "items" or any(index.names) or not index.equals(pd.RangeIndex(len(index))):
        levels = [k for k, name in enumerate(index.names) if name is None or name not in headings]
        if index.nlevels > 1 and not any(index.names):
            index, levels = index.to_flat_index(), [0]
        headings[:0] = [index.names[k] for k in levels]
        cells[:0] = [pd.Series(index.get_level_values(k)) for k in levels]
    return Columns(key, frame.index, headings, cells)


def _frame(key: str, table: Any) -> pd.DataFrame:
    if isinstance(table, pd.DataFrame):
        return table
    if hasattr(table, "get_columns"):  # polars, whose to_pandas needs pyarrow
        return pd.DataFrame({column.name: column.to_numpy() for column in table.get_columns()})
    if key == "features" and is_matrix(table):
        dense = table.toarray() if hasattr(table, "toarray") else np.asarray(table)
        return pd.DataFrame(dense, columns=[f"feature {k + 1}" for k in range(dense.shape[1])])
    records = isinstance(table, list) and all(isinstance(row, Mapping) for row in table)
    if isinstance(table, Mapping) or records or getattr(getattr(table, "dtype", None), "names", None):
        return pd.DataFrame(dict(table) if isinstance(table, Mapping) else table)
    if key == "periods" and pd.api.types.is_list_like(table):
        return pd.DataFrame({"period": list(table)})
    raise TypeError(f"must be a DataFrame, a dict of columns or a path, not {type(table).__name__}")
