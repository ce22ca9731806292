from dataclasses import replace

import pytest

from dotrank_train.data import csv_file
from dotrank_train.data.examples import Dot
from dotrank_train.data.extraction import Extraction
from dotrank_train.model.config import Config, read_settings
from dotrank_train.study.baselines import Popularity, random_order
from dotrank_train.study.plan import RUNS, Run
from dotrank_train.study.run import Examples, Study


def test_random_order_is_the_mean_over_all_orders():
    scores = random_order([Dot("x", "a", ("a", "b", "c")), Dot("x", "missing", ("a",))])

    assert (scores.cases, scores.recall5) == (1, 1)
    assert (scores.recall1, scores.mrr) == pytest.approx((1 / 3, (1 + 1 / 2 + 1 / 3) / 3))


def test_popularity_prefers_the_apis_own_favourite():
    file, socket = ("close", "read"), ("close", "read", "send")
    popularity = Popularity([Dot("f", "read", file), *[Dot("s", "close", socket)] * 2])

    assert popularity.order(Dot("g", "", file)) == ["read", "close"]
    assert popularity.order(Dot("new", "", ("abort", "close", "read"))) == [
        "close",
        "read",
        "abort",
    ]


def test_a_tiny_study_measures_every_row(dotrank, splits, tiny, checkout, tmp_path):
    unseen = splits["validation"]
    labelled = Examples({**splits, "test": unseen, "project": unseen, "lib": unseen}, ["lib"])
    plain = replace(tiny, signals=False, epochs=1, checks=1)
    runs = [Run("main", "BPE", plain, True), Run("main", "Vocab", replace(plain, provider="vocab"))]

    Study(Extraction(dotrank), labelled, tmp_path).measure(
        runs, checkout / "models/default", tmp_path / "study.csv"
    )

    rows = csv_file.read(tmp_path / "study.csv")
    unseen = {r["name"]: r for r in rows if r["split"] == "project" and not r["library"]}
    assert len({row["cases"] for row in unseen.values()}) == 1
    mrr = {name: float(row["mrr"]) for name, row in unseen.items()}
    assert mrr["The model of format 1"] > mrr["BPE"] > mrr["Vocab"] > 0
    assert {row["name"] for row in rows if float(row["ms"] or 0) > 0} == {
        "BPE",
        "Vocab",
        "The model of format 1",
    }
    of_library = {int(row["cases"]) for row in rows if row["library"]}
    assert len(of_library) == 1
    assert 0 < min(of_library) < int(unseen["BPE"]["cases"])


def test_the_committed_rows_are_those_of_the_plan(checkout):
    rows = csv_file.read(checkout / "models/results/study.csv")

    measured = [
        Config().updated(read_settings(None, row["settings"].split()))
        for row in rows
        if row["split"] == "file" and row["settings"]
    ]

    assert measured == [run.config for run in RUNS]
