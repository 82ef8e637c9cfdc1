// Tokens that depend on the place. docs/tokens.md quotes these grammars.

#include "support/helpers.hpp"

using namespace augur::dsl;
using namespace test;

namespace {

/// The leaves of a tree: `name(text)` for a pattern, and the text alone for a literal.
std::string leaves(const augur::result<augur::tree>& parsed) {
    std::vector<std::string> all;
    if (!parsed.has_value()) return errors_of(parsed);
    for (const augur::tree::node leaf : parsed.value().nodes()) {
        const std::string text(leaf.text());
        const std::string name(leaf.name().substr(leaf.name().starts_with("%glued ") ? 7 : 0));
        if (leaf.kind() == augur::node_kind::token)
            all.push_back(name[0] == '\'' ? text : std::string(name).append("(").append(text) + ')');
        if (leaf.kind() == augur::node_kind::missing) all.push_back("+" + name);
        if (leaf.kind() == augur::node_kind::error) all.push_back("-" + text);
    }
    return joined(all);
}

/// The leaves or the errors, which must be the same on both engines, and with the grammar printed and loaded.
template <class Grammar>
std::string read(std::string_view input) {
    static const augur::loaded_grammar twin = loaded(augur::to_text(augur::analysis<Grammar>));
    const augur::result<augur::tree> parsed = twin.parse_tree(input);
    CHECK(errors_of(augur::validate<Grammar>(input)) == errors_of(parsed));
    CHECK(errors_of(augur::validate<Grammar, augur::descent>(input)) == errors_of(parsed));
    return leaves(parsed);
}

template <class Grammar>
std::string repaired(std::string_view input) {
    const augur::loaded_grammar twin = loaded(augur::to_text(augur::analysis<Grammar>));
    const augur::result<augur::tree> parsed = twin.parse_tree(input, repair);
    return errors_of(parsed) + " => " + leaves(parsed);
}

std::string read(const std::string& grammar, std::string_view input) {
    const augur::result<augur::loaded_grammar> read = augur::load(grammar);
    return read ? leaves(read.value().parse_tree(input)) : read.errors()[0].message();
}

namespace xml {
// [markup]
struct name : token<R"([A-Za-z_][\w.-]*)"> {};
struct quoted : token<R"("[^"]*")"> {};
struct text : token<"[^<]+"> {};

struct element : rule<> {
    static constexpr auto derives =
        seq("<", sym<name>.glued(), many(seq(sym<name>, "=", sym<quoted>)),
            alt("/>", seq(">", many(sym<text> | sym<element>), "</", sym<name>.glued(), ">")));
};

struct language : grammar<element, contextual_tokens, skip<R"(\s+)">> {};
// [/markup]
} // namespace xml

namespace page {
struct name : token<R"(\w+)"> {};
struct text : token<R"(([^{]|\{[^{])+)"> {};
struct piece : rule<augur::span> {
    static constexpr auto derives = alt(sym<text>.as(0), seq("{{", list(sym<name>, "|"), "}}").as(0))
                                        .map_with([](augur::scope<>& at, int) { return at.span; });
};
struct pieces : rule<std::vector<augur::span>> {
    static constexpr auto derives = many(sym<piece>);
};
struct language : grammar<pieces, contextual_tokens, skip<" +">> {};
} // namespace page

namespace holes {
// [holes]
struct number : token<"[0-9]+"> {};
struct text : token<R"(([^"$\\]|\\.)+|\$)"> {};
struct value;

struct string : rule<> {
    static constexpr auto derives =
        seq("\"", many(sym<text>.glued() | seq(lit("${").glued(), sym<value>, "}")), lit("\"").glued());
};

struct value : rule<> {
    static constexpr auto derives = sym<number> | sym<string> | seq("{", many(sym<value>), "}");
};

struct language : grammar<value, skip<R"(\s+)">, skip<"//.*">> {};
// [/holes]
} // namespace holes

namespace generics {
struct name : token<R"(\w+)"> {};
// [generics]
struct type : rule<> {
    static constexpr auto derives = seq(sym<name>, opt(seq("<", list(sym<type>, ","), ">")));
};

struct declaration : rule<> {
    static constexpr auto derives = seq(sym<type>, "=", list(sym<name>, alt(">", ">=", ">>", ">>=")));
};

struct language : grammar<declaration, contextual_tokens, skip<" +">> {};
// [/generics]
} // namespace generics

namespace counted {
struct depth : rule<int> {
    static constexpr auto derives =
        seq("<", opt(sym<depth>), ">").map([](std::optional<int> inner) { return inner.value_or(0) + 1; });
};
struct shift : rule<int> {
    static constexpr auto derives =
        seq(sym<depth>, ">>", sym<depth>).map([](int a, int b) { return a + 10 * b; });
};
struct language : grammar<shift, contextual_tokens, skip<" ">> {};
} // namespace counted

