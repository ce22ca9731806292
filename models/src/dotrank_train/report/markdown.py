"""Markdown tables, and the formats of the figures in them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dotrank_train.errors import TrainingError

_ROWS = r"(?:\|.*\n)"
_SLOT = re.compile(rf"<!-- table: ([\w-]+) -->\n+{_ROWS}*\n*")


@dataclass(frozen=True)
class Table:
    titles: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1
    """How many columns hold text. The others hold figures, and are aligned right."""

    def cell(self, row: str, title: str) -> str:
        by_label = {cells[0]: cells for cells in self.rows}
        return by_label[row][self.titles.index(title)]

    def only(self, *titles: str) -> "Table":
        """With the first column and these."""
        kept = [0, *map(self.titles.index, titles)]
        return Table([self.titles[i] for i in kept], [[row[i] for i in kept] for row in self.rows])

    def __str__(self) -> str:
        rule = "|" + "---|" * self.labels + "--:|" * (len(self.titles) - self.labels) + "\n"
        head, *body = (f"| {' | '.join(cells)} |\n" for cells in (self.titles, *self.rows))
        return head + rule + "".join(body)


def read_tables(file: Path) -> list[Table]:
    def parse(lines: Iterable[str]) -> Table:
        titles, _, *rows = ([cell.strip() for cell in line[1:-1].split("|")] for line in lines)
        return Table(titles, rows)

    found = re.findall(rf"^{_ROWS}+", file.read_text(encoding="utf-8"), re.MULTILINE)
    return [parse(text.splitlines()) for text in found]


def filled(page: Path, tables: Mapping[str, Table]) -> str:
    """The page's text, with each table put after its `<!-- table: NAME -->`."""
    text = page.read_text(encoding="utf-8")
    unmatched = set(_SLOT.findall(text)) ^ set(tables)
    if unmatched:
        raise TrainingError(
            f"{page} and the report disagree on the table {min(unmatched)}; each table needs a "
            "line <!-- table: NAME -->, and each such line a table"
        )
    # Without a blank line after it, a table would take the next paragraph for a row.
    text = _SLOT.sub(lambda slot: f"<!-- table: {slot[1]} -->\n\n{tables[slot[1]]}\n", text)
    return text.rstrip("\n") + "\n"


def percent(share: float | str) -> str:
    return f"{100 * float(share):.1f}"


def recalls(of: Mapping[str, Any]) -> str:
    return f"{percent(of['recall1'])} / {percent(of['recall5'])}"
