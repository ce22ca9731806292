"""Arrays and checkpoints are reused while nothing that decides them has changed, and only then."""

import json
import shutil
import zipfile
from dataclasses import dataclass, field, fields, replace

import numpy as np
import pytest

from dotrank_train.data.array_cache import ArrayCache
from dotrank_train.data.arrays import Dots
from dotrank_train.data.java import Dotrank
from dotrank_train.priors import Priors
from dotrank_train.training import fingerprint


@dataclass(frozen=True)
class Altered(Dotrank):
    """The real encoder, and then a change to each project's output, as a later one might make."""

    change: object = None
    encoded: list = field(default_factory=list)

    def run(self, command, table, out, *arguments):
        super().run(command, table, out, *arguments)
        projects = arguments[: arguments.index("--use")]
        self.encoded.extend(projects)
        for project in projects if self.change else ():
            self.change(out / project.name)


def rename_the_first(key):
    def change(folder):
        about = json.loads((folder / "arrays.json").read_text())
        about[key][0] = "renamed"
        (folder / "arrays.json").write_text(json.dumps(about))

    return change


@pytest.fixture(scope="module")
def load(splits):
    projects = splits["validation"]
    return lambda dotrank, work, usual=(): ArrayCache(
        dotrank, work, Priors(dict(usual)), [projects]
    ).load(projects)


@pytest.fixture(scope="module")
def filled(load, dotrank, tmp_path_factory):
    work = tmp_path_factory.mktemp("filled")
    return work, load(dotrank, work)


@pytest.fixture
def work(filled, tmp_path):
    return shutil.copytree(filled[0], tmp_path / "work")


def test_an_unchanged_encoder_encodes_only_its_sample_again(load, dotrank, filled, work):
    again = Altered(dotrank.program)

    assert load(again, work).digest == filled[1].digest
    assert len(again.encoded) == 1


@pytest.mark.parametrize(("key", "names"), [("signals", "signal_names"), ("cues", "cue_names")])
def test_a_renamed_column_is_not_read_from_stale_arrays(key, names, load, dotrank, work):
    dots = load(Altered(dotrank.program, rename_the_first(key)), work)

    assert getattr(dots, names)[0] == "renamed"
    assert len(list((work / "arrays").iterdir())) == 1


def test_changed_values_are_not_read_from_stale_arrays(load, dotrank, work):
    def change(folder):
        file = folder / "signals.u1"
        file.write_bytes(b"\7" * file.stat().st_size)

    assert (load(Altered(dotrank.program, change), work).signals == 7).all()


def test_other_usual_members_are_encoded_afresh(load, dotrank, work):
    assert "made_up" in load(dotrank, work, {"": ["made_up"]}).spellings


def test_other_examples_of_the_same_name_are_encoded_afresh(dotrank, splits, filled, work):
    [project] = splits["validation"]
    other = shutil.copytree(splits["head"][0], work / "other" / project.name)

    dots = ArrayCache(dotrank, work, Priors(), [[project]]).load([other])

    assert "ThreadPoolExecutor" in set(dots.spellings) - set(filled[1].spellings)


def test_a_changed_runtime_class_counts_even_if_no_sample_shows_it(tmp_path):
    launcher, jar = tmp_path / "dotrank", tmp_path / "server/target/dotrank.jar"
    launcher.write_text("#!/bin/sh\necho dotrank 0.1.0\n")
    launcher.chmod(0o755)
    jar.parent.mkdir(parents=True)

    def digest(runtime, server):
        with zipfile.ZipFile(jar, "w") as archive:
            archive.writestr("dotrank/runtime/Model.class", runtime)
            archive.writestr("dotrank/server/Main.class", server)
        return Dotrank(str(launcher)).runtime_digest()

    assert digest("old", "old") == digest("old", "new") != digest("new", "old")


def changed(value):
    if isinstance(value, np.ndarray):
        value = value.copy()
        value.flat[-1] = not value.flat[-1]
        return value
    return {**value, "other": []} if isinstance(value, dict) else [*value[:-1], "other"]


@pytest.mark.parametrize("split", ["base", "head", "validation"])
def test_checkpoints_depend_on_every_field_of_the_dots(split, trainer, trained, tiny):
    data = trainer.data()
    dots = getattr(data, split)
    others = [replace(dots, **{f.name: changed(getattr(dots, f.name))}) for f in fields(Dots)]

    names = {
        fingerprint.of_run(tiny, trained.inputs, replace(data, **{split: variant}), None)
        for variant in (dots, replace(dots), *others)
    }

    assert len(names) == 1 + len(others)


def test_checkpoints_depend_on_settings_inputs_start_and_code(
    trainer, trained, tiny, tmp_path, monkeypatch
):
    def name(config=tiny, inputs=trained.inputs, start=None):
        return fingerprint.of_run(config, inputs, trainer.data(), start)

    names = [
        name(),
        name(config=replace(tiny, dropout=0.2)),
        name(inputs=replace(trained.inputs, signals=trained.inputs.signals[::-1])),
        name(start=trained.ranker),
    ]
    source = shutil.copytree(fingerprint._SOURCE, tmp_path / "source")
    monkeypatch.setattr(fingerprint, "_SOURCE", source)
    assert name(config=replace(tiny, quantise=False)) == names[0]
    for module in ("model/network.py", "training/metrics.py"):
        (source / module).write_text("edited")
        names.append(name())

    assert len(set(names)) == len(names)
