#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string_view>

namespace bench {

/// Seeded choices that are the same with every standard library, as its distributions are not.
class dice {
public:
    explicit dice(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t bits() { return engine_(); }

    /// A number in [0, limit).
    std::size_t below(std::size_t limit) { return bits() % limit; }

    /// A number in [low, high].
    std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }

    /// True that many times in a hundred.
    bool percent(std::size_t chance) { return below(100) < chance; }

    std::string_view one_of(std::initializer_list<std::string_view> choices) {
        return choices.begin()[below(choices.size())];
    }

private:
    std::mt19937_64 engine_;
};

} // namespace bench
