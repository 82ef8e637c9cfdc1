#pragma once

#include <augur/augur.hpp>

#include <cstdint>
#include <functional>

namespace bench::left_recursive_arithmetic {

using namespace augur::dsl;

struct number : token<"[0-9]+", std::uint64_t> {};
struct sum;

struct factor : rule<std::uint64_t> {
    static constexpr auto derives =
        sym<number> | seq("(", sym<sum>, ")") | seq("-", sym<factor>).map(std::negate{});
};
struct product : rule<std::uint64_t> {
    static constexpr auto derives = seq(sym<product>, "*", sym<factor>).map(std::multiplies{}) | sym<factor>;
};
struct sum : rule<std::uint64_t> {
    static constexpr auto derives = seq(sym<sum>, "+", sym<product>).map(std::plus{}) |
                                    seq(sym<sum>, "-", sym<product>).map(std::minus{}) | sym<product>;
};

/// Arithmetic with a left-recursive rule for each level, left to `rewrite`.
struct language : grammar<sum, skip<R"([ \t\r\n]+)">, rewrite> {};

} // namespace bench::left_recursive_arithmetic
