"""Real Lua files, copies of them with mistakes, and what luac says of those."""

import random
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

PACKAGES = ("lua-penlight", "luarocks")
KINDS = ("dropped", "added", "replaced", "exchanged")

PIECE = re.compile(
    rb"""(?P<blank> \A\#[^\n]* | \s+ | --\[(?P<c>=*)\[.*?\](?P=c)\] | --[^\r\n]* )
       | \[(?P<s>=*)\[.*?\](?P=s)\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
       | 0[xX](?:[pP][+-]|[\w.])* | \.?\d(?:[eE][+-]|[\w.])* | \w+
       | \.\.\.? | [=~<>]= | << | >> | // | :: | .""",
    re.VERBOSE | re.DOTALL,
)

VOCABULARY = b"""and break do else elseif end false for function goto if in local nil not or repeat return then true
    until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... x 1 "s" [[s]]""".split()

# What luac checks beyond syntax. It stops there, so it says nothing of the syntax that follows.
NOT_SYNTAX = re.compile(
    r"break outside|no visible label|jumps into the scope|label '\w+' already defined|outside a vararg"
    r"|assign to const|multiple to-be-closed|too many|overflow"
)


class Source(NamedTuple):
    path: Path
    text: bytes
    tokens: list  # of (begin, end)


def installed_files():
    """Empty unless both packages are there. They link each file into several folders."""
    try:
        listing = subprocess.run(["dpkg", "-L", *PACKAGES], capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return []
    paths = {Path(line).resolve() for line in listing.splitlines() if line.endswith(".lua")}
    return sorted(path for path in paths if path.is_file())


def read_source(path):
    text = path.read_bytes()
    return Source(path, text, [piece.span() for piece in PIECE.finditer(text) if not piece["blank"]])


class Edit(NamedTuple):
    begin: int
    end: int
    text: bytes


def mistake(dice, source, kind, index):
    """A new token is, as often as not, one that the file uses, so that common and rare ones both occur."""
    begin, end = source.tokens[index]
    if kind == "dropped":
        return Edit(begin, end, b" ")
    if kind == "exchanged":
        next_begin, next_end = source.tokens[index + 1]
        pieces = source.text[next_begin:next_end], source.text[end:next_begin], source.text[begin:end]
        return Edit(begin, next_end, b" %s %s %s " % pieces)
    token = dice.choice(VOCABULARY) if dice.random() < 0.5 else source.text[slice(*dice.choice(source.tokens))]
    return Edit(begin, begin if kind == "added" else end, b" %s " % token)


def edited(source, *edits):
    text = source.text
    for edit in sorted(edits, reverse=True):
        text = text[: edit.begin] + edit.text + text[edit.end :]
    return text


def single_mistakes(sources, seed, count):
    """Yields the kind and the text of each copy. Files are equally likely, and so are the tokens of a file."""
    dice = random.Random(seed)
    for number in range(count):
        source, kind = dice.choice(sources), KINDS[number % len(KINDS)]
        yield kind, edited(source, mistake(dice, source, kind, dice.randrange(len(source.tokens) - 1)))


class Pair(NamedTuple):
    alone: list  # the text with each mistake
    lines: list  # where each was made
    together: bytes


def pairs_of_mistakes(sources, seed, count, nearest, farthest):
    """Yields pairs of mistakes that are between `nearest` and `farthest` tokens apart."""
    dice = random.Random(seed)
    sources = [source for source in sources if len(source.tokens) > nearest + 1]
    for _ in range(count):
        source = dice.choice(sources)
        gap = dice.randint(nearest, min(farthest, len(source.tokens) - 2))
        index = dice.randrange(len(source.tokens) - 1 - gap)
        edits = [mistake(dice, source, dice.choice(KINDS), at) for at in (index, index + gap)]
        lines = [source.text.count(b"\n", 0, edit.begin) + 1 for edit in edits]
        yield Pair([edited(source, edit) for edit in edits], lines, edited(source, *edits))


class Refusal(NamedTuple):
    line: int
    message: str

    @property
    def is_about_syntax(self):
        return not NOT_SYNTAX.search(self.message)


def ask_luac(path):
    """None if the file is sound."""
    done = subprocess.run(["luac5.4", "-p", path.name], cwd=path.parent, capture_output=True, check=False)
    if done.returncode == 0:
        return None
    line, message = re.match(r"luac5\.4: [^:]+:(\d+): (.*)", done.stderr.decode("latin-1")).groups()
    return Refusal(int(line), message)
