#!/usr/bin/env python3
"""Checks that the Unicode tables are what their script makes."""

import subprocess
import sys
from pathlib import Path

DATA = Path("/usr/share/unicode/PropList.txt")
tables = Path("include/augur/lexer/unicode_tables.hpp").read_text(encoding="utf-8")
version = tables.partition('unicode_tables_version[] = "')[2].partition('"')[0]
if not DATA.is_file() or version not in DATA.read_text(encoding="utf-8").partition("\n")[0]:
    print(f"skipped: it needs unicode-data {version}")
    sys.exit(77)
if subprocess.check_output([sys.executable, "tools/make_unicode_tables.py"], text=True) != tables:
    sys.exit("unicode_tables.hpp is not what tools/make_unicode_tables.py prints")
widths = Path("include/augur/report/unicode_widths.hpp").read_text(encoding="utf-8")
if subprocess.check_output([sys.executable, "tools/make_unicode_tables.py", "--widths"], text=True) != widths:
    sys.exit("unicode_widths.hpp is not what tools/make_unicode_tables.py --widths prints")
print(f"the tables are those of Unicode {version}")
