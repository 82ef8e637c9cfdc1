#pragma once

#include <augur/parse/stepper.hpp>

namespace augur::detail {

/// The tokens that can follow `prefix`; none if it cannot be the start of any input.
constexpr token_set find_expected_after(const parser_tables& tables, std::string_view prefix) {
    listener deaf;
    stepper engine(tables, prefix, {}, deaf);
    plain_scanner scanner(tables.scanner, prefix, tables.scans);
    for (token next{scanner.next(scanner.start()), 0}; next.terminal != end_of_input;
         next = {scanner.next(next.where.end), 0})
        if (!engine.try_take(next) || engine.stopped) return {};
    return engine.expected();
}

} // namespace augur::detail
