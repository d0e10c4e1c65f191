"""One Arrow table from the rows of many batches, with one copy of each number."""

from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np
import pyarrow as pa

from pipeline.engine.compute.tables.table import CodedText, Rows
from seiscore.arrays import Bools, Ints


def assemble(schema: pa.Schema, blocks: Sequence[Rows]) -> pa.Table:
    ends = np.cumsum([0, *(prod(block.shape) for block in blocks)]).tolist()
    keep = None
    if any(block.keep is not None for block in blocks):
        keep = np.ones(ends[-1], dtype=bool)
        for block, start, end in zip(blocks, ends, ends[1:], strict=False):
            keep[start:end].reshape(block.shape)[...] = True if block.keep is None else block.keep
    kept = None if keep is None else np.flatnonzero(keep)
    return pa.table([_column(field, blocks, ends, kept) for field in schema], schema=schema)


def _column(
    field: pa.Field, blocks: Sequence[Rows], ends: list[int], kept: Ints | None
) -> pa.Array:
    text = pa.types.is_dictionary(field.type)
    given = [block.columns.get(field.name, None if text else np.nan) for block in blocks]
    words: dict[str, int] = {}
    if text:
        given = [_places(each, words) for each in given]
    floating = not text and any(map(_is_float, given))
    kind = np.int32 if text else np.float64 if floating else field.type.to_pandas_dtype()
    flat = np.empty(ends[-1], dtype=kind)
    for block, values, start, end in zip(blocks, given, ends, ends[1:], strict=False):
        target = flat[start:end].reshape(block.shape)
        if isinstance(values, list):
            for place, each in enumerate(values):
                target[:, place] = each
        else:
            target[...] = values
    flat = flat if kept is None else flat.take(kept)
    null = None
    if field.nullable:
        null = flat < 0 if text else np.isnan(flat) if floating else None
    null = null if null is not None and null.any() else None
    if floating and not pa.types.is_floating(field.type):
        flat = (flat if null is None else np.where(null, 0, flat)).astype(
            field.type.to_pandas_dtype()
        )
    array = _array(flat, null)
    if text:
        return pa.DictionaryArray.from_arrays(array, pa.array(list(words), pa.string()), safe=False)
    return array


def _array(values: np.ndarray, null: Bools | None) -> pa.Array:
    """Return an Arrow array on these buffers, since pyarrow's masking is ten times slower."""
    valid = None if null is None else pa.py_buffer(np.packbits(~null, bitorder="little"))
    data = np.packbits(values, bitorder="little") if values.dtype == bool else values
    return pa.Array.from_buffers(
        pa.from_numpy_dtype(values.dtype), len(values), [valid, pa.py_buffer(data)]
    )


def _is_float(values: Any) -> bool:
    if isinstance(values, list):
        return any(map(_is_float, values))
    return np.asarray(values).dtype.kind == "f"


def _places(text: CodedText | str | None, words: dict[str, int]) -> Any:
    """Return each text's place in `words`, which grows as needed, or -1 for null."""
    if not isinstance(text, CodedText):
        text = CodedText([text], np.array(0))
    known = [-1 if word is None else words.setdefault(word, len(words)) for word in text.words]
    return np.array(known, dtype=np.int32)[text.place]
