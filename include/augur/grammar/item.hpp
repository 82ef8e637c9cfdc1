#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

// Each converts to an index, but none converts to another.
enum terminal_id : u32 {};
enum rule_id : u32 {};
enum production_id : u32 {};
enum node_id : u32 {};

inline constexpr terminal_id end_of_input{0};
inline constexpr rule_id no_rule{none};
inline constexpr production_id no_production{none};
inline constexpr node_id no_node{none};

enum class item_kind : u8 {
    terminal,
    rule,

    // The rest are marks, which match nothing. These work on the value stack:
    action,    ///< runs a user's function, and so must keep its order among the actions
    operation, ///< builds or drops a value unobserved, and so may be put off
    set_aside, ///< lifts a symbol's value off the stack, so that a mark which was put off can run beneath it
    take_back, ///< puts that value back

    // These keep places, in slots that belong to the open rule:
    begin,   ///< notes where the next token starts
    end,     ///< notes where the last token ended
    use,     ///< hands the slot's span to the next action, or makes a tree node of it
    release, ///< does nothing, but shows factoring how long the slot is needed
};

/// One step of a production: a symbol or a mark.
struct item {
    item_kind kind;
    u32 number;

    friend constexpr bool operator==(item, item) = default;
};

constexpr bool is_symbol(item step) { return step.kind <= item_kind::rule; }
constexpr bool keeps_place(item step) { return step.kind >= item_kind::begin; }

/// The position of the first item that is not a mark, or the size.
constexpr u32 first_symbol(slice<item> string) {
    u32 position = 0;
    while (position < string.size && !is_symbol(string.data[position])) ++position;
    return position;
}

/// Slots are named after what they serve: a part with a span, or a rule whose tree node no call will make.
constexpr u32 span_slot(node_id part) { return 2 * part + 1; }
constexpr u32 node_slot(rule_id rule) { return 2 * rule; }
constexpr bool is_span_slot(u32 slot) { return slot % 2 == 1; }
constexpr rule_id rule_of_slot(u32 slot) { return rule_id{slot / 2}; }

} // namespace augur::detail
