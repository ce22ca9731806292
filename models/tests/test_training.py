from dataclasses import replace

import pytest
import torch

from dotrank_train.model.model_folder import export
from dotrank_train.model.network import Ranker
from dotrank_train.training import checkpoint, fit
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.trainer import Trainer


def same_weights(one, other):
    weights = other.ranker.state_dict()
    return all(torch.equal(value, weights[name]) for name, value in one.ranker.state_dict().items())


def test_training_helps_on_a_project_that_it_never_saw(trainer, trained, tiny):
    validation = Batches(trainer.dots("validation"), trained.inputs)
    untrained = Ranker(tiny, trained.inputs)

    before = measure(untrained, validation)
    after = measure(trained.ranker, validation)

    assert after.offered.mrr > before.offered.mrr + 0.2


def test_an_interrupted_run_resumes_and_ends_as_an_unbroken_one(
    dotrank, splits, trained, tiny, tmp_path, monkeypatch
):
    save = checkpoint.save
    saved = []

    def save_and_stop_once(file, progress, *state):
        save(file, progress, *state)
        saved.append((file.stem, progress.checks))
        if len(saved) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(checkpoint, "save", save_and_stop_once)
    with pytest.raises(KeyboardInterrupt):
        Trainer(dotrank, splits, tmp_path).train(tiny)
    resumed = Trainer(dotrank, splits, tmp_path).train(tiny)

    assert saved == [(stage, check) for stage in ("base", "head") for check in (1, 2, 3)]
    assert same_weights(resumed, trained)


def test_another_seed_gives_another_model(trainer, trained, tiny):
    assert not same_weights(trainer.train(replace(tiny, seed=2)), trained)


def test_it_stops_early_and_keeps_the_best_weights(trainer, tiny, monkeypatch):
    losses = iter([3.0, 2.0, 2.5, 2.6, 1.0])
    biases = []

    def worsening(ranker, *rest):
        biases.append(ranker.head.out.bias.clone())
        return replace(measure(ranker, *rest), loss=next(losses))

    monkeypatch.setattr(fit, "measure", worsening)
    stopped = trainer.train(replace(tiny, checks=8, patience=2, head_epochs=0))

    assert len(biases) == 4
    assert torch.equal(stopped.ranker.head.out.bias, biases[1])


def test_a_signal_that_is_left_out_is_not_asked_of_the_runtime(trainer, tiny, tmp_path):
    export(trainer.train(replace(tiny, epochs=0.2, without=("project.*",))), "tiny", {}, tmp_path)

    manifest = (tmp_path / "model.json").read_text()
    assert '"file.uses"' in manifest
    assert '"project.uses"' not in manifest
