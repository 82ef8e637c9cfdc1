#pragma once

// The flat grammar: numbered rules, each with productions that are plain strings of items. Every algorithm
// after lowering works on this form. The user's rules come first, under their written numbers; helpers
// follow.

#include <augur/grammar/item.hpp>
#include <augur/support/frozen.hpp>

namespace augur::detail {

enum class rule_kind : u8 {
    // These are called: they count towards max_depth, have slots of their own, and leave one value or
    // none.
    named,
    if_ahead,     ///< what a guard looks for
    unless_ahead, ///< likewise, for a guard that holds if it is not there
    operand,      ///< an operand of `operators`, with the operators that bind tightly enough

    // The rest are only places inside the rule that is open.
    group,            ///< a choice in brackets
    option,           ///< `x | ε`
    repetition,       ///< `x H | ε`
    before_separator, ///< in a list that may end in a separator
    after_separator,  ///< likewise
    operator_step,    ///< a piece of `operators`
    operator_loop,    ///< the operators after an operand, which yields to the outermost loop on purpose
    derived,          ///< made by rewriting
};

constexpr bool is_called(rule_kind kind) { return kind <= rule_kind::operand; }
constexpr bool is_guard(rule_kind kind) {
    return kind == rule_kind::if_ahead || kind == rule_kind::unless_ahead;
}

/// Why rewriting left a rule as it was.
enum class obstacle : u8 {
    absent,
    action,    ///< an action must run before the alternatives can be told apart
    ambiguity, ///< two derivations match the same symbols
    nesting,   ///< a rule would have to be inlined into itself
    hidden,    ///< the left recursion is behind something that can be empty
    unit_cycle,
    guard,  ///< a guard would have to move
    marks,  ///< the values and tree nodes that are put off get too many, or cross
    growth, ///< the work allowed is used up
};

struct flat_rule {
    rule_kind kind;
    obstacle left_because;
    bool in_tail;       ///< whether its end is always the end of the open rule
    bool has_spans;     ///< whether it, or a place inside it, uses span slots
    bool has_guards;    ///< whether any of its productions has one
    rule_id next_guard; ///< for a guard, another that must hold too, or `no_rule`
    rule_id owner;      ///< the user's rule that it is part of
    node_id part;       ///< the written part that it stands for, if any
    production_id first;
    u32 count; ///< 0 once it is dropped as unreachable
};

/// An alternative as the user wrote it.
struct origin {
    rule_id rule;
    u32 alternative; ///< `none` for the end of a left-recursive rule

    friend constexpr bool operator==(origin, origin) = default;
};

struct production {
    rule_id rule;
    u32 begin;
    u32 size;
    u32 rank; ///< how often it is preferred; the highest rank wins a disputed cell
    origin from;
    rule_id guard; ///< the first that must hold for it to be taken, or `no_rule`
};

struct flat_header {
    rule_id start;
    u32 terminal_count;
    bool has_guards = false;
};

template <template <class> class Array>
struct basic_flat_grammar {
    flat_header header;
    Array<flat_rule> rules;
    Array<production> productions;
    Array<item> items;

    using self = basic_flat_grammar;
    using fields = field_list<&self::header, &self::rules, &self::productions, &self::items>;

    constexpr slice<item> body(u32 id) const {
        return {items.data + productions.data[id].begin, productions.data[id].size};
    }
    constexpr u32 end_of(u32 rule) const { return rules.data[rule].first + rules.data[rule].count; }
    constexpr bool is_inner(item step) const {
        return step.kind == item_kind::rule && !is_called(rules.data[step.number].kind);
    }

    constexpr bool is_guarded(u32 id) const { return productions.data[id].guard != no_rule; }

    /// Whether a mention of `symbol` in `host` counts towards max_depth. Tail positions do not.
    constexpr bool opens(item symbol, u32 host, bool is_last_symbol) const {
        return symbol.kind == item_kind::rule && is_called(rules.data[symbol.number].kind) &&
               !(is_last_symbol && rules.data[host].in_tail);
    }
};

using flat_grammar = basic_flat_grammar<slice>;
using flat_store = basic_flat_grammar<buffer>;

constexpr rule_id add_rule(flat_store& grammar, rule_kind kind, rule_id owner, node_id part = no_node) {
    return rule_id{grammar.rules.push(
        {kind, obstacle::absent, true, false, false, no_rule, owner, part, production_id{0}, 0})};
}

/// Productions may be added in any order; `tidy` then groups them by rule.
constexpr void add_production(flat_store& grammar, rule_id rule, slice<item> body, u32 rank, origin from,
                              rule_id guard = no_rule) {
    // Its guard says when it is taken, so no preference does.
    grammar.productions.push({rule, grammar.items.size, body.size, guard == no_rule ? rank : 0, from, guard});
    grammar.items.append(body);
}

} // namespace augur::detail