namespace lines {
// [lines]
struct name : token<R"([a-z]\w*)"> {};

struct sum : rule<> {
    static constexpr auto derives = list(sym<name> | seq("(", sym<sum>, ")"), "+");
};

struct statement : rule<> {
    static constexpr auto derives =
        seq(opt(seq("if", sym<name>, ":")), sym<sum>, opt(seq("=", sym<sum>)), alt("\n", end_of_text));
};

struct script : rule<> {
    static constexpr auto derives = many(sym<statement>);
};

struct language
    : grammar<script, contextual_tokens, reserved_words<name>, skip<R"([ \t\r]+)">, skip<R"(\n)">> {};
// [/lines]
} // namespace lines

namespace openings {
struct comment : scanned<R"(\(\*)", void> {
    static constexpr std::optional<std::size_t> scan(std::string_view text) {
        const std::size_t close = text.find("*)", 2);
        return close == std::string_view::npos ? std::nullopt : std::optional(close + 2);
    }
};

/// Here the opening counts only after '#', and beats `rest` only after '!'.
struct rest : token<"[^;]+"> {};
struct line : rule<int> {
    static constexpr auto derives = seq("#", sym<comment>, ";").as(1) | seq("=", sym<rest>, ";").as(2) |
                                    seq("!", alt(seq(sym<comment>, "x").as(3), sym<rest>.as(4)), ";");
};
struct language : grammar<line, contextual_tokens> {};
} // namespace openings

namespace unicode {
// [unicode]
struct name : token<R"([_\p{XID_Start}]\p{XID_Continue}*)"> {};
// [/unicode]
struct rest : token<".+"> {};
struct line : rule<> {
    static constexpr auto derives = seq(sym<name>, "für", sym<rest>);
};
struct language : grammar<line, contextual_tokens, reserved_words<name>, skip<" ">> {};
} // namespace unicode

namespace dates {
struct number : token<"[0-9]+", int> {};
struct date : rule<int> {
    static constexpr auto derives =
        seq(sym<number>, "-", sym<number>).map([](int a, int b) { return 10 * a + b; });
};
} // namespace dates
namespace times {
struct number : token<"[0-9]+", int> {};
struct time : rule<int> {
    static constexpr auto derives =
        seq(sym<number>, ":", sym<number>.glued()).map([](int a, int b) { return 10 * a + b; });
};
struct stamp : rule<int> {
    static constexpr auto derives =
        seq(sym<dates::date>, sym<time>).map([](int a, int b) { return 100 * a + b; });
};
struct language : grammar<stamp, contextual_tokens, skip<" ">> {};
} // namespace times

} // namespace

TEST_CASE("markup has free text") {
    CHECK(read<xml::language>(R"(<a x="1">hi <b/></a>)") ==
          R"(< name(a) name(x) = quoted("1") > text(hi ) < name(b) /> </ name(a) >)");
    CHECK(read<xml::language>("<a> </a> ") == "< name(a) > text( ) </ name(a) >");
    CHECK(read<xml::language>("< a/>") == "2: no space may come before 'a'");
    CHECK(read<xml::language>("<a x=\"1<b/>") == "5: unterminated quoted");
    CHECK(read<xml::language>("<a>\xFF</a>").starts_with("3: the encoding is not UTF-8"));
    CHECK_BOTH(augur::validate<xml::language>("<a>x = y</a>") && !augur::validate<xml::language>("< a/>"));
    CHECK(augur::expected_after<xml::language>("<a>x = ").is({"text", "'<'", "'</'"}));
    CHECK(augur::expected_after<xml::language>("<a x = ").is({"quoted"}));
    CHECK(augur::expected_after<xml::language>("<").is({"%glued name"}));
}

TEST_CASE("a value is the rest of its line") {
    CHECK(read("%contextual\n%token key /\\w+/\n%token value /.+/\n%skip /\\s+/\nS -> { key '=' value }",
               "k=v w\nl =a=b") == "key(k) = value(v w) key(l) = value(a=b)");
}

TEST_CASE("a template's pieces have true spans") {
    const std::vector<augur::span> wanted{{0, 3}, {3, 17}, {17, 18}};
    CHECK(augur::parse<page::language>("Hi {{name|upper}}!").value() == wanted);
    CHECK(augur::parse<page::language, augur::descent>("Hi {{name|upper}}!").value() == wanted);
}

