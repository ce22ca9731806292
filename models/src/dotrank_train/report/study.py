"""The table of the study, from study.csv."""

from dotrank_train.data.csv_file import Row
from dotrank_train.report.markdown import Table, recalls

# Recall@1 and Recall@5 near 3 MB, from the paper's main table.
_PAPER = {
    "Popularity": (41.75, 72.04),
    "Token, GRU, Vocab": (53.01, 72.53),
    "Token, Transformer, Vocab": (24.16, 40.52),
    "Token, GRU": (63.78, 83.89),
    "Subtoken, GRU": (63.40, 87.31),
    "BPE, GRU": (66.35, 88.04),
    "Char, GRU": (64.30, 86.84),
    "Subtoken, GRU◇": (63.76, 87.71),
    "Subtoken, biGRU◇": (64.25, 88.58),
    "Subtoken, CNN": (55.66, 81.29),
    "Subtoken, Transformer": (61.81, 87.07),
}
_SHOWN = ("baseline", "main", "distractors", "signals")


def table(rows: list[Row]) -> Table:
    shown = [row for experiment in _SHOWN for row in rows if row["experiment"] == experiment]
    by_file = {row["name"]: row for row in shown if row["split"] == "file"}

    def cells(row: Row) -> list[str]:
        name = row["name"]
        paper = " / ".join(f"{recall:.1f}" for recall in _PAPER.get(name, ()))
        time = f"{float(row['ms']):.2f}" if row["ms"] else ""
        return [name, paper, recalls(by_file[name]), recalls(row), time]

    return Table(
        ["Model", "The paper", "Held-out files", "Held-out projects", "ms"],
        [cells(row) for row in shown if row["split"] == "project"],
    )
