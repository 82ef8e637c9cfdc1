#pragma once

// A small language that uses most of what the engines can do, and whose actions keep a log.

#include <augur/augur.hpp>

#include <string>

namespace logging {
using namespace augur::dsl;

/// Writes down each call, with its span and its arguments, and gives a number that depends on them all.
template <char Name>
constexpr auto logged = [](augur::scope<std::string>& at, auto... values) {
    unsigned hash = static_cast<unsigned char>(Name);
    ((hash = hash * 31 + static_cast<unsigned>(values)), ...);
    at.context += Name + std::to_string(at.span.begin) + "-" + std::to_string(at.span.end) + "=" +
                  std::to_string(hash) + " ";
    if (hash % 97 == 0) at.fail("refused");
    return hash;
};
inline constexpr auto mixed = [](unsigned so_far, auto... values) {
    return ((so_far = so_far * 7 + values), ..., so_far);
};

struct number : token<"[0-9]+", unsigned> {};
struct real : token<R"([0-9]+\.[0-9]+)", unsigned> {
    static constexpr unsigned convert(std::string_view text) { return static_cast<unsigned>(text.size()); }
};
struct name : token<"[a-z]+", unsigned> {
    static constexpr unsigned convert(std::string_view text) {
        return static_cast<unsigned char>(text.back());
    }
};

struct block;
struct sum;
struct atom : rule<unsigned> {
    static constexpr auto derives =
        sym<number> | sym<real> | seq("(", sym<sum>, ")") | seq("{", sym<block>, "}");
};
struct sum : rule<unsigned> {
    static constexpr auto derives =
        operators(sym<atom>, infix_right(op("^", mixed)), prefix(op_with("-", logged<'n'>)),
                  infix_left(op_with("-", logged<'s'>), op("..", mixed)));
};
struct path : rule<unsigned> {
    static constexpr auto derives = seq(sym<path>, ".", sym<name>).map_with(logged<'p'>) | sym<name>;
};
struct odd;
struct even : rule<unsigned> {
    static constexpr auto derives = seq("+", sym<odd>) | lit(";").as(0U);
};
struct odd : rule<unsigned> {
    static constexpr auto derives = seq("+", sym<even>) | lit(";").as(1U);
};
struct statement : rule<unsigned> {
    static constexpr auto derives =
        seq(sym<path>, "=", sym<sum>, ";").map_with(logged<'a'>) |
        seq(sym<path>, "(", list(sym<sum>, ",", trailing).fold(1U, mixed), ")").map_with(logged<'c'>) |
        seq("if", sym<number>, sym<number>, sym<number>, sym<number>, sym<sum>, ":", sym<statement>,
            opt(prefer(seq("else", sym<statement>))).map([](std::optional<unsigned> x) {
                return x.value_or(5);
            }))
            .map_with(logged<'i'>) |
        seq("<", sym<number>.map_with(logged<'d'>), sym<number>, ">").map(mixed) |
        seq("<", sym<number>, sym<number>, "/").map(mixed) | seq("?", sym<even>);
};
struct block : rule<unsigned> {
    static constexpr auto derives = many(sym<statement>).fold(0U, mixed);
};
template <class Start, class... Options>
using grammar_from =
    grammar<Start, skip<" +">, skip<R"(/\*[^*]*\*/)">, rewrite, context<std::string>, Options...>;
struct program : grammar_from<block> {};

inline int notes_scanned = 0;
struct note : scanned<"#", void> {
    static std::optional<std::size_t> scan(std::string_view) { return ++notes_scanned, 1; }
};
struct padded_block : rule<unsigned> {
    static constexpr auto padding = seq("@", "@", "@", "@", "@", "@", "@", "@");
    static constexpr auto derives = seq(sym<block>, opt(seq(padding, padding, padding)));
};
/// The same where there is no `@` or `#`, but so large that descent takes its tokens from a queue.
struct large_program : grammar_from<padded_block, ignore<note>> {};

} // namespace logging
