"""The table and the curves of ghost text, from the reports of `dotrank eval --keys`."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dotrank_train.report.markdown import Table, percent

_RUNS = {"commits": "keys-pyrefly", "scripts": "script-keys-pyrefly"}
# SmolLM2 was published in November 2024.
_UNSEEN_SINCE = 2025


def table(results: Path) -> Table:
    rows = []
    for label, name in _RUNS.items():
        report = _read(results, name)
        ghost, lines = report["ghostText"], report["lines"]
        saved = report["saved"]
        rows.append(
            [
                label,
                str(lines),
                percent(ghost["savedWithout"]),
                f"{percent(saved['dotrank'])} ± {percent(saved['dotrankMargin'])}",
                f"{ghost['shown'] / lines:.1f}",
                f"{ghost['right']:.0%}",
            ]
        )
        if report["years"] and ghost["curve"]:
            rows.append(_recent(report["years"]))
    titles = ["Lines", "Menus alone", "With ghost text", "Shown for each line", "Wholly right"]
    return Table(["Keys saved, in %", *titles], rows)


def curves(results: Path) -> dict[str, list[tuple[float, float]]]:
    """The percentages of suggestions that are right and of keys saved, for each threshold."""
    trades = {label: _read(results, name)["ghostText"]["curve"] for label, name in _RUNS.items()}
    return {
        label: [(100 * trade["right"], 100 * trade["saved"]) for trade in curve]
        for label, curve in trades.items()
        if curve
    }


def _recent(years: Mapping[str, Mapping[str, int]]) -> list[str]:
    total = sum(
        (Counter(of) for year, of in years.items() if int(year) >= _UNSEEN_SINCE), Counter[str]()
    )
    return [
        f"of those, since {_UNSEEN_SINCE}",
        str(total["lines"]),
        "",
        percent(1 - total["dotrank"] / total["keys"]),
        f"{total['shown'] / total['lines']:.1f}",
        f"{total['right'] / total['shown']:.0%}",
    ]


def _read(results: Path, name: str) -> Mapping[str, Any]:
    report: Mapping[str, Any] = json.loads((results / f"{name}.json").read_bytes())
    return report
