#pragma once

// JSON with one action, which stores the span of each value.

#include "harness/contender.hpp"

#include <augur/augur.hpp>

#include <vector>

namespace bench {
namespace spans {

using namespace augur::dsl;

using store = std::vector<augur::span>;

struct string : token<R"("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")", void> {};
struct number : token<R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)", void> {};
struct value;

struct member : rule<> {
    static constexpr auto derives = seq(sym<string>, ":", sym<value>);
};

struct value : rule<> {
    static constexpr auto derives =
        alt(sym<string>, sym<number>, seq("{", opt(list(sym<member>, ",")), "}"),
            seq("[", opt(list(sym<value>, ",")), "]"), "true", "false", "null")
            .map_with([](augur::scope<store>& at) { at.context.push_back(at.span); });
};

struct language : grammar<value, context<store>, skip<R"([ \t\r\n]+)">> {};

} // namespace spans

template <class Engine, augur::recovery Recovery>
bool store_spans(source& input) {
    static spans::store used_again;
    used_again.clear();
    return augur::parse<spans::language, Engine>(input.text(), used_again, {.recovery = Recovery}) &&
           used_again.back().size() > 0;
}

} // namespace bench
