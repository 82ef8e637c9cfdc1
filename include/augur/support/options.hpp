#pragma once

#include <cstddef>

namespace augur {

/// What a parser does at an error.
enum class recovery : unsigned char {
    none,   ///< stops
    panic,  ///< skips tokens or gives up rules, by FOLLOW and `sync_on`
    repair, ///< inserts, deletes, replaces or exchanges a few tokens, and panics only if that fails
};

/// The last argument of `parse`, `validate`, `parse_tree` and `trace`.
struct options {
    augur::recovery recovery = augur::recovery::none;
    /// Recovery stops at this many errors.
    std::size_t max_errors = 100;
    /// The most rules that may be open. Repetitions and rules in tail position open none.
    std::size_t max_depth = 10'000;
    /// Whatever cannot continue the parse counts as the end; `consumed()` says where that was.
    bool prefix = false;
};

/// The engine that interprets the predictive table, with its stack on the heap.
struct table_driven {};

/// The engine that is the table compiled to a function for each rule: faster to run, slower to build.
struct descent {};

} // namespace augur
