"""Names that may stand for nobody, such as `NA`, `-99` or `999`."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from ..wording import option, such_as
from .nominations import Nominations

_CODE_IN_WORDS = re.compile(
    r"(?i)n[./]?a\.?|<na>|nan|null|nil|none|nobody|no one|missing|unknown|refused|dk|don.?t know"
    r"|[-.?_*]+|\.[a-z]|[-−–](\d|[6-9]{2,})"
)
_CODE_IN_DIGITS = re.compile(r"0+|9+[6-9]|88+|77+|66+")


def check_for_codes(
    named: Nominations, missing: Sequence[str], egos: Collection[str], notes: list[str]
) -> None:
    """Ask about names that may stand for nobody. Once codes are declared, ask only of the plain."""
    words = [name for name in named.words if name not in egos]
    spelt_as_codes = list(filter(_CODE_IN_WORDS.fullmatch, words))
    ids_are_numbers = len(spelt_as_codes) == len(words) < len(named.labels) - len(egos)
    plain = [name for name in spelt_as_codes if ids_are_numbers or re.match(r"-\d", name)]
    plain += [name for name in _given_twice_over(named) if name not in named.with_a_row]
    possible = spelt_as_codes + _words_among_numbers(named, words) + _codes_in_digits(named, egos)
    possible = [name for name in possible if name not in named.with_a_row and name not in egos]
    codes = list(dict.fromkeys(plain if missing else plain + possible))
    if codes:
        advice = f"Give {option('missing', [*missing, *codes])} if it is nobody"
        if not missing:
            advice += f", or {option('missing', [])} if not"
        doubt = f"{named.cite(codes[0])}, which looks like a missing-value code"
        raise named.table.question(doubt, advice)
    if possible:
        notes.append(
            f"A cell that looks like a code{such_as(*dict.fromkeys(possible))} was read as a name. "
            f"If it is nobody, add it to {option('missing')}."
        )


def _given_twice_over(named: Nominations) -> list[str]:
    """Names that fill out lists, as in `12,23,55,55,55`. One repeat may be a slip of the pen."""
    lists = np.sort(named.contacts)
    repeats = lists[:, 1:][(np.diff(lists) == 0) & (lists[:, 1:] >= 0)]
    return [named.labels[k] for k in np.flatnonzero(np.bincount(repeats) > 1).tolist()]


def _words_among_numbers(named: Nominations, words: list[str]) -> list[str]:
    """A code in any language, such as `keine` where all the other names are numbers."""
    if len(words) <= 2 and len(named.labels) > 3 * len(words) + 2:
        return words
    return []


def _codes_in_digits(named: Nominations, egos: Collection[str]) -> list[str]:
    """The numbers such as 0 or 999 that lie outside the other ids, or that fill out a list."""
    ids = list(filter(str.isdecimal, named.labels))
    candidates = dict.fromkeys(filter(_CODE_IN_DIGITS.fullmatch, ids))
    highest = max((float(name) for name in ids if name not in candidates), default=0)
    return [name for name in candidates if _behaves_like_a_code(name, highest, named, egos)]


def _behaves_like_a_code(
    name: str, highest: float, named: Nominations, egos: Collection[str]
) -> bool:
    if float(name) > 2 * highest:
        return True
    is_it = named.contacts == named.labels.index(name)
    if is_it.sum() < 2:
        return False
    if named.is_wide:
        is_repeated = is_it.sum(axis=1).max() > 1
        is_outside = not 0 < float(name) <= 1.1 * highest
        is_before_a_name = (is_it[:, :-1] & (named.contacts[:, 1:] >= 0)).any()
        return is_repeated or (is_outside and not is_before_a_name)
    # Many networks have a vertex 0. In a sample, it is suspect as all that some people name.
    rows = np.bincount(named.respondents)
    is_given_alone = rows[named.respondents[is_it[:, 0]]].max() == 1 < rows.max()
    return float(name) == 0 and bool(egos) and bool(is_given_alone)
