#pragma once

#include <cstddef>
#include <cstdint>

namespace test {

/// How many of `count` trials to make, or to expect a result from. Sanitizers and emulators are slow.
template <class Count>
constexpr Count share_of(Count count) {
#if defined(AUGUR_FEWER_TRIALS)
    return count / 4;
#else
    return count;
#endif
}

/// Seeded random numbers that are the same with every compiler, and in constant expressions.
class dice {
public:
    constexpr explicit dice(std::uint64_t seed) : state_(seed * 0x9E3779B97F4A7C15 + 1) {}

    constexpr std::uint64_t next() {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return (state_ ^ (state_ >> 31U)) * 0xD6E8FEB86659FD93;
    }
    constexpr std::size_t below(std::size_t limit) {
        return static_cast<std::uint32_t>(next() >> 32U) % limit;
    }
    constexpr bool one_in(std::size_t odds) { return below(odds) == 0; }

private:
    std::uint64_t state_;
};

} // namespace test
