"""The three Pareto plots from study.csv, and what ghost text trades."""

import io
import re
from collections import defaultdict
from pathlib import Path

import matplotlib
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from dotrank_train.data.csv_file import Row

_LABELS = {
    "recall5": "Recall@5 on held-out files",
    "size_mb": "Size of the network, MB",
    "ms": "Milliseconds a dot in the Java runtime",
}
_PLOTS = {
    "recall-size": ("size_mb", "recall5"),
    "recall-time": ("ms", "recall5"),
    "time-size": ("size_mb", "ms"),
}
_MARKERS = "osD^v<>P"

Point = tuple[float, float]


def front(points: list[Point]) -> list[Point]:
    """The points that no other beats with a smaller x and a greater y."""
    best: list[Point] = []
    for x, y in sorted(points, key=lambda point: (point[0], -point[1])):
        if not best or y > best[-1][1]:
            best.append((x, y))
    return best


def draw(rows: list[Row], folder: Path) -> None:
    """Vocabulary models are left out, as in the paper: they lie far below the rest."""
    families: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        plotted = row["experiment"] in ("main", "size", "large") and row["provider"] == "analyzer"
        if plotted and row["split"] == "file":
            families[row["name"]].append(row)
    for name, (across, up) in _PLOTS.items():
        figure = Figure(figsize=(8, 4), layout="constrained")
        axes = figure.subplots()
        for number, (family, members) in enumerate(families.items()):
            points = sorted((float(row[across]), float(row[up])) for row in members)
            # Time and size are not traded against each other, so all of those points are joined.
            line = points if up == "ms" else front(points)
            axes.plot(*zip(*line, strict=True), color=f"C{number}")
            style = {"color": f"C{number}", "marker": _MARKERS[number % len(_MARKERS)]}
            axes.plot(*zip(*points, strict=True), linestyle="", label=family, **style)  # type: ignore[arg-type]
        axes.set(xlabel=_LABELS[across], ylabel=_LABELS[up], xscale="log")
        axes.set(yscale="log" if up == "ms" else "linear")
        for axis in (axes.xaxis, axes.yaxis)[: 2 if up == "ms" else 1]:
            _label_plainly(axis)
        axes.grid(alpha=0.3)
        figure.legend(loc="outside right center", frameon=False)
        (folder / f"pareto-{name}.svg").write_bytes(_svg(figure))


def draw_trade(curves: dict[str, list[Point]], folder: Path) -> None:
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    for (label, points), marker in zip(curves.items(), _MARKERS, strict=False):
        axes.plot(*zip(*points, strict=True), marker=marker, label=label)
    axes.set(xlabel="Suggestions that are wholly right, %", ylabel="Keys saved, %")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    (folder / "ghost-text.svg").write_bytes(_svg(figure))


def _label_plainly(axis: Axis) -> None:
    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())


def _svg(figure: Figure) -> bytes:
    """The same rows give the same bytes."""
    buffer = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "dotrank", "svg.fonttype": "none"}):
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    # A clip path is named by a hash of the layout, whose last bits differ from run to run.
    svg = buffer.getvalue()
    for number, name in enumerate(re.findall(rb'<clipPath id="(\w+)"', svg)):
        svg = svg.replace(name, b"plot-area" + b"-next" * number)
    return svg
