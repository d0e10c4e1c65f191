"""Vector instructions on blocks: 3 x 3 matrices of lanes, held as nine values, row after row."""

from itertools import product
from typing import Any

from llvmlite import ir
from numba import types

from seiscore.lanes import Lanes, addresses_of, call, intrinsic, repeated

_CELLS = list(product(range(3), repeat=2))


def _cells_of(builder: Any, block: Any) -> list[Any]:
    return [builder.extract_value(block, cell) for cell in range(9)]


def _block_of(builder: Any, cells: list[Any]) -> Any:
    block = ir.ArrayType(cells[0].type, 9)(ir.Undefined)
    for place, cell in enumerate(cells):
        block = builder.insert_value(block, cell, place)
    return block


@intrinsic
def load_block(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    value = Lanes(len(lanes))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        addresses = addresses_of(context, builder, signature, args, value.vector, 9)
        cells = [builder.load(address, align=8) for address in addresses]
        return _block_of(builder, cells)

    return types.UniTuple(value, 9)(array, types.intp, lanes), emit


@intrinsic
def store_block(_: Any, array: Any, index: Any, block: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        addresses = addresses_of(context, builder, signature, args, block.dtype.vector, 9)
        for cell, address in enumerate(addresses):
            builder.store(builder.extract_value(args[2], cell), address, align=8)

    return types.void(array, types.intp, block), emit


@intrinsic
def add_block(_: Any, array: Any, index: Any, block: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        addresses = addresses_of(context, builder, signature, args, block.dtype.vector, 9)
        for address, cell in zip(addresses, _cells_of(builder, args[2]), strict=True):
            builder.store(builder.fadd(builder.load(address, align=8), cell), address, align=8)

    return types.void(array, types.intp, block), emit


@intrinsic
def block_in_every_lane(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    """Return one of an array of plain 3 x 3 matrices, repeated in every lane."""
    value = Lanes(len(lanes))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        addresses = addresses_of(context, builder, signature, args, ir.DoubleType(), 9)
        cells = [repeated(builder, value, builder.load(address)) for address in addresses]
        return _block_of(builder, cells)

    return types.UniTuple(value, 9)(array, types.intp, lanes), emit


@intrinsic
def transposed(_: Any, block: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        cells = [builder.extract_value(args[0], 3 * j + i) for i, j in _CELLS]
        return _block_of(builder, cells)

    return block(block), emit


@intrinsic
def negated(_: Any, block: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        cells = [builder.fneg(cell) for cell in _cells_of(builder, args[0])]
        return _block_of(builder, cells)

    return block(block), emit


@intrinsic
def block_product(_: Any, a: Any, b: Any) -> Any:
    """Return a @ b."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        left, right = (_cells_of(builder, block) for block in args)
        cells = [builder.fmul(left[3 * i], right[j]) for i, j in _CELLS]
        for k, (i, j) in product((1, 2), _CELLS):
            terms = left[3 * i + k], right[3 * k + j], cells[3 * i + j]
            cells[3 * i + j] = call(builder, "llvm.fmuladd", *terms)
        return _block_of(builder, cells)

    return a(a, b), emit


@intrinsic
def less_product(_: Any, total: Any, a: Any, b: Any) -> Any:
    """Return total - a @ b."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        cells, left, right = (_cells_of(builder, block) for block in args)
        for k, (i, j) in product(range(3), _CELLS):
            terms = builder.fneg(left[3 * i + k]), right[3 * k + j], cells[3 * i + j]
            cells[3 * i + j] = call(builder, "llvm.fmuladd", *terms)
        return _block_of(builder, cells)

    return total(total, a, b), emit
