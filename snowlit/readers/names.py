"""Cells that are not one person's name: errors, lists of names, ticks, and codes for nobody."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import filterfalse
from unicodedata import normalize

import numpy as np

from ..graphs import Ties
from ..wording import option, quoted, such_as
from .codes import check_for_codes
from .network import Doubt
from .nominations import Nominations
from .options import Layout
from .tables import TOTAL, Table

_MONTHS = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
_BROKEN = {
    r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!)$": "a spreadsheet's error; mend it",
    r"\d\.\d+(E\+1[1-9]|e\+1[6-9])$": "a number that has lost digits; store long ids as text",
    rf"\d\d?-({_MONTHS})$": "an id that a spreadsheet has made into a date; store ids as text",
    r".*\n": "a line break or a stray quotation mark; mend it",
    r"\[('.*'|\d[\d.]*(,? +[\d.]+)*)?\]$": "a list of several names; give each a cell of its own",
}
# `Bo;Cy`, `Bo,Cy`, `Bo|Cy` or `P12 P45`, but not `Lee, Ann` or `River Club | Juniors`.
_SEVERAL_NAMES = re.compile(r"[;\t]|[,|]\S|^\w*\d([,| ]+\w*\d)+$")
_BETWEEN_NAMES = re.compile(r" and |[,|/& ]+")
_FOOTNOTE = re.compile(r"(?i)(data )?(source|note)s?:.*")
_TICK = re.compile(r"(?i)|[01x]([.,]0+)?|yes|no|true|false|(un)?checked|na")


def check_names(
    named: Nominations, layout: Layout, notes: list[str], egos: Collection[str] = ()
) -> None:
    """Refuse a cell that cannot be one person's name, and ask about one that may not be.

    A stated `separator` says that a cell holds one name. An empty `missing` says that each name
    is one person, as it is written.
    """
    punctuated = list(filterfalse(str.isalnum, named.words))
    if name := next(filter(re.compile("|".join(_BROKEN)).match, punctuated), None):
        fault = next(fault for sign, fault in _BROKEN.items() if re.match(sign, name))
        raise ValueError(f"{named.cite(name)}, {fault}")
    _check_for_several_names(named, punctuated, layout.separator, notes)
    if layout.missing != []:
        _check_last_row(named)
        check_for_codes(named, layout.missing or [], egos, notes)
        _check_for_lookalikes(named)


def refuse_ticks(table: Table, columns: list[int]) -> None:
    """Refuse columns such as `knows/201`, which have the contact above and a tick below."""
    if len(columns) < 2 or len(table) < 3:
        return
    cells, lists = table.distinct(columns), np.sort(table.cells[:, columns])
    has_a_repeat = ((np.diff(lists) == 0) & (lists[:, 1:] > 0)).any()
    if has_a_repeat and all(map(_TICK.fullmatch, cells)) and cells - {"0", "NA"}:
        raise table.question(
            f"the columns of contacts hold ticks ({quoted(*sorted(cells))}), and not ids",
            "Write the contact's id in place of each tick, and empty the other cells",
        )


def _check_for_several_names(
    named: Nominations, names: list[str], separator: str | None, notes: list[str]
) -> None:
    """Ask about `Bo;Cy` or `288 545`, and about `Bo & Cy` if both are named elsewhere."""
    everybody = set(named.labels) if names else set()

    def may_be_several(name: str) -> bool:
        parts = _BETWEEN_NAMES.split(name)
        joins_two = len(parts) > 1 and everybody.issuperset(parts) and name not in named.with_a_row
        return joins_two or _SEVERAL_NAMES.search(name) is not None

    name = next(filter(may_be_several, names), None)
    if name is None:
        return
    if separator:
        notes.append(Doubt(f"A cell that may be several names{such_as(name)} was read as one."))
        return
    used = named.table.separator
    spelt = {"\t": "tab", " ": "space", "": ","}.get(used, used)
    raise named.table.question(
        f"{named.cite(name)}, which may be several names",
        "If so, give each a row or a column of its own. Give "
        f"{option('separator', spelt)} if it is one name, or another separator if the rows were "
        "split wrongly",
    )


def _as_written() -> str:
    """The advice that overrules each guess at what a name means."""
    return f"give {option('missing', [])} (with any codes emptied in the file)"


def _check_for_lookalikes(named: Nominations) -> None:
    """Ask about names that may be one person's, such as `ann` and `Ann`."""
    simpler = {
        name: normalize("NFKC", name).casefold().removesuffix(".000").rstrip(".:")
        for name in named.words
    }
    if all(name == spelling for name, spelling in simpler.items()):
        return
    [(spelling, times)] = Counter(simpler.get(name, name) for name in named.labels).most_common(1)
    if times > 1:
        alike = [name for name in named.labels if simpler.get(name, name) == spelling]
        raise ValueError(
            f"{named.cite(alike[-1])}, and these names look alike: {quoted(*alike)}. If they are "
            f"one person, spell them one way. If not, {_as_written()}"
        )


def _check_last_row(named: Nominations) -> None:
    """Ask about a last row such as `Total,25` or `Source: our own survey, 2026`."""
    last = named.respondents[-1]
    if last in named.respondents[:-1] or last in named.contacts:
        return
    name = named.labels[last]
    for kind, sign in {"a total": TOTAL, "a footnote": _FOOTNOTE}.items():
        if sign.fullmatch(name):
            raise ValueError(
                f"row {named.table.lines[-1]} is {kind}; remove it, "
                f"or if {quoted(name)} is somebody, {_as_written()}"
            )


def check_for_numbered_contacts(table: Table, ties: Ties, layout: Layout) -> None:
    """Ask about `101,1`, `101,2`, `102,1`, where each person calls their contacts 1, 2, 3, …."""
    if layout.missing != [] and _are_numbered_afresh(ties):
        raise table.question(
            "each person's contacts seem to be numbered afresh, as in several networks",
            "If so, put the respondent's id in front of each number, as in 101-2. Only if each "
            f"number is one person throughout, {_as_written()}",
        )


def _are_numbered_afresh(ties: Ties) -> bool:
    labels, who, whom = ties
    contacts, lengths = np.flatnonzero(np.bincount(whom)), np.bincount(who)
    # The longest list would hold every contact, but for a gap or two.
    if np.count_nonzero(lengths) < 2 or not 1 < len(contacts) <= lengths.max() + 2:
        return False
    numbers = [re.fullmatch(r"\D*(\d{1,6})", str(labels[k])) for k in contacts.tolist()]
    serial = np.zeros(len(labels))
    serial[contacts] = [int(found[1]) if found else -1 for found in numbers]
    first = serial[contacts].min()
    highest = np.zeros(len(lengths))
    np.maximum.at(highest, who, serial[whom])
    has_no_gap = (highest - first + 1 == lengths)[lengths > 0]
    # In one network, contacts would have rows of their own, and nobody would name themselves.
    is_unlike_a_network = (who == whom).any() or not np.isin(whom, who).any()
    return first in (0, 1) and has_no_gap.mean() > 0.8 and is_unlike_a_network
