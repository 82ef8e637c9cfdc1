#pragma once

#include <augur/augur.hpp>

namespace bench::left_recursive_json {

using namespace augur::dsl;

// The unrolled form: plain* (escape plain*)*.
struct string : token<R"re("[^"\\\x00-\x1F]*(\\(["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1F]*)*")re"> {};
struct number : token<R"re(-?(0|[1-9]\d*)(\.\d+)?([eE][+\-]?\d+)?)re"> {};

struct value;

struct elements : rule<> {
    static constexpr auto derives = seq(sym<elements>, ",", sym<value>) | sym<value>;
};
struct array : rule<> {
    static constexpr auto derives = seq("[", "]") | seq("[", sym<elements>, "]");
};
struct member : rule<> {
    static constexpr auto derives = seq(sym<string>, ":", sym<value>);
};
struct members : rule<> {
    static constexpr auto derives = seq(sym<members>, ",", sym<member>) | sym<member>;
};
struct object : rule<> {
    static constexpr auto derives = seq("{", "}") | seq("{", sym<members>, "}");
};
struct value : rule<> {
    static constexpr auto derives =
        alt(sym<object>, sym<array>, sym<string>, sym<number>, "true", "false", "null");
};

/// JSON as it would be written for yacc: left recursion and common prefixes, left to `rewrite`.
struct language : grammar<value, skip<R"([ \t\r\n]+)">, rewrite> {};

} // namespace bench::left_recursive_json
