"""Runs the built examples, for the scripts that test them."""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Outcome(NamedTuple):
    status: int
    output: str
    errors: str


def scratch():
    folder = Path(os.environ["AUGUR_SCRATCH"])
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def headings(errors):
    """The first of each error's three lines. Notes have three lines too, and are left out."""
    return [line for line in errors.split("\n")[:-1:3] if not re.match(r".+?:\d+:\d+: note: ", line)]


def run_tests():
    """Exits with 77 if all that ran passed, but some were skipped."""
    result = unittest.main(exit=False).result
    sys.exit(1 if not result.wasSuccessful() else 77 if result.skipped else 0)


class ExampleTest(unittest.TestCase):
    """Tests of the example `program`, which runs in the scratch folder so that file names are short."""

    program = None
    maxDiff = None

    def launch(self, *arguments, given=""):
        done = subprocess.run(
            [Path(os.environ["AUGUR_BIN"]).resolve() / self.program, *arguments],
            input=given.encode() if isinstance(given, str) else given,
            capture_output=True,
            cwd=scratch(),
            timeout=60,
            check=False,
        )
        return Outcome(done.returncode, done.stdout.decode(), done.stderr.decode())

    def expect(self, outcome, status=0, output="", errors=""):
        self.assertEqual(outcome.errors, errors)
        self.assertEqual(outcome.output, output)
        self.assertEqual(outcome.status, status)

    def expect_messages(self, outcome, *messages, status=1, output=""):
        """Compares only the first of each error's three lines, without the name of the file."""
        self.assertEqual([line.partition(":")[2] for line in headings(outcome.errors)], list(messages))
        self.assertEqual(outcome.output, output)
        self.assertEqual(outcome.status, status)

    def expect_one_error(self, outcome):
        self.assertEqual((outcome.status, outcome.output), (1, ""))
        self.assertRegex(outcome.errors, r"\A.+:\d+:\d+: error: .+\n.*\n\s*\^~*\n(.+: note: .+\n.*\n\s*\^~*\n)?\Z")

    def expect_help(self):
        outcome = self.launch("--help")
        self.assertRegex(outcome.output, f"^usage: {self.program} ")
        self.assertEqual((outcome.status, outcome.errors), (0, ""))
