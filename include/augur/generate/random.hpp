#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

/// SplitMix64. The distributions of <random> differ between standard libraries, and these do not.
class random_numbers {
public:
    constexpr explicit random_numbers(u64 seed) : state_(seed) {}

    /// From 0 to `limit - 1`.
    constexpr u32 below(u32 limit) { return static_cast<u32>((next() >> 32U) * limit >> 32U); }
    constexpr bool one_in(u32 odds) { return below(odds) == 0; }

private:
    constexpr u64 next() {
        u64 mixed = state_ += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31U);
    }

    u64 state_;
};

/// Picks one of the values that it is offered, each with a chance in proportion to its weight.
class lottery {
public:
    u32 winner = none;

    constexpr explicit lottery(random_numbers& random) : random_(random) {}

    constexpr void offer(u32 value, u32 weight = 1) {
        total_ += weight;
        if (total_ == weight || random_.below(total_) < weight) winner = value;
    }

    /// Only the values of the lowest `rank` take part.
    constexpr void offer_ranked(u32 value, u32 rank, u32 weight = 1) {
        if (rank > rank_) return;
        if (rank < rank_) total_ = 0;
        rank_ = rank;
        offer(value, weight);
    }

private:
    random_numbers& random_;
    u32 total_ = 0;
    u32 rank_ = none;
};

} // namespace augur::detail
