"""A table of text cells, whatever file it came from, and the numbers that cells stand for."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import numpy as np

from ..arguments import FloatArray, IntArray
from ..wording import option, plural, quoted
from .source import check_size, text_of

TOP = 30  # how far down a header may be
TOTAL = re.compile(r"(?i)(grand ?)?totals?:?|sum:?")
_TRUTH_VALUES = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}
_ZERO_FRACTION = re.compile(r"(-?\d+)[.,]0+")
# A whole number as a float is printed: 7.0, SPSS's 7.00 or 7,00, R's 1e+05, or NumPy's 7.000…e+00.
# In 7.000 the point may separate thousands, so that is left as it is.
_WHOLE_FLOAT = re.compile(r"-?(0|[1-9]\d{0,14})[.,](0|00|0{4,})|-?\d(\.\d+)?([eE]\+0\d|e\+1[0-4])")


@dataclass(frozen=True)
class Table:
    """Rows of cells. Each distinct text is stored once, so that a million rows stay quick."""

    words: list[str]  # each distinct cell, the empty one first
    cells: IntArray  # positions in `words`; no row is blank
    widths: IntArray  # of each row; only a row of two can end in an empty cell
    lines: IntArray  # each row's number in the file; a frame's headings are row 0
    separator: str = ""  # none in a sheet or a frame
    names: Sequence[str] = ()  # the headings, once a header is found
    spoilt: Mapping[str, str] = field(default_factory=dict)  # words that can be no name, and why

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, k: Any) -> "Table":
        return replace(self, cells=self.cells[k], widths=self.widths[k], lines=self.lines[k])

    def spell(self, cells: IntArray) -> list[str]:
        """The text of some cells."""
        return list(map(self.words.__getitem__, cells.tolist()))

    def row(self, k: Any) -> list[str]:
        """The text of row k."""
        return self.spell(self.cells[k, : self.widths[k]])

    def cite(self, k: Any) -> str:
        """Row k as a message shows it."""
        return f"row {self.lines[k]} ({quoted(*self.row(k))})"

    def question(self, doubt: str, advice: str) -> ValueError:
        """The error that shows the first rows as they were split, and the option to add."""
        rows = [self.cite(k) for k in range(min(len(self), 3))]
        if self.names:
            rows.insert(0, f"the header ({quoted(*self.names)})")
        return ValueError(f"{doubt}. The table begins with {', '.join(rows)}. {advice}")

    def heading(self, column: int) -> str:
        """A column's heading, or "" if it has none."""
        return self.names[column] if column < len(self.names) else ""

    def title(self, column: int) -> str | int:
        """A column as an option names it: by a heading of its own, or else by its number."""
        heading = self.heading(column)
        if heading and self.names.count(heading) == 1 and not heading.isdecimal():
            return heading
        return column + 1

    def distinct(self, columns: Any = slice(None)) -> set[str]:
        """The texts in some columns, without the empty one."""
        used = np.flatnonzero(np.bincount(self.cells[:, columns].ravel()))
        return set(self.spell(used)) - {""}

    def numbers(self, columns: Any) -> FloatArray:
        """The value of each cell in some columns, with nan where it has none."""
        return np.array([number(word) for word in self.words])[self.cells[:, columns]]

    def below(self, header: int) -> "Table":
        """The rows below a header, without its repeats in a file that was joined from several."""
        body = replace(self[header + 1 :], names=self.row(header))
        return body[(body.cells != self.cells[header]).any(axis=1)]

    def people(self, cells: IntArray, missing: Iterable[str]) -> tuple[list[str], IntArray]:
        """The names in order of first use, and each cell's place among them, or -1 for nobody."""
        first_use = np.full(len(self.words), cells.size)
        np.minimum.at(first_use, cells.ravel(), np.arange(cells.size))
        nobody = [0, *map(self.words.index, declared(self.words, missing))]
        first_use[nobody] = cells.size
        used = np.argsort(first_use)[: np.count_nonzero(first_use < cells.size)]
        names = self.spell(used)
        if name := next(filter(self.spoilt.__contains__, names), None):
            row = (self.cells == self.words.index(name)).any(axis=1).argmax()
            raise ValueError(f"row {self.lines[row]} has {quoted(name)}, {self.spoilt[name]}")

        place: dict[str, int] = defaultdict(count().__next__)
        place_of_word = np.full(len(self.words), -1)
        place_of_word[used] = [place[name] for name in plain_numbers(names)]
        return list(place), place_of_word[cells]

    def check_widths(self, width: int, *, may_end_at: int | None = None) -> None:
        """Refuse a row whose cells may have shifted, such as `Lee, A,Bob` under `from,to`.

        Spaces cannot show an empty cell, so there a row may be short only down to `may_end_at`.
        """
        fewest = (may_end_at or width) if self.separator == " " else min(width, 2)
        wrong = (self.widths > max(width, 2)) | (self.widths < fewest)
        if wrong.any():
            k = wrong.argmax()
            raise ValueError(
                f"{self.cite(k)} has {plural(self.widths[k], 'cell')}, not {width}; quote any cell "
                f"that is empty or holds the separator, or give the right {option('separator')}"
            )


