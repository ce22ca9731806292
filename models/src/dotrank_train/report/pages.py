"""Which page gets which tables."""

from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.errors import TrainingError
from dotrank_train.report import accuracy, ghost_text, markdown, model_card, performance, study


def study_rows(checkout: Path) -> list[csv_file.Row]:
    rows = csv_file.read(checkout / "models/results/study.csv")
    if not rows:
        raise TrainingError("models/results/study.csv has no rows; run the command `study` first")
    return rows


def up_to_date(checkout: Path) -> dict[Path, str]:
    """The text that each page should have."""
    model, results = checkout / "models/default", checkout / "models/results"
    benchmark = checkout / "integration-tests/results"
    try:
        pages = {
            "README.md": {
                "keys": accuracy.keys_headline(results),
                "accuracy": accuracy.headline(results),
                "cost": performance.headline(benchmark),
            },
            "docs/results.md": accuracy.tables(results)
            | ghost_text.tables(results)
            | performance.tables(benchmark),
            "docs/study.md": {"main": study.table(study_rows(checkout))},
            "models/default/README.md": model_card.tables(model),
        }
    except (KeyError, ValueError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise TrainingError(
            f"cannot read a result in {results}, {benchmark} or {model} ({cause}); measure it again"
        ) from error
    return {checkout / p: markdown.filled(checkout / p, tables) for p, tables in pages.items()}
