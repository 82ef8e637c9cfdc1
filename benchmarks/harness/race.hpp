#pragma once

#include "harness/contender.hpp"
#include "harness/workload.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace bench {

/// Gives a contender fresh copies of the samples, and returns the seconds that it took over them.
/// Throws, naming the contender and the sample, if an answer is wrong.
double checked_run(const contender& runner, std::span<const sample> samples);

/// Each contender's best time in seconds, in the order of `contenders()`. Every round runs them all,
/// in a new order, so that neither a busy spell nor a neighbour's leavings fall on one alone.
std::vector<double> race(const workload& load, std::size_t rounds);

} // namespace bench
