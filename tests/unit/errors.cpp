// Errors, recovery, trees and traces.

#include "support/expressions.hpp"
#include "support/helpers.hpp"

#include <functional>

using namespace test;
using namespace augur::dsl;
using augur::error_kind;
using textbook = expressions::language;

namespace {

std::string offsets(const augur::result<void>& parsed) {
    std::string out;
    for (const augur::error& error : parsed.errors()) out += std::to_string(error.span.begin) + " ";
    return out;
}

/// A trace in the textbook's short form, such as `E0 T0 F1 id`.
std::string moves(std::string_view input, const augur::options& settings = {}) {
    constexpr std::string_view productions[][2] = {
        {"E -> T E'", "E0"},       {"E' -> '+' T E'", "E'0"}, {"E' -> %empty", "E'1"},  {"T -> F T'", "T0"},
        {"T' -> '*' F T'", "T'0"}, {"T' -> %empty", "T'1"},   {"F -> '(' E ')'", "F0"}, {"F -> id", "F1"}};
    constexpr const char* verbs[] = {"", "", "skip:", "pop:", "insert:", "accept:"};
    std::vector<std::string> words;
    for (const augur::step& step : augur::trace<textbook>(input, settings)) {
        words.push_back(verbs[static_cast<int>(step.kind)] + step.text);
        for (const auto& pair : productions)
            if (pair[0] == step.text) words.back() = pair[1];
    }
    return joined(words);
}

std::string shown(std::string_view input, augur::render_options style = {}) {
    return augur::render(augur::validate<textbook>(input).errors().at(0), input, "f", style);
}

struct id : token<"[a-z]+"> {};
struct num : token<"[0-9]+", int> {};
using blanks = skip<" +">;

struct setting {
    std::string_view name;
    int number;
    bool operator==(const setting&) const = default;
};
struct one_setting : rule<setting> {
    static constexpr auto derives = seq(sym<id>, "=", sym<num>, ";");
};
struct settings : rule<std::vector<setting>> {
    static constexpr auto derives = many(sym<one_setting>);
};

// [recovered]
struct amount : rule<int> {
    static constexpr auto expected_as = "an amount";
    static constexpr auto derives = seq("#", sym<num>) | lit("none").as(0);
    static constexpr int recovered(augur::span where) {
        return -static_cast<int>(100 * where.begin + where.end);
    }
};
// [/recovered]
struct amounts : rule<std::vector<int>> {
    static constexpr auto derives = seq("[", list(sym<amount>, ","), "]");
};

// [routine]
struct guarded : rule<> {
    static constexpr auto derives = seq("<", sym<id>) | "!";
    static constexpr auto sync_on = lit(";") | sym<num>;
    static augur::remedy on_empty_cell(const augur::empty_cell& at) {
        if (at.found == "id") return augur::remedy::insert("'<'", "put '<' before " + std::string(at.text));
        if (at.found == "'='") return augur::remedy::skip("no '=' here");
        if (at.found == "'('") return augur::remedy::pop("too soon");
        if (at.found == "'?'") return augur::remedy::insert("'?'", "this repair does not fit");
        return {};
    }
};
// [/routine]
struct guards : rule<> {
    static constexpr auto derives = seq("g", sym<guarded>, ".", opt(lit("(") | "=" | "?" | ";" | sym<num>));
};

struct last_name : rule<std::string_view> {
    static constexpr auto derives =
        seq("from", list(sym<id>, "."), ";").map([](const std::vector<std::string_view>& names) {
            return names.at(names.size() - 1);
        });
    static std::string_view recovered(augur::span) { return "damaged"; }
};
struct total : rule<int> {
    static constexpr auto derives = seq("<", some(sym<num>).fold(0, std::plus{}), ">");
};

struct quoted : token<"'[a-z]*'", void> {
    static constexpr auto expected_as = "a string";
};
struct condition;
struct operand : rule<> {
    static constexpr auto derives = sym<id> | seq("(", sym<condition>, ")") | seq("#", sym<quoted>, "#");
};
// [operators]
struct condition : rule<> {
    static constexpr auto derives =
        operators(sym<operand>, postfix(op(seq("is", "null")), op(seq("is", "not", "null"))),
                  infix_left(op(alt("*", "/", "%", "+", "-", "&", "|", "^", "<<", ">>", "||"))),
                  infix_none(op("="), op("<"), op(">")));
};
// [/operators]

struct terminated : rule<int> {
    static constexpr auto derives = seq(sym<num>, ";");
};

} // namespace

