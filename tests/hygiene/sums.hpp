#pragma once

#include <augur/augur.hpp>
#include <functional>
#include <string_view>

// Both translation units instantiate this grammar, so its tables and engine must link as one.
namespace sums {
using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};
struct sum;

struct term : rule<int> {
    static constexpr auto derives = sym<number> | seq("(", sym<sum>, ")");
};
struct sum : rule<int> {
    static constexpr auto derives = list(sym<term>, "+").fold(0, std::plus{});
};

using language = grammar<sum, skip<" +">>;

/// Whether both engines, instantiated in second.cpp, give `expected` for the text.
bool engines_give(std::string_view text, int expected);
} // namespace sums
