#pragma once

#include "harness/workload.hpp"

#include <cstddef>
#include <string>

namespace bench {

struct expression_style {
    /// An expression ends at the first chance after this many bytes.
    std::size_t bytes;
    /// The most digits in a number, up to 20.
    std::size_t digits;
    /// How often a factor is in brackets.
    std::size_t bracket_percent;
    /// How often there are blanks round an operator.
    std::size_t blank_percent;
};

/// About a megabyte of seeded expressions. Each one's value, modulo 2^64, is worked out as it is
/// written, with no parser.
workload generate_expressions(const std::string& name, expression_style style);

} // namespace bench