TEST_CASE("keys and values overlap, as in TOML") {
    const std::string toml = R"(%contextual
        %token bare /[\w-]+/
        %token number /\d+(\.\d+)?/
        %skip / +/
        line  -> key '=' value | '[' key ']' | '[[' key ']]'
        key   -> bare { '.' bare }
        value -> number | 'true' | '[' { value } ']')";
    CHECK(read(toml, "a = [[1]]") == "bare(a) = [ [ number(1) ] ]");
    CHECK(read(toml, "[[t]]") == "[[ bare(t) ]]");
    CHECK(read(toml, "1.2a = 1.2") == "bare(1) . bare(2a) = number(1.2)");
    CHECK(read(toml, "true = true") == "bare(true) = true");
}

TEST_CASE("two closers are not a shift") {
    CHECK(read<generics::language>("a<b<c>>= d>>1") ==
          "name(a) < name(b) < name(c) > > = name(d) >> name(1)");
    // Descent has run actions by the time that the ordinary scanner misses.
    CHECK(augur::parse<counted::language, augur::descent>("<<>> >> <>").value() == 12);
    CHECK(read<generics::language>("a<b>>= d") == "4: expected '=', found '>='");
}

TEST_CASE("a slash divides or starts a regex") {
    const std::string script = R"(%contextual
        %token name /[a-z]+/
        %token regex /\/[^\/]+\//
        %reserved name
        %skip / +/
        statement -> 'if' '(' product ')' statement | product [ '=' product ]
        product   -> atom { '/' atom }
        atom      -> name | regex | '(' product ')')";
    CHECK(read(script, "a / b / c") == "name(a) / name(b) / name(c)");
    CHECK(read(script, "x = /b/") == "name(x) = regex(/b/)");
    CHECK(read(script, "if (a) /b/") == "if ( name(a) ) regex(/b/)");
    CHECK(read(script, "(a) /b/ c") == "( name(a) ) / name(b) / name(c)");
}

