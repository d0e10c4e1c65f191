"""manifest.json: which study a folder holds, in which format, and what made it."""

from __future__ import annotations

import json
import platform
import zlib
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.engine.store.atomic import write_atomically
from pipeline.engine.store.layout import MANIFEST
from pipeline.errors import InputError
from seiscore.version import RESULTS_VERSION, __version__

if TYPE_CHECKING:
    import pyarrow as pa

    from pipeline.study.sweep.study import Study

FORMAT_VERSION = 1
_PRODUCT = "seiscore"
_PACKAGES = ("numpy", "scipy", "numba", "pandas", "pyarrow", "dask", "distributed", "hydra-core")
_REQUIRED = {"study_id": str, "name": str, "cases": int, "parts": int, "tables": dict}

Manifest = dict[str, Any]


def new_manifest(
    study: Study, schemas: Mapping[str, pa.Schema], pooled: Sequence[str] = ()
) -> Manifest:
    """Return the manifest of a study that is about to start. No shard holds a `pooled` table."""
    return {
        "product": _PRODUCT,
        "format_version": FORMAT_VERSION,
        "results_version": RESULTS_VERSION,
        "study_id": study.id,
        "name": study.name,
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "complete": False,
        "cases": int(study.n_cases),
        "structures": int(study.n_structures),
        "parts": int(study.n_shards),
        "partition": _partition(study),
        "versions": {
            _PRODUCT: __version__,
            "python": platform.python_version(),
            **{package: version_of(package) for package in _PACKAGES},
        },
        "input_hashes": dict(study.input_hashes),
        "tables": {
            name: {field.name: _stored_type(field.type) for field in schema}
            for name, schema in schemas.items()
        },
        **({"pooled": list(pooled)} if pooled else {}),
    }


def find_manifest(folder: Path) -> Manifest | None:
    """Return our manifest in a folder, or None if there is none or it is another program's."""
    path = folder / MANIFEST
    if not path.is_file():
        return None
    content = path.read_bytes()
    damaged = InputError(
        f"{path}: the file is damaged. Restore it, or run the study into a new output.dir."
    )
    try:
        manifest = json.loads(content)
    except ValueError:
        if _PRODUCT.encode() in content:
            raise damaged from None
        return None
    if not isinstance(manifest, dict) or manifest.get("product") != _PRODUCT:
        return None
    version = manifest.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"{path}: these results have format {version}, newer than the format "
            f"{FORMAT_VERSION} that seiscore {__version__} reads. Upgrade seiscore."
        )
    if version != FORMAT_VERSION or not all(
        isinstance(manifest.get(key), kind) for key, kind in _REQUIRED.items()
    ):
        raise damaged
    return manifest


def has_older_formulas(manifest: Manifest) -> bool:
    """Return whether a release with other formulas stored it. Release 0.1 stored no version."""
    return bool(manifest.get("results_version", 1) != RESULTS_VERSION)


def write_manifest(folder: Path, scratch: Path, manifest: Manifest) -> None:
    """Replace the manifest in one step."""
    text = json.dumps(manifest, indent=2) + "\n"
    write_atomically(folder / MANIFEST, text.encode("ascii"), scratch, durable=True)


def _partition(study: Study) -> int:
    """Return a checksum of which cases lie in which shard, so that two ways are never mixed."""
    last = study.n_shards - 1
    ids = (study.shard(shard).case_id for shard in sorted({0, last // 2, last}))
    return zlib.crc32(b"/".join(shard.astype("<i8").tobytes() for shard in ids))


def _stored_type(kind: pa.DataType) -> str:
    return str(getattr(kind, "value_type", kind))


def version_of(package: str) -> str | None:
    """Return the installed version of a package, or None if it is absent."""
    from importlib import metadata  # slow to import, and a mistyped setting has no need of it

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
