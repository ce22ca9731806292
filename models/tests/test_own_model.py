"""The command `train`, as a user runs it."""

import json
import re

import pytest

from dotrank_train import cli
from dotrank_train.data.examples import labelled_files
from dotrank_train.model.config import Config, read_settings
from dotrank_train.model.model_folder import export, load

SMALL = "pieces = 500\ntoken_size = 16\nstate_size = 16\nhidden_size = 32\nlearning_rate = 0.01\n"


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def train(cache, capsys):
    def train(*arguments):
        status = cli.main(["train", "--cache", str(cache), "--dots", "1000", *map(str, arguments)])
        return status, capsys.readouterr()

    return train


def mrr(report, row):
    return float(re.search(rf"^{row} .* (\S+)$", report, re.MULTILINE)[1])


def test_fine_tuning_keeps_what_the_shipped_model_knows(train, own_code, checkout, cache, tmp_path):
    status, printed = train(own_code, "--out", tmp_path / "our model", "--set", "checks=2")

    assert status == 0
    assert mrr(printed.out, "your model") > mrr(printed.out, "the shipped model") - 0.05
    assert f"dotrank --model '{tmp_path}/our model'" in printed.out
    ours, shipped = load(tmp_path / "our model"), load(checkout / "models/default")
    assert ours.inputs == shipped.inputs
    assert (ours.names.inputs, ours.names.priors) == (shipped.names.inputs, shipped.names.priors)
    # The shipped model has learnt this very code, so training may or may not beat it.
    unchanged = [
        new.ranker.base.query.weight.equal(old.ranker.base.query.weight)
        for new, old in ((ours, shipped), (ours.names, shipped.names))
    ]
    assert sum(unchanged) == printed.err.count("No step beat the starting weights")
    base, validation, test = (
        {text for text, dots in labelled_files(folder) if dots}
        # A tenth of these files holds too few dots.
        for split in ("base-0-60", "validation-60-80", "test-80-100")
        for folder in cache.glob(f"own/*/examples/{split}/{own_code.name}")
    )
    assert base and validation and test
    assert not (base & validation or base & test or validation & test)


def test_fine_tuning_improves_a_model_that_has_much_to_learn(train, own_code, trained, tmp_path):
    export(trained, "weak", {}, tmp_path / "weak")

    status, printed = train(
        own_code, "--out", tmp_path / "ours", "--from", tmp_path / "weak", "--set", "checks=2"
    )

    assert status == 0
    assert "No step beat" not in printed.err
    ours, weak = (load(tmp_path / name).ranker.base.query.weight for name in ("ours", "weak"))
    assert not ours.equal(weak)
    assert ours.allclose(weak, atol=0.05)
    # The weak model had no network for names, so it gets a new one.
    assert load(tmp_path / "ours").names.history["validation"]["offered"]["recall1"] > 0.5


def test_from_scratch_needs_no_analyzer_for_its_training_files(train, own_code, cache, tmp_path):
    (tmp_path / "small.toml").write_text(SMALL)

    status, printed = train(
        *(own_code, "--out", tmp_path / "ours", "--scratch", "--config", tmp_path / "small.toml"),
        *("--set", "distractors=true", "--set", "token=subtoken", "--set", "checks=2"),
    )

    assert status == 0
    assert mrr(printed.out, "your model") > mrr(printed.out, "the analyzer's order") + 0.1
    assert load(tmp_path / "ours").config.token_size == 16
    [contents] = cache.glob("own/*/examples/unasked-*/*/examples.json")
    assert json.loads(contents.read_text())["analyzer"] == "none"


def test_too_little_code_is_said_so(train, tmp_path):
    (tmp_path / "app.py").write_text("import os\nos.getcwd()\n")

    status, printed = train(tmp_path, "--out", tmp_path / "ours")

    assert status == 1
    assert "too little code" in printed.err.splitlines()[-1]
    assert not (tmp_path / "ours").exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--set epoch=2", "did you mean epochs?"),
        ("--set epochs", "write NAME=VALUE"),
        ("--set epochs=-1", "more than 0"),
        ("--set epochs=nan", "more than 0"),
        ("--set epochs=many", "a number"),
        ("--set checks=1.5", "a whole number"),
        ("--set dropout=2", "at most 1"),
        ("--set quantise=1", "true or false"),
        ("--set token=word", "one of token, subtoken"),
        ("--set without=file", "a list of patterns"),
        ("--set context=cnn", "add --scratch"),
        ("--scratch --set context=transformer --set state_size=30", "a multiple of 4"),
        ("--config {folder}/missing.toml", "cannot read the settings"),
        ("--config {folder}/app.py", "cannot read the settings"),
        ("--from {folder}", "cannot read the model"),
        ("--out {folder}", "is no model folder"),
        ("--out {folder}/app.py/model", "cannot write into"),
    ],
)
def test_a_bad_option_gets_one_line_before_any_work(options, cause, train, tmp_path):
    (tmp_path / "app.py").write_text("import os\n")

    status, printed = train(
        tmp_path, "--out", tmp_path / "ours", *options.format(folder=tmp_path).split()
    )

    assert status == 1
    [line] = printed.err.splitlines()
    assert cause in line


def test_written_settings_give_the_same_configuration(tmp_path):
    config = Config(token="char", without=("file.*", "cues"), learning_rate=1e-5, signals=False)
    (tmp_path / "all.toml").write_text("\n".join(config.assignments(but_defaults=False)))

    assert Config().updated(read_settings(None, config.assignments())) == config
    assert Config().updated(read_settings(tmp_path / "all.toml", [])) == config
