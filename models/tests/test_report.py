import shutil

import pytest

from dotrank_train.errors import TrainingError
from dotrank_train.report import pages, performance, plots
from dotrank_train.report.markdown import Table, filled, read_tables


def test_the_docs_tables_are_those_of_the_result_files(checkout):
    for page, text in pages.up_to_date(checkout).items():
        assert page.read_text(encoding="utf-8") == text, f"{page}: run `models/train report`"


def test_the_plots_are_those_of_the_result_file(checkout, tmp_path):
    plots.draw(pages.study_rows(checkout), tmp_path)
    plots.draw_language_models(pages.language_model_points(checkout), tmp_path)

    made = sorted(tmp_path.iterdir())
    assert len(made) == 5
    for plot in made:
        committed = (checkout / "docs" / plot.name).read_bytes()
        assert plot.read_bytes() == committed, f"{plot.name}: run `models/train report`"


def test_a_pareto_front_drops_the_points_that_are_beaten():
    assert plots.front([(3, 0.8), (1, 0.5), (2, 0.4), (1, 0.6)]) == [(1, 0.6), (3, 0.8)]


@pytest.mark.parametrize("old", ["", "\n| Old |\n|---|\n| 0 |\n"])
def test_only_the_marked_table_is_replaced(old, tmp_path):
    page = tmp_path / "page.md"
    rest = "\nProse.\n\n| Kept |\n|---|\n| 1 |\n"
    page.write_text("<!-- table: a -->\n" + old + rest)
    table = Table(["Name", ""], [["x", "2"]])

    page.write_text(filled(page, {"a": table}))

    assert page.read_text() == "<!-- table: a -->\n\n| Name |  |\n|---|--:|\n| x | 2 |\n" + rest
    assert read_tables(page) == [table, Table(["Kept"], [["1"]])]


@pytest.mark.parametrize(("names", "unmatched"), [([], "a"), (["a", "b"], "b")])
def test_a_table_or_a_mark_without_the_other_is_an_error(names, unmatched, tmp_path):
    (tmp_path / "page.md").write_text("<!-- table: a -->\n\n")

    with pytest.raises(TrainingError, match=f"the table {unmatched};"):
        filled(tmp_path / "page.md", dict.fromkeys(names, Table(["Name"], [])))


def test_a_damaged_result_is_an_error_that_says_what_it_lacks(checkout, tmp_path):
    shutil.copytree(checkout / "models/results", tmp_path / "models/results")
    (tmp_path / "models/results/commits-pyrefly.json").write_text("{}")

    with pytest.raises(TrainingError, match="it lacks 'all'"):
        pages.up_to_date(tmp_path)


def test_no_step_is_shown_as_faster_than_its_own_part(tmp_path):
    def whole_takes(milliseconds):
        (tmp_path / "pytorch.txt").write_text("PyTorch, 60 candidates: 2.800 ms\n")
        (tmp_path / "jmh.csv").write_text(
            "Benchmark,Score,Score Error (99.9%),Param: items\n"
            "HotPath.network,3,1,60\n"
            "HotPath.networkOnShortlist,2,1,60\n"
            "HotPath.ranking,8,1,60\n"
            f"HotPath.rankingAndJson,{milliseconds},1,60\n"
        )
        return performance.hot_path(tmp_path).rows[-1][1]

    assert whole_takes(9) == "9.00 ± 1.00"
    assert whole_takes(7) == "within the noise of the row above"
    with pytest.raises(TrainingError, match="faster than its own part"):
        whole_takes(5)


@pytest.mark.parametrize(
    ("pytorch", "ranking", "verdict"),
    [
        ("5", "2", "**neither**"),
        ("6", "2", "the limit"),
        ("20", "2", "the aim"),
        ("5", "NaN", "not measured"),
    ],
)
def test_a_speed_is_better_when_it_is_higher(pytorch, ranking, verdict, checkout):
    made = performance.tables(checkout / "integration-tests/results")
    old = made["hot-path"]
    made["hot-path"] = Table(
        old.titles,
        [[old.rows[0][0], "", pytorch], *([row[0], "", ranking] for row in old.rows[2:4])],
    )

    speeds = [row for row in performance.targets(made).rows if row[2].startswith("3.0 times")]
    assert [row[-1] for row in speeds] == [verdict, verdict]


@pytest.mark.parametrize(
    ("megabytes", "verdict"), [(121, "**neither**"), (120, "the limit"), (90, "the aim")]
)
def test_memory_is_better_when_it_is_lower(megabytes, verdict, checkout):
    made = performance.tables(checkout / "integration-tests/results")
    made["process"] = Table(
        ["dotrank's process", ""], [["resident after the dots", f"{megabytes} MB"]]
    )

    assert (
        performance.targets(made).cell("Resident after 1,000 dots in 1,000 files", "Meets")
        == verdict
    )
