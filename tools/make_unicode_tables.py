#!/usr/bin/env python3
"""Prints include/augur/lexer/unicode_tables.hpp, or with --widths include/augur/report/unicode_widths.hpp.

usage: tools/make_unicode_tables.py [--widths] [FOLDER]

FOLDER holds the Unicode Character Database. By default it is where Debian's unicode-data puts it.
"""

import itertools
import re
import sys
import textwrap
from collections import defaultdict
from pathlib import Path

CODE_POINTS = 0x110000
BINARY_PROPERTIES = {
    "XID_Start": "DerivedCoreProperties.txt",
    "XID_Continue": "DerivedCoreProperties.txt",
    "White_Space": "PropList.txt",
}

HEADER = """\
#pragma once

// Made by tools/make_unicode_tables.py from the Unicode Character Database {version}, which is
// copyright Unicode, Inc.; see https://www.unicode.org/terms_of_use.html.
//
// Code points are of one kind if no property here tells them apart. A set of kinds is a bit for each.
//
{legend}

#include <augur/support/buffer.hpp>

namespace augur::detail {{

inline constexpr char unicode_tables_version[] = "{version}";
inline constexpr u32 unicode_kind_count = {kind_count};

struct unicode_property {{
    const char* name;
    const char* alias;
    u64 kinds;
}};

// clang-format off
inline constexpr unicode_property unicode_properties[] = {{
{properties}
}};

// These are strings, which a compiler reads many times faster than lists of numbers.

/// The simple case foldings between characters beyond ASCII, in both directions and in ascending order.
/// Each is the four numbers of a `case_range`.
inline constexpr char32_t unicode_cases[] =
{cases};

/// The last code point of each run of one kind, and in the low byte that kind.
inline constexpr char32_t unicode_runs[] =
{runs};
// clang-format on

}} // namespace augur::detail"""

WIDTHS = """\
#pragma once

// Made by tools/make_unicode_tables.py from the Unicode Character Database {version}, which is
// copyright Unicode, Inc.; see https://www.unicode.org/terms_of_use.html.

namespace augur::detail {{

// clang-format off
/// The last code point of each run of one width in a terminal, and in the low byte that width.
inline constexpr char32_t unicode_widths[] =
{runs};
// clang-format on

}} // namespace augur::detail"""


def records(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        if fields := line.partition("#")[0].strip():
            yield [field.strip() for field in fields.split(";")]


def codes(field):
    low, _, high = field.partition("..")
    return range(int(low, 16), int(high or low, 16) + 1)


def read_traits(folder):
    """For each code point, its general category and then its binary properties."""
    traits = [("Cn",)] * CODE_POINTS
    for field, category in records(folder / "extracted" / "DerivedGeneralCategory.txt"):
        for code in codes(field):
            traits[code] = (category,)
    for name, file in BINARY_PROPERTIES.items():
        for field, given, *_ in records(folder / file):
            for code in codes(field) if given == name else ():
                traits[code] += (name,)
    return traits


def properties(folder, kinds):
    def entry(name, alias, members):
        mask = sum(1 << number for number, kind in enumerate(kinds) if members.intersection(kind))
        return f'{{"{name}","{alias}",0x{mask:X}}}'

    categories = {kind[0] for kind in kinds}
    for owner, short, name, *_ in records(folder / "PropertyValueAliases.txt"):
        if owner == "gc":
            members = {"Lu", "Ll", "Lt"} if short == "LC" else {c for c in categories if c.startswith(short)}
            yield entry(name, short, members)
    for short, name, *_ in records(folder / "PropertyAliases.txt"):
        if name in BINARY_PROPERTIES:
            yield entry(name, short, {name})


def cases(folder):
    alike = defaultdict(set)
    for code, status, folded, *_ in records(folder / "CaseFolding.txt"):
        if status in "CS":
            alike[folded] |= {int(code, 16), int(folded, 16)}
    pairs = (pair for group in alike.values() for pair in itertools.permutations(group, 2) if min(pair) >= 0x80)
    ranges = []
    for distance, code in sorted((other - code, code) for code, other in pairs):
        low, high, step, known = ranges[-1] if ranges else (0, 0, 0, 0)
        if known == distance and code - high in ((1, 2) if low == high else (step,)):
            ranges[-1] = (low, code, code - high, distance)
        else:
            ranges.append((code, code, 1, distance))
    return sorted(ranges)


def widths(folder, traits):
    """Marks, format characters but the soft hyphen, and the later letters of a Hangul syllable take no cell."""
    cells = [1] * CODE_POINTS
    for field, kind in records(folder / "EastAsianWidth.txt"):
        for code in codes(field) if kind in ("W", "F") else ():
            cells[code] = 2
    for field, kind in records(folder / "HangulSyllableType.txt"):
        for code in codes(field) if kind in ("V", "T") else ():
            cells[code] = 0
    return [0 if traits[code][0] in ("Mn", "Me", "Cf") and code != 0xAD else cells[code] for code in range(CODE_POINTS)]


def last_of_each_run(values):
    return [code for code in range(CODE_POINTS) if values[code : code + 1] != values[code + 1 : code + 2]]


def filled(entries, indent="    "):
    return textwrap.fill(", ".join(entries), 110, initial_indent=indent, subsequent_indent=indent)


def string_of(rows):
    """Rows of numbers as adjacent string literals, with no row split between lines."""
    words = " ".join("".join(f"\\x{number % 2**32:X}" for number in row) for row in rows)
    return "\n".join(f'    U"{line.replace(" ", "")}"' for line in textwrap.wrap(words, 103))


def main():
    folder = Path(next((word for word in sys.argv[1:] if word != "--widths"), "/usr/share/unicode"))
    if not (folder / "PropList.txt").is_file():
        sys.exit(f"{folder} does not hold the Unicode Character Database; install unicode-data")
    traits = read_traits(folder)
    version = re.search(r"-([\d.]+)\.txt", (folder / "PropList.txt").read_text(encoding="utf-8"))[1]
    if "--widths" in sys.argv:
        cells = widths(folder, traits)
        runs = string_of([code << 8 | cells[code]] for code in last_of_each_run(cells))
        print(WIDTHS.format(version=version, runs=runs))
        return
    kinds = sorted(set(traits))
    if len(kinds) > 64:
        sys.exit(f"{len(kinds)} kinds of code point do not fit in a word")
    print(
        HEADER.format(
            version=version,
            legend=filled((f"{number:02X}={'+'.join(kind)}" for number, kind in enumerate(kinds)), "// "),
            kind_count=len(kinds),
            properties=filled(properties(folder, kinds)),
            cases=string_of(cases(folder)),
            runs=string_of([code << 8 | kinds.index(traits[code])] for code in last_of_each_run(traits)),
        )
    )


if __name__ == "__main__":
    main()
