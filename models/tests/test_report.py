import json
import shutil

import pytest

from dotrank_train.errors import TrainingError
from dotrank_train.report import accuracy, ghost_text, pages, plots
from dotrank_train.report.markdown import Table, filled, read_tables


def test_the_docs_tables_are_those_of_the_result_files(checkout):
    for page, text in pages.up_to_date(checkout).items():
        assert page.read_text(encoding="utf-8") == text, f"{page}: run `models/train report`"


def test_the_plots_are_those_of_the_result_file(checkout, tmp_path):
    plots.draw(pages.study_rows(checkout), tmp_path)
    plots.draw_trade(ghost_text.curves(checkout / "models/results"), tmp_path)

    made = sorted(tmp_path.iterdir())
    assert len(made) == 4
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

    with pytest.raises(TrainingError, match="it lacks 'letters'"):
        pages.up_to_date(tmp_path)


def test_no_recall_counts_only_the_words_that_the_analyzer_offers(checkout, tmp_path):
    def without_offered_scores(part):
        return (
            part | {"offered": {"cases": part["offered"]["cases"]}} if "offered" in part else part
        )

    results = checkout / "models/results"
    shutil.copytree(results, tmp_path, dirs_exist_ok=True)
    for file in tmp_path.rglob("*.json"):
        kept = json.loads(file.read_bytes(), object_hook=without_offered_scores)
        file.write_text(json.dumps(kept))

    assert accuracy.headline(tmp_path) == accuracy.headline(results)
    assert accuracy.tables(tmp_path) == accuracy.tables(results)
