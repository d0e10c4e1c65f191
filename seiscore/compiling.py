"""How the solver's routines are compiled. They make no arrays, and only kernels call them."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numba

# Counting references to some forty arrays in every call would cost more than most of the calls.
NO_ARRAYS_MADE: dict[str, Any] = {"error_model": "numpy", "_nrt": False}


def routine(function: Callable[..., Any], inline: bool = False) -> Any:
    """Compiled once, where numba would compile again for each constant that it is called with."""
    options: dict[str, Any] = {
        "no_cpython_wrapper": True,
        "no_cfunc_wrapper": True,
        **NO_ARRAYS_MADE,
    }
    compiled: Any = numba.njit(forceinline=inline, **options)(function)
    template = compiled.get_call_template
    compiled.get_call_template = lambda args, named: template(
        tuple(map(numba.types.unliteral, args)), named
    )
    return compiled


part = partial(routine, inline=True)