TEST_CASE("the expected set is exact, through nullable rules") {
    using modifiers = augur::ebnf<"%skip / /\nS -> 'f' M ';'; M -> ['c'] ['v']">;
    CHECK_BOTH(augur::validate<modifiers>("f f").errors()[0].expected.is({"'c'", "'v'", "';'"}));
    CHECK(errors_of(augur::validate<textbook>("a b")) == "2: expected '+', '*' or end of input, found 'b'");
    CHECK_BOTH(augur::expected_after<textbook>("(a").is({"'+'", "'*'", "')'"}));
    CHECK(augur::expected_after<textbook>("a a").empty());
    CHECK(errors_of(augur::validate<grammar<amounts>>("[,")) == "1: expected an amount, found ','");
    CHECK(sorted(augur::validate<grammar<amounts>>("[,").errors()[0].expected) == "'#' 'none'");
}

TEST_CASE("a message has the grammar's labels, and a long list keeps what matters") {
    using language = grammar<condition, blanks, rewrite>;
    CHECK(errors_of(augur::validate<language>("(a b")) == "3: expected an operator or ')', found 'b'");
    CHECK(errors_of(augur::validate<language>("a < b < c")) ==
          "6: expected another operator or end of input, found '<'");
    CHECK(errors_of(augur::validate<language>("#'ab")) == "1: unterminated string");
    CHECK(errors_of(augur::validate<language>("##", repair)) == "1: missing string before '#'");
    const augur::loaded_grammar wide =
        loaded("S -> { 'a'|'b'|'c'|'d'|'e'|'f'|'g'|'h'|'i'|'j'|'k'|'l'|'m' } ';'");
    CHECK(
        errors_of(wide.validate("a")) ==
        "1: expected ';', 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i' or one of 4 more, found end of input");
}

TEST_CASE("errors render as GCC's do") {
    const augur::loaded_grammar any_letter = loaded("%skip /\\s/\nS -> { 'a' | '€' | '漢' }");
    const auto rendered = [&](std::string_view input) {
        return augur::render(any_letter.validate(input, panic).errors().at(0), input, "f");
    };
    CHECK(any_letter.validate("\t€?").errors().at(0).span == augur::span{4, 5});
    CHECK(rendered("\t€?") ==
          "f:1:3: error: expected 'a', '€', '漢' or end of input, found '?'\n\t€?\n\t ^\n");
    CHECK(rendered("漢?").ends_with("\n漢?\n  ^\n"));
    CHECK(any_letter
              .validate("\xEF\xBB\xBF"
                        "a\r\n\r\n?",
                        panic)
              .errors()
              .size() == 1);
    CHECK(rendered("\xEF\xBB\xBF"
                   "a\r\n\r\n?")
              .starts_with("f:3:1: "));
    CHECK(rendered("a\ra\n?\r\na").ends_with("'?'\n?\n^\n"));
    CHECK(augur::locate("a\ra\n?", 4) == augur::location{3, 1});
    CHECK(shown("one two").ends_with("\none two\n    ^~~\n"));
    CHECK(shown("a +") == "f:1:4: error: expected id or '(', found end of input\na +\n   ^\n");
    CHECK(shown("a \x1B[2J").ends_with("found '\\x1B'\na \\x1B[2J\n  ^~~~\n"));
    CHECK(has(shown("+", {.colour = true}), "\x1B[31merror: \x1B[0m"));
    const std::string window = shown(repeated("a+", 500'000) + "?" + repeated("a+", 500'000));
    CHECK(window.size() < 400);
    CHECK(window.ends_with("...\n" + repeated(" ", 83) + "^\n"));
}

TEST_CASE("text that is not UTF-8 is blamed on its encoding") {
    const augur::loaded_grammar quoted = loaded("%token text /'[^']*'/\nS -> text");
    const augur::error latin = quoted.validate("'caf\xE9'").errors().at(0);
    CHECK(latin.kind == error_kind::encoding);
    CHECK(latin.span.begin == 4);
    CHECK(has(latin.message(), "not UTF-8: byte 0xE9"));
    CHECK(has(errors_of(augur::validate<textbook>(std::string_view("a\0+\0b\0", 6), repair)),
              "1: the encoding is not UTF-8: this looks like UTF-16"));
    CHECK(quoted.validate("é").errors().at(0).kind == error_kind::lexical);
}

