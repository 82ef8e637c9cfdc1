#pragma once

// The program: the one statement of what a grammar does. It is the grammar's transition diagrams, as
// instructions that each name the next. The table engine interprets it, descent is the same program as code,
// and recovery reads the parser's state as a place in it.

#include <augur/grammar/item.hpp>
#include <augur/support/bits.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/frozen.hpp>

namespace augur::detail {

/// What a run builds. A program has only the marks that its sink has a use for.
enum class sink_kind : u8 { nothing, values, tree, values_and_tree, trace };

constexpr bool builds_values(sink_kind sink) {
    return sink == sink_kind::values || sink == sink_kind::values_and_tree;
}
constexpr bool builds_tree(sink_kind sink) {
    return sink == sink_kind::tree || sink == sink_kind::values_and_tree;
}

/// An instruction's code is one of these, or else the terminal that it matches.
enum opcode : u16 {
    op_choose = 0x8000, ///< goes to the production of rule `operand` for the next token; that ends at `next`
    op_call,            ///< the same with a frame, for a rule whose productions end in `op_return`
    op_enter,           ///< the same from inside that frame; only where a parse has stopped, and for guards
    op_accept,
    op_decide, ///< where the cells of rule `operand` lead that need more than their token; `next` is its
               ///< entry
    op_return,
    // The rest are marks. These keep places in the slots of the open rule:
    op_begin, ///< notes where the next token starts, in `slot + i` for each bit i of `operand`
    op_end,   ///< notes where the last token ended
    op_use,   ///< gives the sink what a slot covers, and `operand`: an operation or `none`; or a node's label
    // These are the sink's own:
    op_run, ///< an operation on values
    op_set_aside,
    op_take_back,
    op_open,     ///< starts the tree node of a rule
    op_close,    ///< ends it; `operand` is 1 if the rule has slots
    op_end_node, ///< a tree's `op_end`, in a program where values have those too
    op_use_node, ///< likewise
    op_expand,   ///< tells a trace which production was chosen
};

/// What there is to do on entering a rule, as bits.
enum rule_start : u8 {
    opens_node = 1,   ///< its cells and `if_empty` lead past an `op_open`
    notes_start = 2,  ///< it has slots, and its cells lead past an `op_begin` for the first
    shares_slots = 4, ///< it is a place inside a rule that has slots
};

struct instruction {
    u16 code;
    /// For `op_call`, 1 if it counts towards max_depth. For `op_use`, 1 if it stands for an `op_end` too.
    u8 depth;
    u8 starts; ///< for a rule, its `rule_start`
    u32 next;
    u32 expects; ///< where the two sets of its `expectation` start
    u32 operand;
    u32 slot;     ///< for `op_call`, the `expects` of `next`
    u32 frame;    ///< how many words an `op_call` pushes
    u32 row;      ///< for a rule, where its cells start, one for each terminal
    u32 if_empty; ///< where the rule's empty production starts

    constexpr bool is_rule() const { return code >= op_choose && code <= op_enter; }
    constexpr bool is_symbol() const { return code <= op_accept; }
    /// In a program that builds values.
    constexpr bool is_action() const { return code == op_run || (code == op_use && operand != none); }
    constexpr bool has(rule_start bit) const { return (starts & bit) != 0; }
    constexpr bool ends_here() const { return depth == 1; }
    /// Whether it can run before the next token is known.
    constexpr bool is_eager() const { return code == op_return || code > op_begin; }

    constexpr item symbol() const {
        return is_rule() ? item{item_kind::rule, operand}
                         : item{item_kind::terminal, code == op_accept ? u32{end_of_input} : code};
    }
};

inline constexpr u32 slot_words = 3;

inline constexpr u32 return_address = 0;
inline constexpr u32 accept_address = 1;
inline constexpr u32 start_address = 2;

/// A cell of the table has the address to go to, or its complement if that is past the token. It is 0 unless
/// the rule takes the token. So one test of its sign tells the usual case from the others.
using table_cell = std::int32_t;

constexpr table_cell cell_to(u32 address) { return static_cast<table_cell>(address); }
constexpr table_cell cell_past_token(u32 address) { return ~cell_to(address); }
constexpr u32 address_in(table_cell cell) { return static_cast<u32>(cell < 0 ? ~cell : cell); }

/// A production's instructions lie at descending addresses from `start`. One with none starts at whatever
/// comes after its rule.
struct production_code {
    u32 start;
    u32 size;
    table_cell cell; ///< as the table has it, but for any choice that it starts with
};

struct rule_code {
    u32 entry; ///< its `op_enter`
    u32 usual; ///< the production that descent takes with no test: the one that can be empty, or else the
               ///< last
    u32 row;
    u32 decision; ///< its `op_decide`, or 0 if it needs none
};

struct program_header {
    u32 words; ///< in a set of terminals
    u32 cell_count;
    u32 largest_frame;
    u32 same_frame; ///< the size that all frames have, or 0 if they differ
    bool has_slots;
};

template <template <class> class Array>
struct basic_program {
    program_header header;
    Array<instruction> code;
    Array<u64> sets;
    Array<production_code> productions;
    Array<rule_code> rules;
    /// From the `slot` of an `op_decide`, for each terminal whose cell leads there, where its productions are
    /// listed: the guarded ones and then the others, each list closed by `none`.
    Array<u32> rivals;

    using self = basic_program;
    using fields =
        field_list<&self::header, &self::code, &self::sets, &self::productions, &self::rules, &self::rivals>;
};

using program = basic_program<slice>;

/// Exactly the terminals that can come next: those that the code up to the next `op_return` takes, and those
/// that it lets pass and that can follow the frame.
struct expectation {
    const u64* sets; ///< for each word, the terminals that are taken and then those that pass
    const u64* follow;

    AUGUR_DETAIL_INLINE constexpr u64 word(std::size_t index) const {
        return sets[2 * index] | (sets[2 * index + 1] & follow[index]);
    }

    AUGUR_DETAIL_INLINE constexpr void copy_to(u64* set, u32 words) const {
        for (u32 i = 0; i < words; ++i) set[i] = word(i);
    }
    /// A caller that knows how many words a set has may say so.
    AUGUR_DETAIL_INLINE constexpr bool has(u32 terminal, u32 words = 0) const {
        return ((word(words == 1 ? 0 : terminal / 64) >> (terminal % 64)) & 1U) != 0;
    }
};

/// The label that `op_use` gives a tree node.
constexpr u32 node_label(rule_id owner, bool is_operator) { return 2 * owner + (is_operator ? 1 : 0); }

} // namespace augur::detail
