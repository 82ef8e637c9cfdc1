#pragma once

#include "harness/arguments.hpp"
#include "harness/workload.hpp"

#include <string>
#include <vector>

namespace bench {

/// The work that is set for this program's contenders.
struct suite {
    std::string title;
    std::vector<workload> timed;
    /// Damaged copies and edge cases, which show that a contender is really looking.
    std::vector<sample> untimed;
};

/// Makes the baseline's answer to each timed sample the expected one, which the other contenders then
/// confirm or dispute. Throws if it refuses one.
void expect_baseline_answers(suite& work);

/// Checks every contender on every sample and then, unless only a check was asked for, races them
/// and prints the table. Throws if an answer is wrong.
void run_suite(const suite& work, const arguments& given);

} // namespace bench
