#pragma once

#include <augur/lexer/plain_scanner.hpp>
#include <augur/support/scope.hpp>

namespace augur::detail {

struct token : lexeme {
    std::size_t number; ///< how many of the user's own tokens came before it
};

/// Where the careful engine is in its input.
struct progress {
    std::size_t last_end = 0;   ///< of the last token that was taken
    std::size_t next_begin = 0; ///< of the token that is waiting
    bool made_up = false;       ///< whether recovery has supplied something since a real token was taken
};

/// Hears each move of the careful engine. Values, trees and traces are all built by one of these; this base,
/// which builds nothing, validates.
class listener {
public:
    bool hears_marks = false;
    bool hears_rules = false;   ///< every called rule, and not only those with span slots
    refusal* refused = nullptr; ///< where actions put their errors

    constexpr virtual void expand(production_id) {}
    constexpr virtual void match(const token&) {}
    constexpr virtual void skip(const token&) {}
    /// Recovery takes a symbol off the stack. The calls that follow finish it off, with `missing` for each
    /// gap.
    constexpr virtual void give_up(item, const progress&) {}
    /// Stands for a terminal or one of the user's rules that the input lacks.
    constexpr virtual void missing(item, const progress&) {}
    constexpr virtual void mark(item, const progress&) {}
    constexpr virtual void enter(rule_id, const progress&) {}
    constexpr virtual void leave(rule_id, const progress&) {}
};

} // namespace augur::detail
