"""Training learns from the runtime which signals belong together."""

from dataclasses import replace

import pytest

from dotrank_train.study.ablation import variants
from dotrank_train.training.trainer import Trainer
from dotrank_train.training.vocabulary import choose_inputs


@pytest.fixture(scope="module")
def trainer(dotrank, checkout, tmp_path_factory):
    stored = [checkout / "integration-tests/src/test/fixtures/format-1/examples/cut/lending"]
    return Trainer(dotrank, {"base": stored, "validation": stored}, tmp_path_factory.mktemp("work"))


@pytest.fixture(scope="module")
def trained(trainer, tiny):
    return trainer.train(replace(tiny, epochs=0.2, checks=1))


def test_a_fresh_file_hides_only_the_signals_that_come_from_occurrences(trained):
    kept = dict(zip(trained.inputs.signals, trained.ranker.when_fresh.tolist(), strict=True))

    assert not any(kept[name] for name in ("file.uses", "project.uses", "dot.previous"))
    assert all(kept[name] for name in ("dot.guessing", "name.private"))


def test_the_ablation_leaves_out_each_signal_with_its_group(trainer, trained, tiny):
    dots = trainer.dots("base")

    def left_out(variant):
        config = replace(tiny, without=variants(dots.signal_groups)[variant])
        read = choose_inputs(config, trained.inputs.splitter, dots).signals
        return [name for name in dots.signal_names if name not in read]

    by_group = [name for name in variants(dots.signal_groups) if name.startswith("without ")]
    assert sorted(name for variant in by_group for name in left_out(variant)) == sorted(
        dots.signal_names
    )
    assert "place.used_above" not in left_out("without file")
    assert "file.uses" in left_out("without file")
    assert left_out("BPE-GRU alone") == dots.signal_names


def test_the_ablation_puts_a_dropped_group_back():
    runs = variants({"a": ["a.x", "a.y"], "b": ["b.x"]}, dropped=["a.y", "b.x"])

    assert runs["as shipped"] == ("a.y", "b.x")
    assert runs["with b"] == ("a.y",)
    assert set(runs["without a"]) == {"a.x", "a.y", "b.x"}
