"""The files of Python's standard library, copies of them with one slip, and what ast.parse says of those."""

import ast
import io
import sysconfig
import tokenize
import warnings
from pathlib import Path

KINDS = ("dropped", "added", "exchanged")

VOCABULARY = """False None True and as assert async await break class continue def del elif else except finally for from
    global if import in is lambda nonlocal not or pass raise return try while with yield match case _ + - * ** / // % @
    << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : . ; = -> += ... x 1 "s" b"s" f"{s}" """.split()


def library_files():
    root = Path(sysconfig.get_paths()["stdlib"])
    return sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts and path.is_file())


def is_sound(source):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            ast.parse(source)
        except (SyntaxError, ValueError):
            return False
    return True


def token_spans(text):
    """Those of the names, numbers, strings and operators."""
    starts = [0, 0]
    for line in io.StringIO(text):
        starts.append(starts[-1] + len(line))
    return [
        (starts[token.start[0]] + token.start[1], starts[token.end[0]] + token.end[1])
        for token in tokenize.generate_tokens(io.StringIO(text).readline)
        if token.type in (tokenize.NAME, tokenize.NUMBER, tokenize.STRING, tokenize.OP)
    ]


def with_slip(text, spans, kind, dice):
    """A dropped token takes the blanks after it along, so that the indentation stays."""
    index = dice.randrange(len(spans) - 1)
    (begin, end), (next_begin, next_end) = spans[index : index + 2]
    gap = "" if text[:begin].rpartition("\n")[2].strip() == "" else " "
    if kind == "dropped":
        return text[:begin] + gap + text[end:].lstrip(" ")
    if kind == "added":
        return f"{text[:begin]}{gap}{dice.choice(VOCABULARY)} {text[begin:]}"
    between = text[end:next_begin] or " "
    return f"{text[:begin]}{gap}{text[next_begin:next_end]}{between}{text[begin:end]} {text[next_end:]}"
