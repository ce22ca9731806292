import errno
import json
import os
from dataclasses import replace

import pytest
import torch

from dotrank_train.errors import TrainingError
from dotrank_train.model.model_folder import export, load
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.trainer import Trainer


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_released_model_opens_with_all_that_it_learnt(checkout, dotrank, splits, tmp_path):
    """test_java_agrees.py shows the same of the shipped model, probability by probability."""
    released = load(checkout / "integration-tests/src/test/fixtures/format-1/model")

    dots = Trainer(dotrank, splits, tmp_path, released).dots("validation")
    result = measure(released.ranker, Batches(dots, released.inputs))

    assert result.offered.mrr > 0.7


def test_quantising_shrinks_the_model_and_hardly_changes_it(trainer, trained, tiny, tmp_path):
    floats = trainer.train(replace(tiny, quantise=False))
    export(trained, "bytes", {}, tmp_path / "bytes")
    export(floats, "floats", {}, tmp_path / "floats")
    table = floats.ranker.base.tokens.table

    sizes = [(tmp_path / name / "model.onnx").stat().st_size for name in ("floats", "bytes")]

    assert sizes[0] - sizes[1] == pytest.approx(3 * table.numel(), rel=0.05)
    restored = load(tmp_path / "bytes").ranker.base.tokens.table
    assert torch.allclose(restored, table, rtol=0, atol=float(table.abs().max()) / 250)


def test_a_full_disk_leaves_the_old_model_whole(trained, tmp_path, monkeypatch):
    export(trained, "old", {}, tmp_path / "model")
    old = contents(tmp_path / "model")
    room = iter([True, False])

    def fsync(descriptor):
        if not next(room):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(TrainingError, match="No space left"):
        export(trained, "new", {}, tmp_path / "model")

    assert contents(tmp_path / "model") == old
    assert [entry.name for entry in tmp_path.iterdir()] == ["model"]


def test_a_new_model_keeps_the_other_files_of_its_folder(trained, tmp_path):
    export(trained, "old", {}, tmp_path / "model")
    (tmp_path / "model/notes.txt").write_text("mine")

    export(trained, "new", {}, tmp_path / "model")

    after = contents(tmp_path / "model")
    assert after["notes.txt"] == b"mine"
    assert json.loads(after["model.json"])["name"] == "new"


@pytest.mark.parametrize(
    ("manifest", "cause"),
    [("{", "Expecting"), ("[]", "cannot read"), ('{"formatVersion": 4}', "too new")],
)
def test_a_bad_manifest_is_named(manifest, cause, tmp_path):
    (tmp_path / "model.json").write_text(manifest)

    with pytest.raises(TrainingError, match=cause):
        load(tmp_path)
