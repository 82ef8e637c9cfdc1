#include "support/helpers.hpp"
#include "support/random_tokens.hpp"

#include <augur/lexer/dense_scanner.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <functional>

using namespace test;
namespace detail = augur::detail;

namespace {

/// A tuned scanner in the plain one's terms.
template <class Tuned>
detail::lexeme next_tuned(detail::plain_scanner& plain, std::size_t from) {
    const char* const base = plain.source.data();
    const char* begin = nullptr;
    const detail::position found = Tuned::next_apart(plain, base + from, begin);
    const augur::span where{static_cast<std::size_t>(begin - base),
                            static_cast<std::size_t>(found.at - base)};
    if (found.look == Tuned::stuck) return plain.match(where.begin);
    return {static_cast<detail::u32>(found.look), detail::none, where};
}

/// Memory with a page on each side that cannot be read, so that a read outside the input is a crash.
class fenced_memory {
public:
    fenced_memory()
        : page_(static_cast<std::size_t>(sysconf(_SC_PAGESIZE))),
          base_(static_cast<char*>(mmap(nullptr, 3 * page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
        REQUIRE(mprotect(base_ + page_, page_, PROT_READ | PROT_WRITE) == 0);
    }
    fenced_memory(const fenced_memory&) = delete;
    fenced_memory& operator=(const fenced_memory&) = delete;
    ~fenced_memory() { munmap(base_, 3 * page_); }

    std::string_view at_start(std::string_view text, std::size_t gap = 0) { return place(text, gap); }
    std::string_view at_end(std::string_view text) { return place(text, page_ - text.size()); }

private:
    std::string_view place(std::string_view text, std::size_t offset) {
        return {static_cast<char*>(std::memcpy(base_ + page_ + offset, text.data(), text.size())),
                text.size()};
    }

    std::size_t page_;
    char* base_;
};

/// Runs of one or two pieces, of lengths on both sides of every vector's size.
std::string random_input(dice& random) {
    std::string input;
    for (std::size_t runs = 1 + random.below(5); runs > 0; --runs) {
        const std::string_view pair[] = {input_pieces[random.below(well_formed_pieces)],
                                         input_pieces[random.below(well_formed_pieces)]};
        for (const std::size_t end = input.size() + (random.one_in(2) ? random.below(4) : random.below(70));
             input.size() < end;)
            input += pair[random.one_in(4) ? 1 : 0];
        input += input_pieces[random.below(std::size(input_pieces))];
    }
    return input;
}

/// Each token as `terminal:end`. Text that is no token counts for one byte.
template <class Match>
std::string scan_all(std::string_view input, Match match) {
    std::string out;
    for (std::size_t at = 0; at < input.size();) {
        const auto [terminal, length] = match(at);
        at += terminal == 0 ? 1 : length;
        out += std::to_string(terminal) + ":" + std::to_string(at) + " ";
    }
    return out;
}

using scanner_function = std::function<detail::lexeme(detail::plain_scanner&, std::size_t)>;

void check_scanner(unsigned seed, const detail::automaton& tables,
                   std::initializer_list<scanner_function> scanners, int inputs) {
    static fenced_memory memory;
    const random_tokens tokens(seed);
    INFO(std::string(tokens.grammar().view()));
    dice random(seed);
    for (int round = 0; round < inputs; ++round) {
        const std::string input = random_input(random);
        CAPTURE(input);
        const std::string wanted =
            scan_all(input, [&](std::size_t at) { return tokens.match(std::string_view(input).substr(at)); });
        for (const scanner_function& next : scanners)
            for (const bool at_end : {true, false}) {
                detail::plain_scanner plain(
                    tables, at_end ? memory.at_end(input)
                                   : memory.at_start(input, static_cast<std::size_t>(round) % 33));
                REQUIRE(wanted == scan_all(input, [&](std::size_t at) {
                            const detail::lexeme found = next(plain, at);
                            // Bytes that are not UTF-8 spoil the token that they are in, which `tokens` does
                            // not model.
                            const std::string_view covered = plain.source.substr(at, found.where.size());
                            if (found.terminal == tables.invalid() &&
                                detail::find_encoding_fault(covered) < covered.size() &&
                                plain.match(at).where == found.where)
                                return tokens.match(plain.source.substr(at));
                            return std::pair<std::size_t, std::size_t>(
                                found.terminal == tables.invalid() ? 0 : found.terminal, found.where.size());
                        }));
            }
    }
}

/// A token that can never win is a mistake, but leaves a whole automaton, which serves here.
template <unsigned Seed>
struct seeded_automaton {
    static constexpr auto compute() {
        const detail::written_store written = detail::read_grammar(random_tokens(Seed).grammar());
        return build_automaton(view_of(written));
    }
};

template <unsigned Seed>
void check_straight_code() {
    using stage = seeded_automaton<Seed>;
    static_assert(detail::tuned_scanner<stage>::layout.header.is_straight);
    check_scanner(Seed, detail::computed<stage>,
                  {next_tuned<detail::tuned_scanner<stage>>,
                   next_tuned<detail::tuned_scanner<stage, detail::word_block>>},
                  200);
}

template <class Set, class Block>
void check_runs() {
    fenced_memory memory;
    dice random(7);
    for (std::size_t length = 0; length < 100; ++length)
        for (const std::string_view stop : input_pieces) {
            std::string input;
            while (input.size() < length) input += input_pieces[random.one_in(2) ? 0 : 8 + random.below(8)];
            const std::string_view placed =
                memory.at_end(input + std::string(stop) + repeated("é", random.below(40)));
            const char* const end = placed.data() + placed.size();
            const char* const begin = placed.data();
            const char* wanted = begin;
            for (detail::character next{}; wanted != end &&
                                           (next = detail::decode_utf8({wanted, end}, 0)).valid &&
                                           (next.length > 1 || Set::set.has(next.code));)
                wanted += next.length;
            // The loops leave some characters to the automaton, whose part is played here.
            const char* at = detail::skip_text<Set, Block>(begin, end);
            for (; at < wanted; at = detail::skip_text<Set, Block>(at, end)) {
                REQUIRE(detail::decode_utf8({at, end}, 0).length > 1);
                at += detail::decode_utf8({at, end}, 0).length;
            }
            REQUIRE(at - placed.data() == wanted - placed.data());
        }
}

/// Tokens of a programming language, with each way in which a chunk can fail to be one.
constexpr std::string_view awkward_tokens = R"(
    %token name   /[A-Za-z_é][\wé]*/
    %token number /\d+(\.\d+)?/
    %token label  /[a-z_]\w*::/
    %token string /r?"[^"]*"/
    %token sign   /[+*]+/
    %skip /[ \n]+/
    %skip /\t/
    %skip /\/\*[^*]*\*\//
    S -> 'if' 'i' 'function' 'functions' 'interface' 'interfade' '+' '/' '.' '...' '=' '==' '(' ':' ';')";

/// Enough keywords that their hash is not perfect.
constexpr detail::text crowded_tokens() {
    detail::text out("%nocase\n%token name /[A-Za-z]\\w*/\n%token odd /[0-9_]\\w*/\n%skip / /\n");
    out << "S -> 'if' 'interface' '(' ';'";
    for (unsigned i = 0; i < 90; ++i) (out << " 'i").number(i * i) << '\'';
    return out;
}

template <bool Crowded>
struct program_automaton {
    static constexpr auto compute() {
        const detail::text crowded = crowded_tokens();
        const detail::written_store written = detail::read_grammar(Crowded ? crowded.view() : awkward_tokens);
        return build_automaton(view_of(written));
    }
};

std::string random_program(dice& random) {
    constexpr std::string_view parts[] = {"if",        "IF",        "i",         "function", "functions",
                                          "interface", "interfade", "InterFace", "r",        "x",
                                          "_",         "é",         "1",         "4",        "9",
                                          "1.5",       "+",         "*",         "/",        "/*",
                                          "*/",        ".",         "..",        "=",        "(",
                                          ":",         "::",        ";",         "\"",       "\n",
                                          "\t",        "\xFF",      {"\0", 1}};
    std::string input;
    for (const std::size_t size = random.below(random.one_in(8) ? 3000 : 300); input.size() < size;) {
        input += repeated(parts[random.below(std::size(parts))], random.one_in(40) ? random.below(70) : 1);
        input.append(random.one_in(60) ? random.below(140) : random.below(2), ' ');
    }
    return input.substr(0, 4000);
}

template <class Stage>
void check_queue() {
    using queue = detail::token_queue<Stage>;
    if constexpr (detail::native_block::lane_bits == 1) {
        static_assert(queue::is_possible);
        fenced_memory memory;
        for (unsigned seed = 0; seed < test::share_of(2000U); ++seed) {
            dice random(seed);
            const std::string_view input = seed % 2 == 0 ? memory.at_end(random_program(random))
                                                         : memory.at_start(random_program(random));
            CAPTURE(seed);
            detail::plain_scanner reference(detail::computed<Stage>, input);
            detail::plain_scanner plain(detail::computed<Stage>, input);
            const char* const text = plain.source.data();
            queue tokens;
            const detail::queued_token* given = tokens.fill(plain, text);
            for (detail::lexeme wanted{1, 0, {}}; wanted.terminal != detail::end_of_input; ++given) {
                wanted = reference.next(wanted.where.end);
                if (given->terminal == queue::exhausted) given = tokens.fill(plain, given->begin);
                if (given->terminal != wanted.terminal || given->begin != text + wanted.where.begin ||
                    given->end != text + wanted.where.end)
                    FAIL("the token at ", wanted.where.begin, " differs");
            }
        }
    }
}

std::string tokens_of(const std::string& declarations, const std::string& choices, std::string_view input) {
    std::vector<std::string> names;
    const augur::result<augur::tree> parsed =
        loaded(declarations + "\nS -> { " + choices + " }").parse_tree(input);
    if (!parsed) return errors_of(parsed);
    for (const augur::tree::node leaf : parsed.value().root().children()) names.emplace_back(leaf.name());
    return joined(names);
}

} // namespace