TEST_CASE("sources are read as people save them") {
    using namespace std::string_literals;
    for (const std::string& saved :
         {"a€😀"s,
          "\xEF\xBB\xBF"
          "a€😀"s,
          "\xFF\xFE"
          "a\0\xAC\x20\x3D\xD8\x00\xDE"s,
          "\xFE\xFF\0a\x20\xAC\xD8\x3D\xDE\x00"s, "\xFF\xFE\0\0a\0\0\0\xAC\x20\0\0\0\xF6\x01\0"s,
          "\0\0\xFE\xFF\0\0\0a\0\0\x20\xAC\0\x01\xF6\0"s}) {
        const augur::result<std::string> read = augur::decode_source(saved);
        CHECK((read && read.value() == "a€😀"));
    }
    CHECK(errors_of(augur::decode_source("ab\xE9")).starts_with("2: the encoding is not UTF-8"));
    CHECK(augur::decode_source("ab\xE9", augur::source_bytes::allow));
    CHECK(has(errors_of(augur::decode_source("a\0b\0"s)), "UTF-16"));
    CHECK(has(errors_of(augur::decode_source("\xFF\xFE"
                                             "a\0b"s)),
              "ends inside a character"));
    CHECK(has(errors_of(augur::decode_source("\xFF\xFE\x00\xD8"
                                             "a\0"s)),
              "there is no character here"));
    CHECK(errors_of(augur::read_source("no such file")) ==
          "0: cannot read the file: No such file or directory");
    CHECK(errors_of(augur::read_source(".")) == "0: cannot read the file: Is a directory");
}

TEST_CASE("the textbook's traces") {
    CHECK(moves("id+id*id") == "E0 T0 F1 id T'1 E'0 '+' T0 F1 id T'0 '*' F1 id T'1 E'1 accept:$");
    CHECK(moves("id*id+id") == "E0 T0 F1 id T'0 '*' F1 id T'1 E'0 '+' T0 F1 id T'1 E'1 accept:$");
    CHECK(augur::leftmost_derivation(augur::trace<textbook>("a")) ==
          std::vector<std::string>{"E", "T E'", "F T' E'", "id T' E'", "id E'", "id"});
    CHECK(augur::trace_table(augur::trace<textbook>("a")) == "Matched       Stack  Input  Action\n"
                                                             "                E $   id $  E -> T E'\n"
                                                             "             T E' $   id $  T -> F T'\n"
                                                             "          F T' E' $   id $  F -> id\n"
                                                             "         id T' E' $   id $  match id\n"
                                                             "id          T' E' $      $  T' -> %empty\n"
                                                             "id             E' $      $  E' -> %empty\n"
                                                             "id                $      $  accept\n");
}

TEST_CASE("panic mode is the textbook's") {
    CHECK(offsets(augur::validate<textbook>("+id*+id", panic)) == "0 4 ");
    CHECK(offsets(augur::validate<textbook>(")id*+id", panic)) == "0 4 ");
    CHECK(errors_of(augur::validate<textbook>("(id", panic)) == "3: missing ')' at end of input");
    CHECK(offsets(augur::validate<textbook>("id)+id", panic)) == "2 ");
    CHECK(moves(")id*+id", panic) ==
          "skip:')' E0 T0 F1 id T'0 '*' pop:F T'1 E'0 '+' T0 F1 id T'1 E'1 accept:$");
    CHECK(moves("id)+id", panic) == "E0 T0 F1 id T'1 E'1 skip:')' skip:'+' skip:id accept:$");
}

TEST_CASE("repair says what it did") {
    CHECK(errors_of(augur::validate<textbook>("(a + b", repair)) == "6: missing ')' at end of input");
    CHECK(errors_of(augur::validate<textbook>("a + b) * c", repair)).starts_with("5: unexpected ')'"));
    CHECK(offsets(augur::validate<textbook>("a + ? b + c + * d", repair)) == "4 14 ");
    CHECK(offsets(augur::validate<textbook>("((((((a", repair)) == "7 ");
}

TEST_CASE("recovery keeps what is sound, and makes up no value") {
    for (const augur::options& recovery : {panic, repair}) {
        const auto parsed = augur::parse<grammar<settings, blanks>>("a=; b=2; c", recovery);
        CHECK(parsed.errors().size() == 2);
        CHECK(parsed.value() == std::vector<setting>{{"b", 2}});
        CHECK(augur::parse<grammar<amounts, blanks>>("[#1, #, none", recovery).value() ==
              std::vector{1, -506, 0});
        CHECK(augur::parse<grammar<amounts, blanks>>("[]", recovery).value() == std::vector{-101});
    }
}

