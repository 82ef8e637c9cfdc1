#pragma once

#include <augur/analysis/analysed.hpp>
#include <augur/lexer/plain_scanner.hpp>
#include <augur/program/verdicts.hpp>
#include <augur/support/remedy.hpp>

namespace augur::detail {

using remedy_function = remedy (*)(const empty_cell&);

/// What all the programs of a grammar share, whether it was compiled or loaded.
struct parser_tables {
    analysed_grammar grammar;
    verdicts judged;
    automaton scanner;
    const scan_function* scans;      ///< by terminal
    slice<remedy_function> remedies; ///< by declaration; empty if no rule has one
    bool can_overshoot = true;       ///< whether a false start can run on for any length past a whole token
    prospect_function prospect = find_prospects<>; ///< needed only then
};

} // namespace augur::detail
