#pragma once

// The grammar as its author wrote it, whether in C++ types or in text: named terminals and rules, and for
// each rule a tree of parts. Messages and pictures speak in these terms.

#include <augur/grammar/item.hpp>
#include <augur/support/frozen.hpp>
#include <augur/support/text.hpp>

namespace augur::detail {

enum class terminal_kind : u8 {
    end,
    literal,
    pattern,
    scanned,  ///< a pattern for the opening, and a function for the rest
    external, ///< comes from the user's own lexer
    refined,  ///< is another token, of which the user's function says so
    abstract, ///< has only a name, for analysis
    text_end, ///< `end_of_text`, a token of no length
    layout,   ///< an indent or a dedent
};

enum class skipping : u8 { never, anywhere, at_start };

/// What a terminal is to `indented_blocks`.
enum class layout_role : u8 { none, line_end, indent, dedent, opener, closer };

/// The kind of decimal that a token with no `convert` must be to have its value.
enum class number_form : u8 { other, integer, real };

struct terminal {
    terminal_kind kind;
    skipping skipped;
    bool any_case;
    bool soft;
    bool has_value;
    bool rejected; ///< a lexical error wherever it comes
    int priority;
    text_ref pattern; ///< the literal's text, or the regex
    text_ref expected_as;
    u32 declaration; ///< the number of its C++ type
    u32 place;       ///< its offset in grammar text

    bool reserves = false;   ///< whether the literals that it matches are keywords
    bool glued = false;      ///< a glued mention is a terminal of its own, beside the plain one
    bool only_glued = false; ///< for a plain terminal, whether every mention is of its twin
    u32 twin = none;         ///< the glued terminal of a plain one, and the other way round

    layout_role role = layout_role::none;
    number_form reads = number_form::other;
    u32 partner = none; ///< the other bracket of a pair that joins lines

    constexpr bool is_layout() const { return role != layout_role::none && role <= layout_role::dedent; }
};

enum class part_kind : u8 {
    terminal,      ///< `number` says which
    rule,          ///< likewise
    action,        ///< likewise
    operation,     ///< likewise
    placed_action, ///< likewise; it is told the empty span at the next token
    sequence,
    choice,
    option,        ///< the part, then perhaps a mark to run in its absence
    many,          ///< the part
    some,          ///< the part
    list,          ///< the part, the separator
    trailing_list, ///< the part, the separator
    prefer,        ///< the part
    guard,     ///< matches nothing, if the input starts with its part; if it does not, where `number` is 1
    spanned,   ///< the part, then a mark that is told its span
    operators, ///< the atom, then levels from the tightest; `number` is a declaration with the atom's type,
               ///< or `none`
    level,     ///< operators; `number` is a level_kind
    op, ///< the operator's part, then perhaps its mark; `number` is 1 if that is told its span, or see below
};

/// The number of an `op` that holds its right operand as an infix operator of another level does.
constexpr u32 binding_as_level(u32 level) { return level + 2; }

enum class level_kind : u8 { infix_left, infix_right, infix_none, prefix, postfix };

struct node {
    part_kind kind;
    u32 number;
    node_id child; ///< the first
    node_id next;  ///< the next child of the same parent
};

constexpr bool is_mark(const node& part) {
    return part.kind >= part_kind::action && part.kind <= part_kind::placed_action;
}

struct named_rule {
    text_ref name;
    text_ref expected_as;
    node_id body;    ///< a choice, even of one alternative
    node_id sync_on; ///< a part whose terminals end the rule in panic mode
    bool has_value;
    u32 declaration;
    u32 place = 0; ///< of its name where grammar text first defines it
    u32 length = 0;
};

struct layout_terminals {
    u32 line_end; ///< 0 if the grammar has no layout
    u32 indent;
    u32 dedent;
};

struct grammar_settings {
    rule_id start;
    bool remove_left_recursion;
    bool left_factor;
    bool bytes;
    bool from_text; ///< which notation a message should suggest
    bool contextual = false;
    u32 look_ahead = 0; ///< how many tokens may settle a disputed cell; 0 for just the one
    layout_terminals layout{};

    constexpr bool has_layout() const { return layout.line_end != 0; }
};

inline constexpr u32 max_look_ahead = 4;

/// Something wrong with a declaration. `place` and `length` count in grammar text, if there is any.
struct mistake {
    text_ref message;
    u32 place;
    u32 length;
};

/// With no grammar text, a place says which type is at fault; 0 is the grammar itself.
constexpr u32 place_of(u32 declaration) { return declaration + 1; }

struct mistake_list {
    slice<mistake> all;
    slice<char> chars;
};

template <template <class> class Array>
struct basic_written_grammar {
    grammar_settings settings;
    Array<char> chars;
    Array<terminal> terminals;
    Array<text_ref> spellings; ///< of the terminals
    Array<named_rule> rules;
    Array<node> nodes;
    Array<mistake> mistakes;

    using self = basic_written_grammar;
    using fields = field_list<&self::settings, &self::chars, &self::terminals, &self::spellings, &self::rules,
                              &self::nodes, &self::mistakes>;

    constexpr std::string_view text_of(text_ref piece) const {
        return {chars.data + piece.begin, piece.size};
    }
    constexpr std::string_view spelling(u32 id) const { return text_of(spellings.data[id]); }
    constexpr std::string_view name(u32 rule) const { return text_of(rules.data[rule].name); }

    /// Whether a number is that of a token of `indented_blocks`.
    constexpr bool is_layout(u32 id) const { return id < terminals.size && terminals.data[id].is_layout(); }

    /// The terminal with this spelling, or `none`.
    constexpr u32 find_terminal(std::string_view wanted) const {
        for (u32 id = 0; id < spellings.size; ++id)
            if (spelling(id) == wanted) return id;
        return none;
    }

    /// The child of `parent` at `index`, or `no_node`.
    constexpr node_id child(node_id parent, u32 index) const {
        node_id found = nodes.data[parent].child;
        for (; index > 0 && found != no_node; --index) found = nodes.data[found].next;
        return found;
    }
};

using written_grammar = basic_written_grammar<slice>;
using written_store = basic_written_grammar<buffer>;

} // namespace augur::detail
