#pragma once

// Where the values that types describe become a written grammar. Nothing here is a template, so it is
// compiled once, however many rules there are.

#include <augur/dsl/symbol.hpp>

namespace augur::detail {

/// A symbol's type, as plain data.
struct declaration {
    symbol_kind kind;
    std::string_view name;
    std::string_view full_name;
    std::string_view regex;
    std::string_view expected_as;
    int priority;
    bool has_value;
    const char* fault; ///< what is wrong with it, or null
};

class grammar_writer : public grammar_builder {
public:
    constexpr explicit grammar_writer(slice<declaration> declarations) {
        const buffer<bool> ambiguous = find_namesakes(declarations);
        for (u32 number = 0; number < declarations.size; ++number)
            declare(declarations.data[number], number, ambiguous.data[number]);
    }

    constexpr item symbol(u32 number) const { return symbols_.data[number]; }

    constexpr node_id mention(u32 number) {
        return leaf(symbols_.data[number].kind == item_kind::rule ? part_kind::rule : part_kind::terminal,
                    symbols_.data[number].number);
    }

    constexpr node_id mention(const literal_text& given) {
        return leaf(part_kind::terminal, literal(given.content, given.kind));
    }

    constexpr node_id join(part_kind kind, std::initializer_list<node_id> children, u32 number = 0) {
        return branch(kind, {children.begin(), static_cast<u32>(children.size())}, number);
    }

    /// A part followed by a mark, if there is one.
    constexpr node_id then(node_id part, node_id mark) {
        return mark == no_node ? part : branch(part_kind::sequence, part, mark);
    }

    /// A choice among choices is one choice.
    constexpr node_id choice(std::initializer_list<node_id> alternatives) {
        buffer<node_id> all;
        for (const node_id alternative : alternatives) {
            if (grammar.nodes.data[alternative].kind != part_kind::choice)
                all.push(alternative);
            else
                for (node_id at = grammar.nodes.data[alternative].child; at != no_node;
                     at = grammar.nodes.data[at].next)
                    all.push(at);
        }
        for (const node_id alternative : all) grammar.nodes.data[alternative].next = no_node;
        return branch(part_kind::choice, all);
    }

    constexpr named_rule& start_rule(u32 number) {
        current_ = symbols_.data[number].number;
        return grammar.rules.data[current_];
    }

    /// Reports a mistake in the rule being written, unless it has one already.
    constexpr void complain(std::string_view problem) {
        if (blamed_ != current_) add_mistake(text("rule ") << grammar.name(current_) << ": " << problem);
        blamed_ = current_;
    }

    /// Checks what concerns the grammar as a whole.
    constexpr written_store finish() {
        bool any_external = false;
        u32 own = none;
        for (u32 id = 1; id < grammar.terminals.size; ++id) {
            if (grammar.terminals.data[id].kind == terminal_kind::external)
                any_external = true;
            else if (own == none)
                own = id;
        }
        if (any_external && own != none)
            add_mistake(text("the grammar has external tokens, and also ")
                        << grammar.spelling(own)
                        << ", which needs the scanner of augur; make every token external, or none");
        return static_cast<written_store&&>(grammar);
    }

private:
    static constexpr buffer<bool> find_namesakes(slice<declaration> declarations) {
        buffer<bool> ambiguous(declarations.size, false);
        hash_index index;
        for (u32 number = 0; number < declarations.size; ++number) {
            const u32 hash = hash_of(declarations.data[number].name);
            for (u32 at = index.first(hash); at != none; at = index.next(at))
                if (declarations[index[at]].name == declarations[number].name)
                    ambiguous[number] = ambiguous[index[at]] = true;
            index.add(hash, number);
        }
        return ambiguous;
    }

    constexpr void declare(const declaration& given, u32 number, bool ambiguous) {
        text own_name;
        if (given.name.empty())
            own_name << '/' << given.regex << '/';
        else if (ambiguous)
            write_type_name(own_name, given.full_name);
        const std::string_view name = own_name.empty() ? given.name : own_name.view();
        const bool is_token = given.kind == symbol_kind::token || given.kind == symbol_kind::scanned ||
                              given.kind == symbol_kind::external;
        if (given.fault != nullptr)
            add_mistake(text(is_token                          ? "token "
                             : given.kind == symbol_kind::rule ? "rule "
                                                               : "type ")
                        << name << given.fault);
        if (!is_token) {
            const rule_id id = add_rule(name);
            const text_ref expected_as = add_text(given.expected_as);
            grammar.rules.data[id] = {
                grammar.rules.data[id].name, expected_as, no_node, no_node, given.has_value, number};
            symbols_.push({item_kind::rule, id});
            return;
        }
        const terminal_kind kind = given.kind == symbol_kind::token     ? terminal_kind::pattern
                                   : given.kind == symbol_kind::scanned ? terminal_kind::scanned
                                                                        : terminal_kind::external;
        const terminal_id id = add_terminal(kind, name, given.regex);
        terminal& added = grammar.terminals.data[id];
        added.expected_as = add_text(given.expected_as);
        added.priority = given.priority;
        added.has_value = given.has_value;
        added.declaration = number;
        symbols_.push({item_kind::terminal, id});
    }

    buffer<item> symbols_; // by declaration
    u32 current_ = none;
    u32 blamed_ = none;
};

} // namespace augur::detail
