"""The table and the curves of ghost text, from the reports of `dotrank eval --keys`."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dotrank_train.report.markdown import Table, percent

_RUNS = {"commits": "keys-pyrefly", "scripts": "script-keys-pyrefly"}
_RUNS_WITH_LANGUAGE_MODEL = {
    "commits": "lm/keys-SmolLM2-135M",
    "commits, at ten keys a second": "lm/hasty-keys-SmolLM2-135M",
    "scripts": "lm/script-keys-SmolLM2-135M",
}
# SmolLM2 was published in November 2024.
_UNSEEN_SINCE = 2025
_RECENT = f"of those, since {_UNSEEN_SINCE}"


def tables(results: Path) -> dict[str, Table]:
    return {"ghost-text": _alone(results), "ghost-text-lm": _with_language_model(results)}


def _alone(results: Path) -> Table:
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
        if recent := _recent(report):
            rows.append(
                [
                    _RECENT,
                    str(recent["lines"]),
                    "",
                    percent(1 - recent["dotrank"] / recent["keys"]),
                    f"{recent['shown'] / recent['lines']:.1f}",
                    f"{recent['right'] / recent['shown']:.0%}",
                ]
            )
    titles = ["Lines", "Menus alone", "With ghost text", "Shown for each line", "Wholly right"]
    return Table(["Keys saved, in %", *titles], rows)


def _with_language_model(results: Path) -> Table:
    rows = []
    for label, name in _RUNS_WITH_LANGUAGE_MODEL.items():
        report = _read(results, name)
        against = report["against"]
        rows.append(
            [
                label,
                str(report["lines"]),
                percent(against["saved"]),
                percent(report["saved"]["dotrank"]),
                f"{100 * against['difference']:+.1f} ± {percent(against['differenceMargin'])}",
                f"{report['ghostText']['right']:.0%}",
            ]
        )
        if label in _RUNS and (recent := _recent(report)):
            without, with_it = (1 - recent[key] / recent["keys"] for key in ("against", "dotrank"))
            rows.append(
                [
                    _RECENT,
                    str(recent["lines"]),
                    percent(without),
                    percent(with_it),
                    f"{100 * (with_it - without):+.1f}",
                    f"{recent['right'] / recent['shown']:.0%}",
                ]
            )
    titles = ["Lines", "Without `--lm`", "With it", "Gain", "Wholly right"]
    return Table(["Keys saved, in %", *titles], rows)


def curves(results: Path) -> dict[str, list[tuple[float, float]]]:
    """The percentages of suggestions that are right and of keys saved, for each threshold."""
    runs = _RUNS | {f"{label}, with --lm": _RUNS_WITH_LANGUAGE_MODEL[label] for label in _RUNS}
    trades = {label: _read(results, name)["ghostText"]["curve"] for label, name in runs.items()}
    return {
        label: [(100 * trade["right"], 100 * trade["saved"]) for trade in curve]
        for label, curve in trades.items()
        if curve
    }


def _recent(report: Mapping[str, Any]) -> Counter[str]:
    """The sums over the commits that the language model cannot have seen."""
    years = (Counter(of) for year, of in report["years"].items() if int(year) >= _UNSEEN_SINCE)
    return sum(years, Counter[str]())


def _read(results: Path, name: str) -> Mapping[str, Any]:
    report: Mapping[str, Any] = json.loads((results / f"{name}.json").read_bytes())
    return report
