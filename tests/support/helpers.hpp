#pragma once

#include "support/lossless.hpp"

#include <augur/augur.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

/// Checks a claim both in a constant expression and at run time.
#define CHECK_BOTH(...)                                                                                      \
    do {                                                                                                     \
        static_assert(__VA_ARGS__);                                                                          \
        const bool holds_at_run_time = [] { return static_cast<bool>(__VA_ARGS__); }();                      \
        CHECK_MESSAGE(holds_at_run_time, #__VA_ARGS__);                                                      \
    } while (false)

namespace test {

inline augur::loaded_grammar loaded(std::string_view text) {
    augur::result<augur::loaded_grammar> read = augur::load(text);
    REQUIRE_MESSAGE(read.has_value(), text, "\n", read ? std::string() : read.errors().front().message());
    return std::move(read).value();
}

template <class Words>
std::string joined(const Words& words) {
    std::string out;
    for (const std::string_view word : words) out.append(out.empty() ? "" : " ").append(word);
    return out;
}

/// A set's spellings, in alphabetical order.
inline std::string sorted(const augur::token_set& set) {
    std::vector<std::string_view> words(set.begin(), set.end());
    std::sort(words.begin(), words.end());
    return joined(words);
}

/// Each error as `offset: message`, with `; ` between.
template <class Result>
std::string errors_of(const Result& parsed) {
    std::string out;
    for (const augur::error& error : parsed.errors())
        out += (out.empty() ? "" : "; ") + std::to_string(error.span.begin) + ": " + error.message();
    return out;
}

inline std::string repeated(std::string_view piece, std::size_t count) {
    std::string out;
    while (count-- > 0) out += piece;
    return out;
}

inline bool has(std::string_view text, std::string_view phrase) {
    return text.find(phrase) != std::string_view::npos;
}

inline constexpr augur::options panic{.recovery = augur::recovery::panic};
inline constexpr augur::options repair{.recovery = augur::recovery::repair};

} // namespace test
