#pragma once

#include "harness/answer.hpp"
#include "harness/arguments.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace bench {

/// A text, and the answer that every contender must give to it.
struct sample {
    std::string name;
    std::string text;
    answer expected;
};

/// Samples that are timed together.
struct workload {
    std::string name;
    std::vector<sample> samples;

    std::size_t bytes() const;
};

/// Reads each group's files as sound text, less any UTF-8 byte-order mark, which only some peers
/// know. Throws if a file cannot be read.
std::vector<workload> read_workloads(const std::vector<file_group>& groups);

} // namespace bench