TEST_CASE("the plain and the dense scanner agree with a naive matcher") {
    for (unsigned seed = 100; seed < 100 + test::share_of(400U); ++seed) {
        const detail::written_store written = detail::read_grammar(random_tokens(seed).grammar());
        const detail::basic_automaton<detail::buffer> tables = build_automaton(view_of(written));
        REQUIRE(tables.states.size > 0);
        const detail::basic_dense_table<detail::buffer> dense = build_dense_table(view_of(tables));
        const auto plainly = [](detail::plain_scanner& plain, std::size_t at) { return plain.next(at); };
        const auto densely = [&](detail::plain_scanner& plain, std::size_t at) {
            return next_densely(view_of(dense), plain, at);
        };
        const auto after_much_waste = [](detail::plain_scanner& plain, std::size_t at) {
            plain.waste.count(10'000, plain.source);
            return plain.next(at);
        };
        check_scanner(seed, view_of(tables), {plainly, densely, after_much_waste}, 6);
    }
}

TEST_CASE("straight code with vector and word loops agrees with a naive matcher") {
    []<unsigned... Seeds>(std::integer_sequence<unsigned, Seeds...>) {
        (check_straight_code<Seeds>(), ...);
    }(std::integer_sequence<unsigned, 1, 2, 3, 4, 5>{});
}

TEST_CASE("the queue holds the plain scanner's tokens") {
    static_assert(detail::computed<program_automaton<true>>.header.hash.probes > 1);
    check_queue<program_automaton<false>>();
    check_queue<program_automaton<true>>();
}

TEST_CASE("the loops over text stop exactly at a stop or a malformed character") {
    using all_but_quote = detail::byte_class<~(std::uint64_t{1} << '"'), ~std::uint64_t{0}, 0, 0>;
    check_runs<all_but_quote, detail::native_block>();
    check_runs<all_but_quote, detail::word_block>();
}

TEST_CASE("the longest match wins, and falls back") {
    CHECK(tokens_of("%token name /[a-z]+/\n%token label /[a-z]+:/\n%skip / /", "name | label", "ab: ab") ==
          "label name");
    CHECK(tokens_of("", "'<' | '<<' | '<<<='", "<<<") == "'<<' '<'");
    CHECK(tokens_of("%token integer /\\d+/\n%token real /\\d+\\.\\d+/", "integer | real | '..'", "1..2") ==
          "integer '..' integer");
    CHECK(tokens_of("%token name /[a-z]+/\n%skip / /", "name | 'if'", "iffy if i") == "name 'if' name");
    CHECK(tokens_of("%token n /\\d/\n%skip / /\n%skip /\\/\\*([^*]|\\*+[^*\\/])*\\*+\\//", "n",
                    "/*a**/ 1 /*b*/") == "n");
}

TEST_CASE("false starts take linear time") {
    // In quadratic time each of these would take hours.
    using false_starts =
        augur::ebnf<"%token long /x+y/\n%token odd /z(zz)*y/\nS -> { 'x' | 'z' | long | odd }">;
    for (const char letter : {'x', 'z'}) {
        const std::string input(1'000'000, letter);
        CHECK(augur::validate<false_starts>(input));
        CHECK(augur::validate<false_starts, augur::descent>(input));
    }
}

TEST_CASE("false starts through many states take linear time, and a true start is still seen") {
    const std::string declarations = "%token counted /(a{1000})*b/";
    CHECK(loaded(declarations + "\nS -> { 'a' | counted }").validate(std::string(500'000, 'a')));
    CHECK(tokens_of(declarations, "'a' | counted", repeated("a", 20'005) + "b") ==
          "'a' 'a' 'a' 'a' 'a' counted");
}

TEST_CASE("a soft keyword is otherwise the token that matches its text") {
    // With a count, the keyword is in the automaton; with a star, in the hash table.
    for (const std::string rest : {"[a-zA-Z]*/\n", "[a-zA-Z]{0,4}/\n"}) {
        std::string text = "%token lower /[a-z]" + rest;
        text.append("%token upper /[A-Z]").append(rest).append("%nocase\n%soft 'get'\nS -> 'get'");
        const detail::written_store written = detail::read_grammar(text);
        const detail::basic_automaton<detail::buffer> tables = build_automaton(view_of(written));
        const auto softened = [&](std::string_view text) {
            return written.spelling(view_of(tables).softened(written.find_terminal("'get'"), text));
        };
        CHECK(softened("get") == "lower");
        CHECK(softened("gET") == "lower");
        CHECK(softened("Get") == "upper");
    }
}

TEST_CASE("a token that is cut off by the end is an error at its start") {
    using strings = augur::ebnf<R"(%token string /"[^"]*"/
                                   S -> { string })">;
    fenced_memory memory;
    for (std::size_t length = 0; length < 70; ++length) {
        const std::string_view input = memory.at_end("\"\"\"" + repeated("a", length));
        CHECK(errors_of(augur::validate<strings>(input)) == "2: unterminated string");
        CHECK(errors_of(augur::validate<strings, augur::descent>(input)) == "2: unterminated string");
    }
    CHECK(augur::validate<strings>(std::string_view()));
}
