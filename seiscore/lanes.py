"""Vector instructions for the kernels: one value holds the same number of several buildings.

numba does not vectorise across buildings by itself, so these intrinsics hand LLVM its vector
type directly. The number of lanes is the length of the tuple `lanes`, which makes it a constant
of the compiled code. Arrays are C-contiguous floats with the lanes as their last axis.

They are written in `numba.extending`, numba's interface for extensions.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import binding, ir
from numba import extending, types
from numba.extending import models, register_model

# Untyped, since callers do not pass the typing context that each definition takes first.
intrinsic: Any = extending.intrinsic


def register_lanes() -> int:
    """Return the number of floats that one of this processor's vector registers holds."""
    try:
        features = binding.get_host_cpu_features()
    except RuntimeError:
        return 2
    return 8 if features.get("avx512f") else 4 if features.get("avx") else 2


class Lanes(types.Type):
    def __init__(self, count: int) -> None:
        self.count = count
        super().__init__(name=f"Lanes{count}")

    @property
    def vector(self) -> Any:
        return ir.VectorType(ir.DoubleType(), self.count)


@register_model(Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, numba_type.vector)


def addresses_of(
    context: Any, builder: Any, signature: Any, args: Any, kind: Any, size: int
) -> Any:
    """Return pointers to the `size` values in entry args[1] of the array args[0]."""
    data = context.make_array(signature.args[0])(context, builder, args[0]).data
    index = builder.mul(args[1], args[1].type(size))
    first = builder.gep(builder.bitcast(data, kind.as_pointer()), [index])
    return [builder.gep(first, [index.type(cell)]) for cell in range(size)]


def repeated(builder: Any, value: Any, number: Any) -> Any:
    """Return a vector with this number in every lane."""
    vector = value.vector(ir.Undefined)
    for lane in range(value.count):
        vector = builder.insert_element(vector, number, ir.IntType(32)(lane))
    return vector


def call(builder: Any, name: str, *args: Any, returns: Any = None) -> Any:
    """Return a call of one of LLVM's functions on vectors. By default it gives a vector too."""
    vector = args[0].type
    kind = ir.FunctionType(vector if returns is None else returns, [vector] * len(args))
    name = f"{name}.v{vector.count}f64"
    if name not in builder.module.globals:
        ir.Function(builder.module, kind, name)
    return builder.call(builder.module.get_global(name), args)


@intrinsic
def load(_: Any, array: Any, row: Any, lanes: Any) -> Any:
    value = Lanes(len(lanes))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(
            addresses_of(context, builder, signature, args, value.vector, 1)[0], align=8
        )

    return value(array, types.intp, lanes), emit


@intrinsic
def in_every_lane(_: Any, number: Any, lanes: Any) -> Any:
    value = Lanes(len(lanes))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return repeated(builder, value, args[0])

    return value(types.float64, lanes), emit


@intrinsic
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        (address,) = addresses_of(context, builder, signature, args, value.vector, 1)
        builder.store(args[2], address, align=8)

    return types.void(array, types.intp, value), emit


def _binary(instruction: Callable[..., Any]) -> Any:
    def typed(_: Any, a: Any, b: Any) -> Any:
        return a(a, b), lambda context, builder, signature, args: instruction(builder, *args)

    return intrinsic(typed)


def _unary(name: str) -> Any:
    def typed(_: Any, a: Any) -> Any:
        return a(a), lambda context, builder, signature, args: call(builder, name, *args)

    return intrinsic(typed)


plus = _binary(lambda builder, a, b: builder.fadd(a, b, flags=["contract"]))
minus = _binary(lambda builder, a, b: builder.fsub(a, b, flags=["contract"]))
times = _binary(lambda builder, a, b: builder.fmul(a, b, flags=["contract"]))
over = _binary(lambda builder, a, b: builder.fdiv(a, b))
with_sign_of = _binary(lambda builder, a, b: call(builder, "llvm.copysign", a, b))
root = _unary("llvm.sqrt")
magnitude = _unary("llvm.fabs")


@intrinsic
def inverse_root(_: Any, a: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.fdiv(a.vector([1.0] * a.count), call(builder, "llvm.sqrt", args[0]))

    return a(a), emit


@intrinsic
def if_less(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Return `then` in the lanes where a < b, and `otherwise` in the rest and where one is NaN."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.select(builder.fcmp_ordered("<", args[0], args[1]), args[2], args[3])

    return a(a, b, then, otherwise), emit


@intrinsic
def largest(_: Any, a: Any) -> Any:
    """Return the largest number in any lane."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return call(builder, "llvm.vector.reduce.fmax", *args, returns=ir.DoubleType())

    return types.float64(a), emit
