"""Whatever has happened to the cache, a kernel gives the right answer and no traceback."""

import errno
import importlib
import re
import signal
import sys
import threading
from pathlib import Path

import numba
import numpy as np
import pytest
from numba.core import caching, codegen, cpu, options

import seiscore
from seiscore import compiled

KERNEL = """
from seiscore.compiled import kernel
from toy.middle import FACTOR

@kernel()
def scaled(x):
    return FACTOR * x
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """A package whose kernel takes a constant from two imports away."""
    folder = tmp_path / "toy"
    folder.mkdir()
    for name, source in {
        "__init__": "",
        "far": "FACTOR = 2",
        "middle": "from toy import far\nFACTOR = far.FACTOR",
        "toy_kernel": KERNEL,
    }.items():
        (folder / f"{name}.py").write_text(source, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(compiled, "_warned", threading.Event())
    yield folder
    forget_toy()


def forget_toy():
    for name in [name for name in sys.modules if name.partition(".")[0] == "toy"]:
        del sys.modules[name]


def fresh():
    """The kernel as a new process would find it."""
    forget_toy()
    decorators = importlib.import_module("seiscore.compiled")
    decorators._digest_of_sources.cache_clear()
    decorators._read_module.cache_clear()
    return importlib.import_module("toy.toy_kernel").scaled


def answer_and_hits(x=3):
    scaled = fresh()
    return scaled(x), sum(scaled.stats.cache_hits.values())


def test_each_signature_is_compiled_once(toy):
    assert [answer_and_hits(x) for x in (3, 0.25, 3, 0.25)] == [(6, 0), (0.5, 0), (6, 1), (0.5, 1)]


def test_a_change_in_an_imported_file_compiles_it_again(toy):
    assert answer_and_hits() == (6, 0)
    (toy / "far.py").write_text("FACTOR = 5", encoding="utf-8")
    assert [answer_and_hits(), answer_and_hits()] == [(15, 0), (15, 1)]


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[:500],
        lambda content: content[:900] + bytes([content[900] ^ 1]) + content[901:],
    ],
    ids=["emptied", "cut short", "one bit"],
)
def test_a_damaged_file_is_replaced(toy, damage):
    answer_and_hits()
    (file,) = (toy / "__pycache__").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [answer_and_hits(), answer_and_hits()] == [(6, 0), (6, 1)]


def test_it_runs_when_no_folder_can_be_written(toy, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    with pytest.warns(UserWarning, match="no cache folder can be written.*NUMBA_CACHE_DIR"):
        assert answer_and_hits() == (6, 0)


def test_a_full_disk_is_named_once_and_keeps_no_draft(toy, monkeypatch):
    def fill(path, _):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill)
    with pytest.warns(UserWarning, match="__pycache__: No space left") as heard:
        assert [answer_and_hits(), answer_and_hits()] == [(6, 0), (6, 0)]
    assert len(heard) == 1
    assert not list((toy / "__pycache__").iterdir())


def test_ctrl_c_inside_a_call_from_llvm_interrupts_and_spoils_nothing(toy, monkeypatch):
    hook = codegen.CPUCodeLibrary._object_compiled_hook
    engine = numba.core.registry.cpu_target.target_context.codegen()._engine._ee

    def pressed(module, code):
        signal.raise_signal(signal.SIGINT)
        hook(module, code)

    scaled = fresh()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(engine, "_object_cache_notify", pressed)
            scaled(3)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert scaled(3) == 6


def test_closures_of_one_function_do_not_share_their_code():
    def scaled_by(factor):
        return compiled.kernel()(lambda x: factor * x)

    assert [scaled_by(2)(3), scaled_by(5)(3)] == [6, 15]


MOVES = {
    "a module": lambda patch: patch.setitem(sys.modules, "numba.core.serialize", None),
    "a class": lambda patch: patch.delattr(caching, "CompileResultCacheImpl"),
    "an option": lambda patch: patch.setattr(cpu, "CPUTargetOptions", options.TargetOptions),
}


@pytest.fixture(params=MOVES)
def plain(request, monkeypatch):
    """The decorators as they are imported once numba has moved one of its private names."""
    for name in ("compiled", "numba_internals"):
        monkeypatch.delitem(sys.modules, f"seiscore.{name}")
        monkeypatch.delattr(seiscore, name)
    with monkeypatch.context() as patch:  # numba itself still needs them
        MOVES[request.param](patch)
        decorators = importlib.import_module("seiscore.compiled")
    assert decorators.NO_ARRAYS_MADE == {"error_model": "numpy"}
    return decorators


def test_without_private_names_it_is_cached_and_never_stale(toy, plain):
    assert [answer_and_hits(), answer_and_hits()] == [(6, 0), (6, 1)]
    assert {file.suffix for file in (toy / "__pycache__").iterdir()} == {".nbi", ".nbc"}
    (toy / "far.py").write_text("FACTOR = 5", encoding="utf-8")
    assert [answer_and_hits(), answer_and_hits()] == [(15, 0), (15, 1)]


@pytest.mark.parametrize("plain", ["a class"], indirect=True)
def test_without_private_names_it_runs_when_no_folder_can_be_written(toy, plain, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    with pytest.warns(UserWarning, match="no cache folder can be written"):
        assert answer_and_hits() == (6, 0)


@pytest.mark.parametrize("plain", ["a class"], indirect=True)
def test_without_private_names_every_decorator_works_on_lanes(plain):
    from seiscore.lanes import largest, load, plus, times

    square = plain.part(lambda a: times(a, a))
    double = plain.inlined()(lambda a: plus(a, a))
    most = plain.routine(lambda values, row: largest(double(square(load(values, row, (0, 0))))))
    total = plain.kernel(**plain.NO_ARRAYS_MADE)(lambda values: most(values, 0) + most(values, 1))
    assert total(np.array([[1.0, -3.0], [2.0, 0.5]])) == 2 * 3**2 + 2 * 2**2


def test_one_module_alone_names_what_is_private_to_numba():
    private = re.compile(r"numba\.(core|np|cpython)|_nrt|forceinline|no_cpython_wrapper")
    root = Path(seiscore.__file__).parents[1]
    sources = [path for top in ("seiscore", "pipeline") for path in (root / top).rglob("*.py")]
    users = [path.name for path in sources if private.search(path.read_text(encoding="utf-8"))]
    assert users == ["numba_internals.py"]
