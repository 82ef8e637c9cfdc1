#pragma once

// Lengths of time, such as `1h 30m`.

#include <augur/augur.hpp>

#include <chrono>
#include <cstdint>
#include <vector>

namespace duration {
namespace syntax {
using namespace augur::dsl;
using namespace std::chrono_literals;
using std::chrono::milliseconds;

struct count : token<"[0-9]+", std::uint32_t> {};

struct unit : rule<milliseconds> {
    static constexpr auto derives =
        lit("d").as(24h) | lit("h").as(1h) | lit("m").as(1min) | lit("s").as(1s) | lit("ms").as(1ms);
};

/// Each unit comes at most once, so the sum cannot overflow.
constexpr milliseconds total(augur::scope<>& at,
                             const std::vector<std::tuple<std::uint32_t, milliseconds>>& terms) {
    milliseconds sum = 0ms;
    milliseconds last_unit = milliseconds::max();
    for (const auto& [how_many, its_unit] : terms) {
        if (its_unit >= last_unit) {
            at.fail("each unit must be smaller than the one before it");
            break;
        }
        sum += how_many * its_unit;
        last_unit = its_unit;
    }
    return sum;
}

struct length : rule<milliseconds> {
    static constexpr auto derives = some(seq(sym<count>, sym<unit>)).map_with(total);
};

struct language : grammar<length, skip<" +">> {};

} // namespace syntax

using syntax::language;

} // namespace duration
