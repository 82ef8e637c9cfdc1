#pragma once

#include "scaling/operations.hpp"

#include <augur/augur.hpp>

#include <limits>

namespace bench {

/// Options under which a parse goes on to the end of any input.
inline augur::options without_limits(recovery_mode mode) {
    return {.recovery = mode == recovery_mode::panic ? augur::recovery::panic : augur::recovery::repair,
            .max_errors = std::numeric_limits<decltype(augur::options::max_errors)>::max(),
            .max_depth = std::numeric_limits<decltype(augur::options::max_depth)>::max()};
}

template <class Result>
outcome outcome_of(const Result& result) {
    outcome seen;
    for (const auto& error : result.errors()) {
        ++seen.errors;
        seen.hit_a_limit |= error.kind == augur::error_kind::limit;
    }
    return seen;
}

} // namespace bench
