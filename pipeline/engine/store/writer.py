"""Opening a folder for a run: whether we may write there, and which shards are left to do."""

import threading
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa
import yaml

from pipeline.engine.store import ownership
from pipeline.engine.store.atomic import write_atomically
from pipeline.engine.store.copies import InputCopies
from pipeline.engine.store.layout import (
    SCRATCH_PREFIX,
    SHARD_PATTERN,
    STUDY,
    shard_path,
    table_folder,
)
from pipeline.engine.store.ledger import Receipt, record_receipt
from pipeline.engine.store.lock import folder_lock
from pipeline.engine.store.manifest import (
    Manifest,
    find_manifest,
    has_older_formulas,
    new_manifest,
    write_manifest,
)
from pipeline.engine.store.shards import stored_receipts, write_shard
from pipeline.errors import InputError
from pipeline.study.sweep.study import Study


class Writer:
    """A run's locked folder: its finished shards, and the scratch folder for the rest."""

    def __init__(self, folder: Path, scratch: Path, manifest: Manifest) -> None:
        self.folder = folder
        self.scratch = scratch
        self.manifest = manifest
        self.receipts, self._pooled = stored_receipts(folder, manifest, thorough=True)
        self._recording = threading.Lock()

    @property
    def pending(self) -> list[int]:
        """Return the shards that are missing, half written or damaged."""
        return [shard for shard in range(self.manifest["parts"]) if shard not in self.receipts]

    @property
    def lacks_pooled(self) -> bool:
        return "pooled" in self.manifest and self._pooled is None

    def write_pooled(self, tables: Mapping[str, pa.Table]) -> None:
        self._pooled = write_shard(self.folder, self.scratch, self.manifest["parts"], tables)
        record_receipt(self.folder, self._pooled)

    def record(self, receipt: Receipt) -> None:
        """Count a shard as done. Any thread may call this."""
        with self._recording:
            record_receipt(self.folder, receipt)
            self.receipts[receipt.shard] = receipt

    def drop_damaged_files(self) -> None:
        """Leave only finished shards in the tables, so that any Parquet reader opens them."""
        for name in self.manifest["tables"]:
            table = table_folder(self.folder, name)
            table.mkdir(exist_ok=True)
            done = filter(None, (*self.receipts.values(), self._pooled))
            intact = {shard_path(self.folder, name, each.shard) for each in done}
            for path in set(table.glob(SHARD_PATTERN)) - intact:
                path.unlink()

    def save_manifest(self) -> None:
        """Write the manifest, saying whether every shard is done."""
        self.manifest["complete"] = not (self.pending or self.lacks_pooled)
        write_manifest(self.folder, self.scratch, self.manifest)


@contextmanager
def open_writer(
    study: Study, schemas: Mapping[str, pa.Schema], pooled: Sequence[str] = ()
) -> Iterator[Writer]:
    """Hold the study's folder, ready for the shards that it lacks."""
    folder = study.output_dir
    with folder_lock(folder):
        copies = InputCopies(study)
        manifest = _prepare_folder(folder, new_manifest(study, schemas, pooled), study.settings)
        ownership.remove_scratch(folder)
        scratch = folder / f"{SCRATCH_PREFIX}{uuid.uuid4().hex[:8]}"
        scratch.mkdir()
        try:
            writer = Writer(folder, scratch, manifest)
            writer.save_manifest()
            copies.write(folder, scratch)
            document = yaml.safe_dump(
                copies.document, sort_keys=False, default_flow_style=None, allow_unicode=True
            )
            write_atomically(folder / STUDY, document.encode("utf-8"), scratch, durable=True)
            writer.drop_damaged_files()
            yield writer
            writer.save_manifest()
        finally:
            ownership.remove_scratch(folder)


def _prepare_folder(folder: Path, wanted: Manifest, settings: Mapping[str, object]) -> Manifest:
    """Return the stored manifest if the run can carry on, or else clear the folder for `wanted`."""
    stored = find_manifest(folder)
    overwrite = settings["output.overwrite"]
    if not overwrite:
        _refuse_loss(folder, stored, wanted)
    ownership.require_free_names(folder, stored, wanted["tables"])
    if stored is None:
        return wanted
    # An interrupted run carries on even under overwrite: it is given the same command again.
    if _same_shards(stored, wanted) and not (overwrite and stored.get("complete")):
        return stored
    ownership.remove_results(folder, stored)
    return wanted


def _same_shards(stored: Manifest, wanted: Manifest) -> bool:
    keys = ("study_id", "cases", "parts", "partition", "tables")
    return all(stored.get(key) == wanted[key] for key in keys)


def _refuse_loss(folder: Path, stored: Manifest | None, wanted: Manifest) -> None:
    remedy = "Choose another folder, or set output.overwrite=true"
    if stored is None:
        if names := ownership.foreign_names(folder):
            listed = ", ".join(names[:3]) + (", ..." if len(names) > 3 else "")
            raise InputError(
                f"output.dir: {folder} holds files that are not ours ({listed}). "
                f"{remedy} to write beside them."
            )
    elif has_older_formulas(stored):
        raise InputError(
            f"output.dir: {folder} holds results ({stored['name']}) from another release of "
            "seiscore, whose formulas differ, so they cannot be kept or carried on even for the "
            f"same study. {remedy} to replace them. task=report still opens them."
        )
    elif stored["study_id"] != wanted["study_id"]:
        raise InputError(
            f"output.dir: {folder} holds another study ({stored['name']}, id "
            f"{stored['study_id']}; this one is {wanted['study_id']}). {remedy} to replace it."
        )
    elif lost := sorted(set(stored["tables"]) - set(wanted["tables"])):
        raise InputError(
            f"output.dir: {folder} holds this study with tables that this run would drop "
            f"({', '.join(lost)}). {remedy} to replace it."
        )
