#include "harness/race.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <stdexcept>

namespace bench {
namespace {

std::string describe_mistake(const sample& asked, answer given) {
    if (!given) {
        return "refused " + asked.name;
    }
    if (!asked.expected) {
        return "accepted " + asked.name;
    }
    return "gave " + std::to_string(*given) + " for " + asked.name + ", not " +
           std::to_string(*asked.expected);
}

} // namespace

double checked_run(const contender& runner, std::span<const sample> samples) {
    std::vector<source> sources;
    for (const sample& one : samples) {
        sources.emplace_back(one.text);
    }
    const pass done = runner.run(sources);
    for (std::size_t at = 0; at < samples.size(); ++at) {
        if (done.answers[at] != samples[at].expected) {
            throw std::runtime_error(runner.name + " " + describe_mistake(samples[at], done.answers[at]));
        }
    }
    return done.seconds;
}

std::vector<double> race(const workload& load, std::size_t rounds) {
    std::vector<double> best(contenders().size(), std::numeric_limits<double>::infinity());
    std::vector<std::size_t> order(best.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::mt19937 shuffler;
    for (std::size_t round = 0; round < rounds; ++round) {
        std::ranges::shuffle(order, shuffler);
        for (const std::size_t runner : order) {
            best[runner] = std::min(best[runner], checked_run(contenders()[runner], load.samples));
        }
    }
    return best;
}

} // namespace bench
