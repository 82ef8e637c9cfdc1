#pragma once

#include <augur/augur.hpp>

#include <cstdint>
#include <functional>

namespace bench::operators_arithmetic {

using namespace augur::dsl;

struct number : token<"[0-9]+", std::uint64_t> {};
struct expression;

struct atom : rule<std::uint64_t> {
    static constexpr auto derives = sym<number> | seq("(", sym<expression>, ")");
};
struct expression : rule<std::uint64_t> {
    static constexpr auto derives =
        operators(sym<atom>, prefix(op("-", std::negate{})), infix_left(op("*", std::multiplies{})),
                  infix_left(op("+", std::plus{}), op("-", std::minus{})));
};

/// Arithmetic as a table of precedence levels.
struct language : grammar<expression, skip<R"([ \t\r\n]+)">> {};

} // namespace bench::operators_arithmetic