def table_of(rows: Iterable[tuple[int, list[str]]], separator: str = "") -> Table:
    """The table of numbered rows, without blank rows or empty columns on the left."""
    written: list[str] = []
    lengths, lines = [], []
    for line, row in rows:
        written += row
        lengths.append(len(row))
        lines.append(line)
    words, places = _distinct_texts(written)
    if len(words) == 1:
        raise ValueError("the file holds no ties")

    width = max(lengths) + 1  # so that a single column has an empty one beside it
    check_size(len(lengths) * (width - 1), "cells")
    cells = np.zeros((len(lengths), width), np.int64)
    cells[np.arange(width) < np.array(lengths)[:, np.newaxis]] = places
    cells = cells[:, cells.any(axis=0).argmax() :]
    widths = cells.shape[1] - (cells[:, ::-1] > 0).argmax(axis=1)
    if separator != " ":  # the row `a,` has two cells
        widths = np.maximum(widths, np.minimum(lengths, 2))
    table = Table(words, cells, widths, np.array(lines), separator)[cells.any(axis=1)]
    return replace(table, cells=table.cells[:, : max(table.widths.max(), 2)])


def _distinct_texts(cells: list[str]) -> tuple[list[str], IntArray]:
    """The distinct texts, the empty one first, and each cell's place among them."""
    # Each dictionary numbers its keys as it meets them, so a cell that recurs is tidied once.
    as_written: dict[str, int] = defaultdict(count().__next__)
    written = np.fromiter(map(as_written.__getitem__, cells), np.int64)
    as_text: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
    places = np.array([as_text[text_of(cell)] for cell in as_written])
    return list(as_text), places[written]


def find_heading(headings: Sequence[str], name: str) -> int | None:
    """The column with this heading, or else the one whose heading differs only in case."""
    found = [c for c, heading in enumerate(headings) if heading == name]
    if not found:
        found = [c for c, heading in enumerate(headings) if heading.casefold() == name.casefold()]
    return found[0] if len(found) == 1 else None


def number(cell: str) -> float:
    """A cell's value, or nan. A comma is a decimal mark, and yes and no are 1 and 0."""
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return _TRUTH_VALUES.get(cell.lower(), np.nan)


def is_number(cell: str) -> bool:
    """Whether a cell has a finite value."""
    return abs(number(cell)) < np.inf


def has_fractions(cells: Iterable[str]) -> bool:
    """Whether any cell is a number that is not whole."""
    return any(is_number(cell) and not number(cell).is_integer() for cell in cells)


def plain_numbers(cells: list[str]) -> list[str]:
    """Spell `234.0` as `234`, since a column with gaps is often saved as floats.

    Beside ids such as `1.1` and `1.10`, however, `1.0` is not `1`.
    """
    floats = {cell for cell in cells if not cell.isdecimal() and _WHOLE_FLOAT.fullmatch(cell)}
    if not floats or has_fractions(cells):
        return cells
    return [str(int(number(cell))) if cell in floats else cell for cell in cells]


def without_zero_fraction(cell: str) -> str:
    """`-99` for `-99.0` or `-99,00`. Any other cell is unchanged, so `007` is still not `7`."""
    found = _ZERO_FRACTION.fullmatch(cell)
    return found[1] if found else cell


def spelt_as_in_file(names: Sequence[str], labels: Collection[str]) -> list[str]:
    """Find the `7` that a user gave in a file of floats that has `7.0`, or the reverse."""
    if all(name in labels for name in names):
        return list(names)
    spelling = {without_zero_fraction(label): label for label in labels}
    return [
        name if name in labels else spelling.get(without_zero_fraction(name), name)
        for name in names
    ]


def declared(cells: Iterable[str], missing: Iterable[str] | None) -> set[str]:
    """The cells that are among the codes in `missing`, such as `-99.0` where -99 was given."""
    codes = {without_zero_fraction(code) for code in missing or ()}
    if not codes:
        return set()
    return {cell for cell in cells if without_zero_fraction(cell) in codes}