TEST_CASE("one or more is never none, even after recovery") {
    for (const augur::options& recovery : {panic, repair}) {
        CHECK(augur::parse<grammar<last_name, blanks>>("from ;", recovery).value() == "damaged");
        CHECK(augur::parse<grammar<last_name, blanks>>("from a.;", recovery).value() == "a");
        CHECK_FALSE(augur::parse<grammar<total, blanks>>("<>", recovery).has_value());
        CHECK(augur::parse<grammar<total, blanks>>("<1 2", recovery).value() == 3);
        CHECK(augur::parse<grammar<settings, blanks>>("a=;", recovery).value().empty());
    }
}

TEST_CASE("recovery stops at max_errors") {
    const std::string input = repeated("a=; ", 500);
    for (augur::options recovery : {panic, repair}) {
        CHECK(augur::validate<grammar<settings, blanks>>(input, recovery).errors().size() == 100);
        recovery.max_errors = 1000;
        CHECK(augur::validate<grammar<settings, blanks>>(input, recovery).errors().size() == 500);
    }
}

TEST_CASE("a rule may bring its own tokens and its own routine") {
    using language = grammar<guards, blanks>;
    CHECK(errors_of(augur::validate<language>("g ab .")) == "2: put '<' before ab");
    const auto tree_of = [](std::string_view input) {
        return augur::to_sexpr(augur::parse_tree<language>(input, panic).value());
    };
    CHECK(tree_of("g ab .") == R"((guards "g" (guarded (%missing '<') "ab") "."))");
    CHECK(tree_of("g = ! .") == R"((guards "g" (%error "=") (guarded "!") "."))");
    CHECK(tree_of("g (") == R"((guards "g" (%missing guarded) (%missing '.') "("))");
    CHECK(tree_of("g ? ! .") == R"((guards "g" (%error "?") (guarded "!") "."))");
    CHECK(tree_of("g 7") == R"((guards "g" (%missing guarded) (%missing '.') "7"))");
}

TEST_CASE("with prefix, whatever cannot go on is the end") {
    constexpr augur::options prefix{.prefix = true};
    CHECK(augur::parse<grammar<terminated>>("7;@@").errors().at(0).kind == error_kind::lexical);
    for (const augur::result<int>& parsed :
         {augur::parse<grammar<terminated>>("7;@@", prefix),
          augur::parse<grammar<terminated>, augur::descent>("7;@@", prefix)})
        CHECK((parsed.value() == 7 && parsed.consumed() == 2));
    CHECK(augur::validate<textbook>("id+id id", prefix).consumed() == 5);
    CHECK_FALSE(augur::validate<textbook>("id+ )", prefix));
    CHECK(augur::validate<textbook>("id ").consumed() == 3);
}

TEST_CASE("a tree has spans, and loses nothing") {
    const augur::loaded_grammar lists =
        loaded("%skip /\\s|;.*/\n%token x /[a-z]+/\nlist -> flag '(' { x | list } ')'; flag -> ['!']");
    const std::string_view input = "\xEF\xBB\xBF ; one\r\n( ab (c) ? ) ; two";
    const augur::result<augur::tree> parsed = lists.parse_tree(input, repair);
    CHECK(put_together(parsed.value()) == input);
    std::vector<std::string> children;
    for (const augur::tree::node child : parsed.value().root().children())
        children.push_back(std::string(child.name()) + ":" + std::string(child.text()));
    CHECK(joined(children) == "flag: '(':( x:ab list:(c) :? ')':)");
    CHECK(parsed.value().root().span() == augur::span{11, 23});
    CHECK((*parsed.value().root().children().begin()).span() == augur::span{11, 11});
    CHECK_BOTH(augur::parse_tree<textbook>("a").value().size() == 6);
}

TEST_CASE("the tree of a million terms is built, printed and freed") {
    const std::string input = "1" + repeated("+1", 999'999);
    const augur::result<augur::tree> parsed = loaded("%rewrite\nE -> E '+' '1' | '1'").parse_tree(input);
    CHECK(parsed.value().size() == 2'999'999);
    CHECK(augur::to_sexpr(parsed.value()).starts_with(repeated("(E ", 1'000'000) + R"("1") "+" "1"))"));
}
