#!/usr/bin/env python3
"""Checks that docs.py finds each kind of fault, in a small project made for it."""

import subprocess
import sys
import unittest

from programs import ROOT, scratch

SOURCE = "int f() {\n    // [outer]\n    a;\n    // [inner]\n      b;\n    // [/inner]\n    // [/outer]\n}\n"
GOOD = "# A `title`\n<!-- from: a.cpp#outer -->\n```cpp\na;\n  b;\n```\n[x](a.cpp) [y](#a-title) `[](auto)`\n"


class DocsChecker(unittest.TestCase):
    def check(self, page, *flags):
        (scratch() / "a.cpp").write_text(SOURCE, encoding="utf-8")
        (scratch() / "README.md").write_text(page, encoding="utf-8")
        command = [sys.executable, ROOT / "tests" / "scripts" / "docs.py", "--root", scratch(), *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return done.returncode, done.stderr

    def test_good_pages(self):
        self.assertEqual(self.check(GOOD), (0, ""))
        self.assertEqual(self.check("<!-- from: a.cpp -->\n```cpp\nint f() {\n    a;\n      b;\n}\n```\n"), (0, ""))

    def test_faults(self):
        for right, wrong, complaint in [
            ("  b;", "b;", "3: this differs from its source"),
            ("<!-- from: a.cpp#outer -->", "", "3: C++ needs"),
            ("a.cpp#", "b.cpp#", "3: there is no file b.cpp"),
            ("#outer", "#other", "3: a.cpp needs one line '// [other]'"),
            ("```\n[x]", "[x]", "3: this fence is never closed"),
            ("(a.cpp)", "(b.cpp)", "7: the link b.cpp leads to no file"),
            ("#a-title", "#title", "7: the link #title leads to no heading"),
        ]:
            with self.subTest(complaint):
                status, errors = self.check(GOOD.replace(right, wrong))
                self.assertIn(f"README.md:{complaint}", errors)
                self.assertEqual(status, 1)

    def test_update(self):
        self.assertEqual(self.check(GOOD.replace("a;\n  b;\n", "old\n"), "--update"), (0, ""))
        self.assertEqual((scratch() / "README.md").read_text(encoding="utf-8"), GOOD)


if __name__ == "__main__":
    unittest.main()
