"""A model folder and examples that release 0.1.0 wrote still serve training."""

import json
from dataclasses import replace

import pytest

from dotrank_train.data.examples import labelled_dots
from dotrank_train.model.model_folder import export, load
from dotrank_train.training.trainer import Trainer


@pytest.fixture(scope="module")
def released(checkout):
    return checkout / "integration-tests/src/test/fixtures/format-1"


@pytest.fixture(scope="module")
def examples(released):
    """Both are of one project, so training is bound to help: these tests need no more."""
    return {
        "base": [released / "examples/whole/lending"],
        "validation": [released / "examples/cut/lending"],
    }


@pytest.fixture(scope="module")
def served(dotrank, examples):
    def served(model):
        report = dotrank.output("eval", "--json", "--model", model, *examples["validation"])
        return json.loads(report)["all"]

    return served


def test_every_dot_is_read(examples):
    counts = [len(list(labelled_dots(folder))) for [folder] in examples.values()]

    assert counts == [629, 200]


def test_the_examples_train_a_new_model(dotrank, examples, served, tiny, tmp_path):
    trained = Trainer(dotrank, examples, tmp_path).train(replace(tiny, chunks_in_a_batch=4))
    export(trained, "new", {}, tmp_path / "model")

    result = served(tmp_path / "model")

    assert result["dotrank"]["mrr"] > result["analyzer"]["mrr"] + 0.2


def test_the_model_is_fine_tuned(dotrank, examples, served, released, tmp_path):
    start = load(released / "model")
    config = replace(start.config, epochs=2, learning_rate=4e-4, chunks_in_a_batch=4, checks=2)

    tuned = Trainer(dotrank, examples, tmp_path, start).train(config)
    export(tuned, "tuned", {}, tmp_path / "model")

    reopened = load(tmp_path / "model")
    assert (reopened.inputs, reopened.priors) == (start.inputs, start.priors)
    before, after = (served(folder / "model")["dotrank"]["mrr"] for folder in (released, tmp_path))
    assert after > before > 0.5
