"""Imports run one way, those inside functions and those only for types included."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Each imports only from those before it.
LAYERS = {
    "seiscore": "version errors files working pooled arrays faults numba_internals compiled lanes "
    "materials codes sections model "
    "solvers.linear solvers.modal records seismic design elements solvers.symmetry "
    "solvers.pushover solvers.history assessment checks design_loop io library",
    "pipeline": "errors paths study.readers study.settings topics.interface topics.registry "
    "study.plugins study.sweep engine.compute "
    "engine.store engine.execution render.export render.drawing render.vocabulary "
    "render.document render.queries render.findings render.figures render.explorer "
    "render.report render.sheet topics stages results api validation tasks cli __main__",
}
ORDER = [f"{top}.{name}" for top, names in LAYERS.items() for name in names.split()]
# These name types of the later layers, for the type checker alone.
NAME_LATER_TYPES = ("pipeline.topics.interface", "pipeline.topics.registry")
NOT_IN_THE_CORE = {"pandas", "pyarrow", "dask", "matplotlib", "hydra"}
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for top in LAYERS
    for path in (ROOT / top).rglob("*.py")
}


def imports(module):
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


def layer(module):
    return ORDER.index(max((n for n in ORDER if f"{module}.".startswith(f"{n}.")), key=len))


def test_imports_follow_the_layers_and_make_no_cycle():
    graph = {}
    for module in FILES.keys() - LAYERS.keys():
        found = set(imports(module))
        graph[module] = found & FILES.keys()
        if module in NAME_LATER_TYPES:
            graph[module] = {name for name in graph[module] if layer(name) <= layer(module)}
        assert not found & LAYERS.keys(), f"{module} imports a whole package"
        later = [name for name in graph[module] if layer(name) > layer(module)]
        assert not [name for name in later if not name.startswith("pipeline.topics.")], module
        if module.startswith("seiscore"):
            assert not {name.partition(".")[0] for name in found} & NOT_IN_THE_CORE, module
    TopologicalSorter(graph).prepare()  # raises CycleError, naming the modules
