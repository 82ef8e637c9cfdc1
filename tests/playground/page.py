#!/usr/bin/env python3
"""Uses the playground as a person would: opened from disk, with the keyboard and the mouse."""

import base64
import json
import os
import subprocess
import unittest
from pathlib import Path
from urllib.parse import quote, unquote

from browser import Browser

PAGE = Path(os.environ["AUGUR_PAGE"])
SOURCES = Path(__file__).resolve().parents[2] / "examples" / "playground"
EXPRESSIONS = (SOURCES / "samples" / "expressions.ebnf").read_text(encoding="utf-8")
TABS = ["table", "sets", "report", "diagrams", "rewritten", "cpp", "trace", "tree", "outline"]

# WebAssembly instructions, for engines that fail.
TRAP = b"\x00"  # unreachable
ENDLESS_LOOP = b"\x03\x40\x0c\x00\x0b" + TRAP  # loop; br 0; end

# The longest that the page's thread may be held up, in milliseconds. It allows for a busy machine.
LONGEST_STALL = 2000

browser = None


def setUpModule():
    global browser
    browser = Browser()
    unittest.addModuleCleanup(browser.close)
    browser.call("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])


def fragment(**fields):
    return "#" + "&".join(f"{name}={quote(text, safe='')}" for name, text in fields.items())


def settle():
    browser.wait_for("document.body.dataset.busy === 'false'")


def load(address=""):
    browser.load(PAGE.as_uri() + address)
    settle()


def change_address(address):
    browser.evaluate(f"""new Promise((done) => {{
        addEventListener('hashchange', () => done(), {{once: true}});
        location.hash = {json.dumps(address)};
    }})""")


def ask(selector, expression):
    """The value of an expression in `it`, for each element that the selector finds."""
    return browser.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map((it) => {expression})")


def texts(selector):
    return ask(selector, "it.textContent")


def text(selector):
    (only,) = texts(selector)
    return only


def value(selector):
    (only,) = ask(selector, "it.value")
    return only


def is_shown(selector):
    return any(ask(selector, "it.checkVisibility()"))


def rows(panel):
    return ask(f"#{panel} tr", "[...it.cells].map((cell) => cell.textContent)")


def verdicts():
    return texts(".verdict")


def selection():
    return browser.evaluate("{ const it = document.activeElement; it.value.slice(it.selectionStart, it.selectionEnd) }")


def click(selector):
    browser.click(selector)
    settle()


def press(*keys):
    for key in keys:
        browser.press(key)
    settle()


def choose(selector, option):
    ask(selector, f"(it.value = {json.dumps(option)}, it.dispatchEvent(new Event('change')))")
    settle()


def put_caret(selector, offset):
    ask(selector, f"(it.focus(), it.setSelectionRange({offset}, {offset}))")


def select_all(selector):
    ask(selector, "it.focus()")
    browser.press("SelectAll", ["selectAll"])


def retype(selector, new_text):
    select_all(selector)
    browser.call("Input.insertText", text=new_text)


def paste_over(selector, expression):
    browser.evaluate(f"navigator.clipboard.writeText({expression})")
    select_all(selector)
    browser.press("Paste", ["paste"])
    settle()


def clipboard():
    return browser.evaluate("navigator.clipboard.readText()")


def lit_cell():
    """The row's heading, the column's, and the entry; or nothing."""
    return [*texts("#table tbody .lit-heading"), *texts("#table thead .lit-heading"), *texts("#table td.lit")]


def faulty_module(instructions):
    """WebAssembly with the engine's exports. Function 0 gives 0, and function 1 runs the instructions."""
    sized = lambda content: bytes([len(content)]) + content
    functions = {b"_initialize": 0, b"reserve_request": 0, b"ran_out_of_memory": 0, b"answer_request": 1}
    exports = b"".join(sized(name) + bytes([0, number]) for name, number in functions.items())
    sections = {
        1: b"\x01\x60\x00\x01\x7f",  # one type, () -> i32
        3: b"\x02\x00\x00",  # two functions of that type
        5: b"\x01\x00\x01",  # a memory of one page
        7: b"\x05" + exports + sized(b"memory") + b"\x02\x00",
        10: b"\x02" + sized(b"\x00\x41\x00\x0b") + sized(b"\x00" + instructions + b"\x0b"),  # their code
    }
    return b"\0asm\1\0\0\0" + b"".join(bytes([kind]) + sized(content) for kind, content in sections.items())


def spoil_next_worker(instructions):
    """Ends the worker, and gives the next one a faulty module. So no test relies on a fault of the library."""
    browser.evaluate(f"""{{
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function () {{
            Worker.prototype.postMessage = post;
            this.postMessage('{base64.b64encode(faulty_module(instructions)).decode()}');
        }};
        engine.stop();
    }}""")


class PageTest(unittest.TestCase):
    def setUp(self):
        browser.events.clear()
        browser.set_screen(1280, 800)

    def tearDown(self):
        """No test may cause an uncaught error, a breach of the page's policy, or a request."""
        for event in browser.events:
            details = event.get("params", {})
            self.assertNotEqual(event.get("method"), "Runtime.exceptionThrown", details)
            if event.get("method") == "Log.entryAdded":
                self.assertNotEqual(details["entry"]["level"], "error", details)
            if event.get("method") == "Network.requestWillBeSent":
                self.assertTrue(details["request"]["url"].startswith((PAGE.as_uri(), "blob:", "data:")), details)


class Build(unittest.TestCase):
    def test_size(self):
        self.assertLessEqual(PAGE.stat().st_size, 1_500_000)

    def test_needs_a_file_name(self):
        refused = subprocess.run([SOURCES / "build"], capture_output=True, text=True, check=False)
        self.assertEqual((refused.returncode, refused.stderr), (2, "usage: examples/playground/build OUT.html\n"))


class Views(PageTest):
    def test_textbook_table_and_sets(self):
        load()
        self.assertEqual(verdicts(), ["LL(1)", "accepted"])
        self.assertEqual(rows("table")[0], ["Rule", "id", "'+'", "'*'", "'('", "')'", "$"])
        self.assertEqual(rows("table")[4], ["T'", "", "%empty", "'*' F T'", "", "%empty", "%empty"])
        click("#sets-tab")
        self.assertEqual(rows("sets")[4], ["T'", "yes", "'*'", "'+' ')' $"])

    def test_diagrams_link_to_each_other(self):
        load(address := fragment(grammar=EXPRESSIONS, input="a"))
        click("#diagrams-tab")
        self.assertEqual(texts("#diagrams h3"), ["E", "E'", "T", "T'", "F"])
        self.assertEqual(texts("#diagrams article:first-child svg text"), ["T", "E'"])
        click("#diagrams article:first-child a")
        self.assertEqual(texts("#diagrams article:focus h3"), ["T"])
        self.assertEqual(browser.evaluate("location.hash"), address)

    def test_tree_and_outline_select_their_text(self):
        load(fragment(grammar=EXPRESSIONS, input="one * (two)"))
        click("#tree-tab")
        labels = texts("#tree svg text")
        self.assertEqual(labels[:7], ["E", "T", "F", 'id "one"', "T'", "'*'", "F"])
        click("#tree g:nth-of-type(7)")
        self.assertEqual(selection(), "(two)")
        click("#outline-tab")
        self.assertEqual(texts("#outline li button"), labels)
        self.assertEqual(ask("#outline li", "Number(it.ariaLevel)")[:7], [1, 2, 3, 4, 3, 4, 4])
        click("#outline li:nth-child(4) button")
        self.assertEqual(selection(), "one")

    def test_cpp_is_copied(self):
        load()
        click("#cpp-tab")
        self.assertIn("struct language : grammar<E,", text("#cpp pre"))
        click("#cpp .head button")
        browser.wait_for("document.querySelector('#cpp .head button').textContent === 'Copied'")
        self.assertEqual(clipboard(), text("#cpp pre"))

    def test_rewriting_is_shown_and_can_be_added(self):
        load()
        choose("#samples", "Left recursion")
        self.assertEqual(texts("#grammar-problems .message"), ["left recursion in E", "left recursion in T"])
        click("#rewritten-tab")
        self.assertIn("E' -> '+' T E' | %empty ;", text("#rewritten pre"))
        click("#rewritten .head button")
        self.assertEqual(verdicts(), ["LL(1)", "accepted"])
        self.assertEqual(texts("#rewritten .head button"), ["Copy"])

    def test_random_sentences(self):
        load()
        choose("#samples", "JSON")
        seen = {value("#input")}
        for _ in range(5):
            click("#sentence")
            self.assertEqual(verdicts()[1], "accepted")
            seen.add(value("#input"))
        self.assertGreater(len(seen), 2)
        load(fragment(grammar="%token id\ns -> id ;", input="mine"))
        click("#sentence")
        self.assertRegex(text("#input-problems .announcement"), "^There is no sentence: .*id has no regex")
        self.assertEqual(value("#input"), "mine")

    def test_samples(self):
        conflict = ["not LL(1)", "not parsed"]
        further = ["LL(1) but for the choices that look ahead", "accepted"]
        unusual = {
            "Panic mode": ["LL(1)", "2 errors"],
            "JSON, repaired": ["LL(1)", "2 errors"],
            "Dangling else": conflict,
            "Left recursion": conflict,
            "A common prefix": conflict,
            "Indirect left recursion": ["LL(1), and a q-grammar", "accepted"],
            "Two tokens of lookahead": further,
            "A guard": further,
        }
        load()
        titles = texts("#samples optgroup option")
        self.assertLess(set(unusual), set(titles))
        for title in titles:
            with self.subTest(title):
                choose("#samples", title)
                self.assertEqual(verdicts(), unusual.get(title, ["LL(1)", "accepted"]))
                self.assertEqual(texts("#grammar-problems .warning"), [])


class Typing(PageTest):
    def test_input_errors_come_and_go(self):
        load(fragment(grammar=EXPRESSIONS, input="a"))
        put_caret("#input", 1)
        press(*"+*")
        self.assertEqual(texts("#input-problems .problem"), ["1:3 error expected id or '(', found '*'"])
        self.assertEqual(texts("#input-side mark.error"), ["*"])
        press("Backspace")
        self.assertEqual(ask("#input-side mark.error.point", "it.previousSibling.textContent"), ["+"])
        press("b")
        self.assertEqual((verdicts()[1], texts("#input-side .error")), ("accepted", []))

    def test_grammar_error(self):
        load()
        retype("#grammar", "# 😀 é\nlist -> 'a' lsit | ;")
        settle()
        self.assertEqual(verdicts(), ["has errors", "not parsed"])
        self.assertEqual(texts("#grammar-side mark.error"), ["lsit"])
        self.assertEqual(text("#table .nothing"), "The grammar has errors.")
        click("#grammar-problems .problem")
        self.assertEqual((text("#grammar-problems .place"), selection()), ("2:13", "lsit"))

    def test_grammar_warning(self):
        load(fragment(grammar='doc ::= "a" #x20 "b"', input="a"))
        self.assertEqual(verdicts()[1], "accepted")
        self.assertEqual(texts("#grammar-problems b"), ["warning"])
        self.assertTrue(text("#grammar-side mark.warning").startswith("#x"))

    def test_conflict_and_its_fix(self):
        load()
        choose("#samples", "Dangling else")
        self.assertEqual(texts("#grammar-problems .problem"), ["6:1 conflict FIRST/FOLLOW in S' on 'e'"])
        self.assertEqual(texts("#grammar-side mark.conflict"), ["S'"])
        self.assertEqual(texts("#table td.conflict"), ["conflict: 'e' S / %empty"])
        click("#grammar-problems .link")
        self.assertIn("example: 'i' 'b' 't' 'i' 'b' 't' 'a' . 'e'", text("#report pre"))
        put_caret("#grammar", value("#grammar").index("'e' S"))
        press(*"%prefer ")
        self.assertEqual((verdicts(), texts("#grammar-side mark.conflict")), (["LL(1)", "accepted"], []))

    def test_offsets_with_crlf_and_astral_characters(self):
        grammar = "%token word /[a-zé😀]+/\r\nlines -> { word '\\r\\n' } ;\r\n"
        load(fragment(grammar=grammar, input="😀é\r\n😀\r\né🙃\r\n"))
        self.assertEqual((text("#input-problems .place"), texts("#input-side mark.error")), ("3:2", ["🙃"]))
        click("#input-problems .problem")
        self.assertEqual(selection(), "🙃")
        # The grammar needs each CR, so an edit must keep them.
        press("x")
        self.assertEqual(verdicts()[1], "accepted")

    def test_highlights_lie_under_their_text(self):
        load(fragment(grammar=EXPRESSIONS, input="long +\tline + " * 30 + "\n\n a ??? b"))
        (box,) = ask("#input-side mark.error", "(it.scrollIntoView(), it.getBoundingClientRect().toJSON())")
        hit = f"document.caretPositionFromPoint({box['x'] + 1}, {box['y'] + box['height'] / 2}).offset"
        self.assertEqual(browser.evaluate(hit), value("#input").index("?"))

    def test_recovery(self):
        load(fragment(grammar=EXPRESSIONS, input="+id*+id"))
        click("#tree-tab")
        self.assertEqual((texts("#input-problems .place"), texts("#tree svg")), (["1:1"], []))
        choose("#recovery", "panic")
        self.assertEqual(texts("#input-problems .place"), ["1:1", "1:5"])
        self.assertEqual(texts("#tree .fault"), ['skipped "+"', "missing F"])
        retype("#input", "(a + b")
        choose("#recovery", "repair")
        self.assertEqual(texts("#tree .fault"), ["missing ')'"])


class Stepping(PageTest):
    def walk(self, observe):
        """What `observe` gives at each step, from the first to the last."""
        seen = [observe()]
        while ask("#step-forward", "it.ariaDisabled") == ["false"]:
            click("#step-forward")
            seen.append(observe())
        return seen

    def test_textbook_trace(self):
        load(fragment(grammar=EXPRESSIONS, input="a + b * c"))
        seen = self.walk(
            lambda: (
                " ".join(texts("#step-stack code")),
                "".join(texts("#input-side mark.current")),
                text("#step-input .lit"),
                text("#step-action .action"),
                lit_cell(),
            )
        )
        self.assertEqual(len(seen), 17)
        self.assertEqual(seen[0], ("E $", "a", "id", "E -> T E'", ["E", "id", "T E'"]))
        self.assertEqual(seen[4], ("T' E' $", "+", "'+'", "T' -> %empty", ["T'", "'+'", "%empty"]))
        self.assertEqual(seen[6], ("'+' T E' $", "+", "'+'", "match '+'", []))
        self.assertEqual(seen[12], ("F T' E' $", "c", "id", "F -> id", ["F", "id", "id"]))
        self.assertEqual(seen[16], ("$", "", "$", "accept", []))
        click("#step-back")
        self.assertEqual(lit_cell(), ["E'", "$", "%empty"])

    def test_error_is_the_last_step(self):
        load(fragment(grammar=EXPRESSIONS, input="a + * b"))
        click("#step-last")
        self.assertEqual(text("#step-action .action"), "error: expected id or '(', found '*'")
        self.assertEqual(lit_cell(), ["T", "'*'", ""])

    def test_recovery_steps(self):
        observe = lambda: (text("#step-action .action"), lit_cell())
        load(fragment(grammar=EXPRESSIONS, input="+id*+id", recovery="panic"))
        seen = self.walk(observe)
        self.assertEqual(seen[0], ("skip '+'", ["E", "'+'", ""]))
        self.assertIn(("pop F", ["F", "'+'", "synch"]), seen)
        load(fragment(grammar="s -> 'a' t ; t -> 'b' 'c' 'd' ;", input="acd", recovery="repair"))
        seen = self.walk(observe)
        self.assertEqual(seen[2:4], [("t -> 'b' 'c' 'd'", ["t", "'b'", "'b' 'c' 'd'"]), ("insert 'b'", [])])

    def test_rows_of_one_name_are_told_apart(self):
        load(fragment(grammar="s -> [ 'x' ] 'a' [ 'x' ] 'b' ;", input="xaxb"))
        lit = self.walk(lambda: ask("#table td.lit", "it.parentElement.rowIndex"))
        self.assertEqual(sum(lit, []), [1, 2, 3])

    def test_long_table_turns_to_the_cell(self):
        grammar = "s -> r150 ;\n" + "".join(f"r{n} -> 'k{n};' r{n - 1} | 'stop' ;\n" for n in range(1, 151))
        load(fragment(grammar=grammar + "r0 -> 'stop' ;", input="k150;stop"))
        click("#step-forward")
        self.assertEqual(lit_cell(), ["r150", "'k150;'", "'k150;' r149"])
        self.assertEqual(text("#table .pager span"), "Rows 401 to 454 of 454")


class Address(PageTest):
    def test_edits_are_kept(self):
        load()
        typed = "a+b & c=%41 #😀\n"
        retype("#input", typed)
        choose("#recovery", "repair")
        browser.wait_for("location.hash.includes('repair')")
        address = browser.evaluate("location.hash")
        fields = [field.split("=") for field in address[1:].split("&")]
        self.assertEqual(
            [(name, unquote(held)) for name, held in fields],
            [("grammar", EXPRESSIONS), ("input", typed), ("recovery", "repair")],
        )
        load(address)
        self.assertEqual([value("#grammar"), value("#input"), value("#recovery")], [EXPRESSIONS, typed, "repair"])

    def test_new_address_and_back(self):
        load()
        change_address(fragment(grammar="s -> 'mine' ;", input="mine"))
        settle()
        self.assertEqual(rows("table")[1], ["s", "'mine'", "synch"])
        choose("#samples", "JSON")
        browser.evaluate("history.back()")
        browser.wait_for("document.querySelector('#input').value === 'mine'")

    def test_malformed(self):
        load("#grammar=s->'%'%20'%E2%82'&input=%%FF&recovery=__proto__&&=")
        self.assertEqual([value("#input"), value("#recovery"), verdicts()[1]], ["%\ufffd", "none", "accepted"])
        load("#%")
        self.assertEqual(value("#grammar"), EXPRESSIONS)
        load("#grammar=")
        self.assertEqual(verdicts(), ["has errors", "not parsed"])


class Escaping(PageTest):
    MARKUP = '</textarea></script></svg><img src=x onerror=alert(1)>&amp;"'

    def assert_stays_text(self, tabs):
        for tab in TABS:
            click(f"#{tab}-tab")
            self.assertEqual(texts("img, main script, [onerror], main i"), [], tab)
            if tab in tabs:
                self.assertIn("<img src=x", text(f"#{tab}"), tab)

    def test_literals_and_input(self):
        grammar = f"%token tag /<i>.*/\n<i> -> '{self.MARKUP}' tag ;"
        load(fragment(grammar=grammar, input=f"{self.MARKUP}<i>{self.MARKUP}"))
        self.assertEqual(verdicts()[1], "accepted")
        self.assertEqual(text("#input-side mark.current"), self.MARKUP)
        self.assert_stays_text(set(TABS) - {"report"})

    def test_messages(self):
        load(fragment(grammar=f"s -> '{self.MARKUP}' | '{self.MARKUP}' 'x' ;", input=""))
        self.assertIn(self.MARKUP, text("#grammar-problems"))
        self.assert_stays_text({"report"})
        load(fragment(grammar="%token tag /<.*/\ns -> 'a' | 'b' tag ;", input="a<img src=x>", recovery="panic"))
        self.assertIn("<img src=x>", text("#input-problems"))
        self.assert_stays_text({"tree", "outline"})


class HardWork(PageTest):
    def setUp(self):
        super().setUp()
        load(fragment(grammar=EXPRESSIONS, input="a"))
        browser.evaluate("""{
            window.longestStall = 0;
            let last = performance.now();
            setInterval(() => {
                longestStall = Math.max(longestStall, performance.now() - last);
                last = performance.now();
            }, 10);
        }""")

    def tearDown(self):
        stall = browser.evaluate("new Promise((done) => setTimeout(() => done(longestStall), 30))")
        self.assertLess(stall, LONGEST_STALL)
        super().tearDown()

    def assert_works_again(self):
        choose("#samples", "Juxtaposition")
        click("#tree-tab")
        self.assertEqual((verdicts(), texts("#tree svg text")[:2]), (["LL(1)", "accepted"], ["E", "T"]))
        self.assertFalse(is_shown(".toast"))

    def test_huge_input(self):
        paste_over("#input", r"'a + b *\n'.repeat(300000) + '? c' + ' + d\n'.repeat(9000)")
        self.assertLess(len(value("#input")), 50_000)
        self.assertIn("of 2,445,003", text("#input-side .pager span"))
        self.assertIn("too long to step through", text("#trace .nothing"))
        self.assertEqual(text("#input-problems .place"), "300001:1")
        click("#input-problems .problem")
        self.assertEqual((selection(), texts("#input-side mark.error")), ("?", ["?"]))
        press("Backspace")
        self.assertEqual(verdicts()[1], "accepted")
        browser.wait_for("document.querySelector('#address-note').checkVisibility()")
        click("#tree-tab")
        self.assertIn("too large to draw", text("#tree .nothing"))
        click("#outline-tab")
        click("#outline .pager button:last-child")
        self.assertRegex(text("#outline .pager span"), r"^Nodes 101 to 200 of \d,\d{3},\d{3}$")
        select_all("#input")
        browser.press("Copy", ["copy"])
        self.assertEqual(browser.evaluate("navigator.clipboard.readText().then((all) => all.length)"), 2_445_002)
        press("z")
        self.assertEqual((value("#input"), is_shown("#input-side .pager")), ("z", False))

    def test_long_trace(self):
        paste_over("#input", "'a+'.repeat(50000) + 'z'")
        click("#step-last")
        self.assertEqual(text("#step-position"), "Step 300,007 of 300,007")
        press("ArrowLeft", "ArrowLeft", "ArrowLeft")
        self.assertEqual(texts("#input-side mark.current"), ["z"])

    def test_awkward_input(self):
        for expression in ("'aא'.repeat(50000)", r"'a' + '\u0301'.repeat(100000)", r"'\n'.repeat(1000000)"):
            paste_over("#input", expression)
            self.assertEqual(verdicts()[1], "1 error")
        paste_over("#input", "'('.repeat(100000)")
        self.assertIn("nested too deeply", text("#input-problems"))

    def test_large_grammar(self):
        start = "s -> " + " ".join(f"r{n}" for n in range(1000)) + " ;\n"
        paste_over("#grammar", json.dumps(start + "".join(f"r{n} -> 'k{n % 400}' | ;\n" for n in range(1000))))
        self.assertEqual(len(texts("#grammar-problems .problem")), 100)
        self.assertEqual(text("#grammar-problems .note"), "500 more are not listed.")
        click("#diagrams-tab")
        self.assertEqual(text("#diagrams .pager span"), "Rules 1 to 20 of 1,001")
        self.assertEqual(text("#diagrams .note"), "This rule is too large to draw.")
        click("#cpp-tab")
        self.assertIn("Only the first 50,000", text("#cpp .scroller .note"))

    def test_out_of_memory(self):
        # Each letter is a thousand nodes of the tree.
        change_address(fragment(grammar="s -> { 'a' " + "e " * 1000 + "} ; e -> ;", input=""))
        click("#tree-tab")
        paste_over("#input", "'a'.repeat(40000)")
        self.assertIn("ran out of memory", text("#tree .nothing"))
        self.assert_works_again()

    def test_trap(self):
        spoil_next_worker(TRAP)
        click("#sets-tab")
        self.assertIn("augur crashed (unreachable)", text("#sets .nothing"))
        click("#retry")
        self.assertEqual(rows("sets")[1][0], "E")
        self.assert_works_again()

    def begin_endless_work(self):
        spoil_next_worker(ENDLESS_LOOP)
        retype("#input", "a + b")
        browser.wait_for("document.querySelector('#stop').checkVisibility()")

    def test_endless_work_can_be_stopped(self):
        self.begin_endless_work()
        click("#stop")
        self.assertEqual((verdicts(), text("#trace .nothing")), (["stopped", "stopped"], "Stopped."))
        click("#retry")
        self.assertEqual(verdicts(), ["LL(1)", "accepted"])

    def test_endless_work_meets_the_time_limit(self):
        browser.evaluate("Engine.TIME_LIMIT_SECONDS = 1.5")
        self.begin_endless_work()
        settle()
        self.assertIn("Stopped after 1.5 seconds", text("#trace .nothing"))
        browser.evaluate("Engine.TIME_LIMIT_SECONDS = 20")
        self.assert_works_again()

    def test_typing_ends_endless_work(self):
        browser.evaluate("Engine.TIME_LIMIT_SECONDS = 1000")
        self.begin_endless_work()
        retype("#grammar", "s -> 'a + b' | ;")
        settle()
        self.assertEqual(verdicts(), ["LL(1), and a q-grammar", "accepted"])


class Access(PageTest):
    def test_keyboard(self):
        load()
        stops = []
        for _ in range(13):
            press("Tab")
            stops.append(browser.evaluate("document.activeElement.id"))
        wanted = ["samples", "grammar", "recovery", "input", "table-tab", "trace-tab", "step-forward"]
        self.assertEqual([stop for stop in stops if stop in wanted], wanted)
        ask("#step-forward", "it.focus()")
        press("Enter", "ArrowRight", "ArrowRight", "ArrowLeft")
        self.assertEqual(text("#step-position"), "Step 3 of 17")
        press("End")
        self.assertEqual(text("#step-position"), "Step 17 of 17")
        ask("#table-tab", "it.focus()")
        press("ArrowRight")
        self.assertEqual((is_shown("#table"), is_shown("#sets table"), texts(":focus")), (False, True, ["Sets"]))

    def test_narrow_screen(self):
        browser.set_screen(340, 700)
        load()
        choose("#samples", "SQL")
        for tab in TABS:
            click(f"#{tab}-tab")
            self.assertEqual(ask("html", "it.scrollWidth - it.clientWidth"), [0], tab)
            self.assertGreater(ask(f"#{tab} .scroller", "it.clientHeight")[0], 50, tab)
        self.assertEqual(len(set(ask(".card", "it.offsetLeft"))), 1)

    def test_light_and_dark(self):
        load()
        lightness = "getComputedStyle(it).{}.match(/\\d+/g).slice(0, 3).reduce((sum, part) => sum + part / 765, 0)"
        for scheme, sign in (("light", 1), ("dark", -1)):
            browser.set_screen(1280, 800, scheme)
            (paper,) = ask("#grammar-side", lightness.format("backgroundColor"))
            (ink,) = ask("#grammar", lightness.format("color"))
            self.assertGreater(sign * (paper - ink), 0.6, scheme)


if __name__ == "__main__":
    unittest.main()
