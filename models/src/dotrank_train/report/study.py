"""The tables of the study, from study.csv."""

from dotrank_train.data.csv_file import Row
from dotrank_train.report.markdown import Table, scores

# Recall@1, Recall@5, MRR and milliseconds near 3 MB, from the paper's main table.
_PAPER = {
    "Popularity": (41.75, 72.04, 0.5470, 0.02),
    "Token, GRU, Vocab": (53.01, 72.53, 0.6140, 3.39),
    "Token, Transformer, Vocab": (24.16, 40.52, 0.3103, 10.46),
    "Token, GRU": (63.78, 83.89, 0.7245, 3.71),
    "Subtoken, GRU": (63.40, 87.31, 0.7369, 5.28),
    "BPE, GRU": (66.35, 88.04, 0.7567, 5.41),
    "Char, GRU": (64.30, 86.84, 0.7396, 12.88),
    "Subtoken, GRU◇": (63.76, 87.71, 0.7408, 5.40),
    "Subtoken, biGRU◇": (64.25, 88.58, 0.7428, 7.79),
    "Subtoken, CNN": (55.66, 81.29, 0.6652, 1.96),
    "Subtoken, Transformer": (61.81, 87.07, 0.7241, 11.01),
}
_COLUMNS = ("Model", "Held-out files", "Held-out projects", "Network, MB", "ms")


def tables(rows: list[Row]) -> dict[str, Table]:
    def models(*experiments: str, name: str | None = None) -> list[Row]:
        return [
            row
            for experiment in experiments
            for row in rows
            if (row["experiment"], row["split"]) == (experiment, "project")
            and name in (None, row["name"])
        ]

    def cells(row: Row) -> list[str]:
        key = ("experiment", "name", "settings")
        by_file = [r for r in rows if r["split"] == "file" and all(r[k] == row[k] for k in key)]
        time = f"{float(row['ms']):.2f}" if row["ms"] else ""
        return [row["name"], "".join(map(scores, by_file)), scores(row), row["size_mb"], time]

    def in_the_paper(row: Row) -> list[str]:
        if row["name"] not in _PAPER:
            return ["", ""]
        first, five, mrr, time = _PAPER[row["name"]]
        return [f"{first:.1f} / {five:.1f} / {mrr:.3f}", f"{time:.2f}"]

    main = models("baseline", "main", "signals", "shipped")
    of_bpe = models("main", name="BPE, GRU")
    of_bpe += models("seed", "lstm", "distractors", "quantisation", "large")
    of_subtokens = models("main", name="Subtoken, GRU") + models("pooling", "hashing")
    libraries = {row["library"]: row["cases"] for row in models("library")}
    return {
        "main": Table(
            [*_COLUMNS, "The paper", "Its ms"], [cells(row) + in_the_paper(row) for row in main]
        ),
        "bpe": Table(_COLUMNS, [cells(row) for row in of_bpe]),
        "subtokens": Table(
            [*_COLUMNS, "Java heap, MB"], [[*cells(row), row["heap_mb"]] for row in of_subtokens]
        ),
        "libraries": Table(
            ["MRR", *(f"{name}, {cases} dots" for name, cases in libraries.items())],
            [
                [name, *(f"{float(row['mrr']):.3f}" for row in models("library", name=name))]
                for name in dict.fromkeys(row["name"] for row in models("library"))
            ],
        ),
    }