TEST_CASE("nothing is skipped inside a string with holes") {
    CHECK(read<holes::language>(R"("a${ {1} } // b")") == R"(" text(a) ${ { number(1) } } text( // b) ")");
    CHECK(read<holes::language>("\"${\" \"}$\" // b") == R"(" ${ " text( ) " } text($) ")");
    CHECK(read<holes::language>("\"a") == "2: expected text, '${' or '\"', found end of input");
}

TEST_CASE("a glued mention and a plain one are different terminals") {
    const std::string calls =
        "%token f /\\w+/\n%skip / /\nS -> f ( %glued '(' 'call' ')' | '(' 'group' ')' )";
    CHECK(read(calls, "f(call)") == "f(f) ( call )");
    CHECK(read(calls, "f (group)") == "f(f) ( group )");
    CHECK(read(calls, "f (call)") == "3: expected 'group', found 'call'");
    CHECK(read("%skip / /\nS -> 'f' %glued '('", "f (") == "2: no space may come before '('");
    CHECK(read("S -> %glued S", "") == "expected a literal or the name of a token after %glued, found 'S'");
}

TEST_CASE("a line end closes a statement where it can") {
    CHECK(read<lines::language>("a +\nb\nc") == "name(a) + name(b) \n name(c) %end()");
    CHECK(read<lines::language>("\n(a\n)\r\n\n") == "( name(a) ) \n");
}

TEST_CASE("a reserved word is whole, and is no name") {
    CHECK(read<lines::language>("iffy = a\n") == "name(iffy) = name(a) \n");
    CHECK(read<lines::language>("if = a") == "3: expected name, found '='");
    CHECK(read<lines::language>("a = if") == "4: expected name or '(', found 'if'");
    const std::string words = "%contextual\n%token name /[a-z]+/\n%skip / /\nS -> 'do' name | name 'end'\n";
    CHECK(read(words, "do do") == "do name(do)");
    CHECK(read(words, "a endless") == "5: expected end of input, found 'less'");
    CHECK(read(words + "%reserved name", "a endless") == "2: expected 'end', found 'endless'");
    CHECK(read(words + "%reserved name\n%soft 'end'", "end end") == "name(end) end");
    CHECK(read(words + "%reserved name\n%nocase", "DO end") == "3: expected name, found 'end'");
}

TEST_CASE("words and keywords may be in any script") {
    CHECK(read<unicode::language>("größe für变量") == "8: expected 'für', found 'für变量'");
    CHECK(read<unicode::language>("_变量 für→ für") == "name(_变量) für rest(→ für)");
    CHECK(read<unicode::language>("für für x").starts_with("0: expected name"));
}

TEST_CASE("a last line end starts no record") {
    const std::string csv = R"(%token field /[^,\r\n]+/
        file   -> { record ( '\r\n' | %end ) }
        record -> [ field ] { ',' [ field ] })";
    CHECK(read(csv, "a,b\r\n") == "field(a) , field(b) \r\n");
    CHECK(read(csv, "\r\na,") == "\r\n field(a) , %end()");
    CHECK(read(csv, "").empty());
    CHECK(read("S -> '(' [ S ] ( ')' | %end )", "((()") == "( ( ( ) %end() %end()");
    CHECK(read("S -> 'a' %end", "aa") == "1: expected end of input, found 'a'");
    CHECK(read("S -> '[' { [ 'a' ] ( ';' | %end ) } ']'", "[").starts_with("rule S could go round for ever"));
}

TEST_CASE("two patterns may share a text if they never meet") {
    CHECK_BOTH(augur::parse<times::language>("1-2 3:4").value() == 1234);
    CHECK(augur::parse<times::language, augur::descent>("1-2 3:4").value() == 1234);
    const std::string two = "%contextual\n%token a /\\d+/\n%token b /[0-7]+/\n";
    CHECK(read(two + "S -> 'x' [ a ] ';' b", "x1;1") == "x a(1) ; b(1)");
    CHECK(has(read(two + "S -> 'x' T ';' | 'y' T b\nT -> [ a ]", ""),
              "token a and token b both match '0', and can both come after 'y', in rule T"));
}

TEST_CASE("the opening of a scanned token counts only where that can come") {
    const auto kind = [](std::string_view input) { return augur::parse<openings::language>(input).value(); };
    CHECK(kind("#(*;*);") == 1);
    CHECK(kind("=(* a;") == 2);
    CHECK(kind("!(**)x;") == 3);
    CHECK(kind("!( *;") == 4);
    CHECK(errors_of(augur::parse<openings::language>("#(*;")) == "1: unterminated comment");
}

TEST_CASE("recovery scans again after each repair") {
    CHECK(repaired<xml::language>("<a x=>one</a>") ==
          "5: missing quoted before '>' => < name(a) name(x) = +quoted > text(one) </ name(a) >");
    CHECK(repaired<xml::language>("<a x=\"1\" = >b c< d/></a>") ==
          "9: unexpected '=', expected name, '/>' or '>'; 17: no space may come before 'd' => "
          "< name(a) name(x) = quoted(\"1\") -= > text(b c) < name(d) /> </ name(a) >");
    CHECK(repaired<holes::language>("\"a${1 b\"") ==
          "6: expected '}', found 'b' => \" text(a) ${ number(1) -b +'}' \"");
    CHECK(repaired<lines::language>("a = = b\nc + (d") ==
          "4: unexpected '=', expected name or '('; 14: missing ')' at end of input => "
          "name(a) = -= name(b) \n name(c) + ( name(d) +')' %end()");
    CHECK(repaired<generics::language>("a<b<c,>>= d") ==
          "6: missing name before '>>=' => name(a) < name(b) < name(c) , +name > > = name(d)");
}

TEST_CASE("recovery does not go round on end_of_text") {
    const augur::loaded_grammar grammar = loaded("S -> { ( 'a' | %end ) ';' } '.'");
    CHECK(errors_of(grammar.validate("a;", panic)) == "2: missing ';' at end of input");
    CHECK(grammar.validate("a;", panic).has_value());
    CHECK(grammar.validate("a;", repair).has_value());
    CHECK(loaded("S -> { %end ';' } '.' '.' '.' '.' '.' '.'").validate("", repair).has_value());
}

TEST_CASE("a grammar type recovers as a loaded one does, on both engines") {
    for (const augur::options& settings : {panic, repair}) {
        const std::string_view input = "a<b<c>>= d>>; e";
        const augur::loaded_grammar twin = loaded(augur::to_text(augur::analysis<generics::language>));
        const augur::result<augur::tree> wanted = twin.parse_tree(input, settings);
        CHECK(errors_of(wanted) == "12: expected name, found ';'");
        CHECK(leaves(wanted) == "name(a) < name(b) < name(c) > > = name(d) >> -; name(e)");
        CHECK(leaves(augur::parse_tree<generics::language>(input, settings)) == leaves(wanted));
        CHECK(leaves(augur::parse_tree<generics::language, augur::descent>(input, settings)) ==
              leaves(wanted));
    }
    CHECK_BOTH(augur::validate<xml::language>("<a x=>b< c/></a>", repair).errors().size() == 2);
}

TEST_CASE("scanning by place takes linear time") {
    // In quadratic time each of these would take hours.
    const std::string input(500'000, 'a');
    for (const std::string rules : {"S -> { 'a' } [ '!' run ]",         // the whole grammar's token is long
                                    "S -> { 'a' | ended } [ '!' run ]", // a false start beside a true one
                                    "S -> { 'a' | %glued ended } [ '!' run ]", // a glued false start
                                    "%reserved run\nS -> { one | 'a' }"}) { // a keyword that is no whole word
        CAPTURE(rules);
        CHECK(loaded("%contextual\n%token run /a+/\n%token ended /(aaa)+b/\n%token one /a/\n" + rules)
                  .validate(input));
    }
}
