"""Text with a separator between its cells, as a `Table`."""

import csv
import re
from collections.abc import Iterator

from ..wording import plural, such_as
from .source import check_size
from .tables import Table, table_of

_SEPARATORS = "\t;,| "  # of two that are both in every line, the earlier one separates the cells
# The fence is round a table pasted from Markdown. In `#,id,wave`, the # heads the row numbers.
_COMMENT = re.compile(r"[ \t]*(#(?![,;|])|%|```)")
_INSIDE_A_CELL = re.compile(r'"[^"]*"|(?<= )\d+,\d+$', re.MULTILINE)  # quoted, or as in `a b 1,5`
_NETWORKX_DATA = re.compile(r"(?m)\{(?=['}])(?:.*'weight': (?:np\.\w+\()?([^,})]+))?.*\}$")


def text_table(text: str, separator: str | None, notes: list[str]) -> Table:
    """Split a text into cells."""
    if "}\n" in text:  # of NetworkX's `a b {'weight': 2, 'kind': 'kin'}`, keep the weight
        text = _NETWORKX_DATA.sub(lambda data: data[1] or "1", text)
    separator = separator or _sniff(text)
    if separator == " ":
        text = text.replace("\t", " ")
    check_size(text.count(separator), "cells")
    return table_of(_rows(text, separator, notes), separator)


def _sniff(text: str) -> str:
    """The separator that `csv` finds. Without one, as in a single column, spaces separate."""
    sample = _INSIDE_A_CELL.sub("", text[:100_000])
    lines = [line.strip(" ") for line in sample.split("\n") if not _COMMENT.match(line)]
    # Lists of contacts differ in length, so show it which marks a line has, and not how many.
    marks = ["".join(set(line) & set(_SEPARATORS)) for line in lines if line]
    below_any_title = marks[len(marks) // 2 :][:200]
    if len(below_any_title) > 2:
        below_any_title.pop()  # the last line may be a footer
    sniffer = csv.Sniffer()
    sniffer.preferred = list(_SEPARATORS)
    try:
        return sniffer.sniff("\n".join(below_any_title), _SEPARATORS).delimiter
    except csv.Error:
        return " "


def _rows(text: str, separator: str, notes: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the line on which it begins. A line inside a quoted cell is no comment."""
    start = 1
    comments = []

    def lines() -> Iterator[str]:
        for k, line in enumerate(text.split("\n"), start=1):
            if k == start and _COMMENT.match(line):
                comments.append(line)
                line = ""
            yield line.rstrip(" ") + "\n"

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for row in reader:
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        raise ValueError(
            f"row {start} has a quotation mark that does not enclose a whole cell; remove it"
        ) from None
    _note_comments_like_ties(comments, notes)


def _note_comments_like_ties(comments: list[str], notes: list[str]) -> None:
    """Point out a skipped line such as `#rstats,#python`."""
    doubtful = [line for line in comments if re.match(r"[#%][^\s#%]", line)]
    if doubtful:
        notes.append(
            f"Skipped {plural(len(doubtful), 'comment')}{such_as(doubtful[0])}. "
            "A name that begins with # or % needs quotation marks."
        )
