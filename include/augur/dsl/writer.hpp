#pragma once

// Where the values that types describe become a written grammar. Nothing here is a template, so it is
// compiled once, however many rules there are.

#include <augur/dsl/syntax.hpp>
#include <augur/dsl/token_value.hpp>
#include <augur/grammar/describe.hpp>
#include <augur/grammar/layout_terminals.hpp>

#include <utility>

namespace augur::detail {

/// A symbol's type, as plain data.
struct declaration {
    symbol_kind kind;
    std::string_view name{};
    std::string_view full_name;
    std::string_view regex{};
    std::string_view expected_as{};
    int priority = 0;
    bool has_value;
    number_form reads = number_form::other;
    const char* fault; ///< what is wrong with it, or null
};

/// A symbol in a part with no action.
struct plain_mention {
    u32 declaration;
    u32 drop; ///< the operation that drops its value, or `none`
};

class grammar_writer : public grammar_builder {
public:
    constexpr explicit grammar_writer(slice<declaration> declarations) {
        children_.reserve(16);
        grammar.nodes.reserve(16 * declarations.size);
        grammar.chars.reserve(16 * declarations.size);
        grammar.rules.reserve(declarations.size);
        const buffer<bool> ambiguous = find_namesakes(declarations);
        for (u32 number = 0; number < declarations.size; ++number)
            declare(declarations.data[number], number, ambiguous.data[number]);
    }

    constexpr item symbol(u32 number) const { return symbols_.data[number]; }

    constexpr node_id mention(u32 number) {
        return leaf(symbols_.data[number].kind == item_kind::rule ? part_kind::rule : part_kind::terminal,
                    symbols_.data[number].number);
    }

    /// Starts on the syntax of a part. A bare literal has none of its own.
    constexpr void read_from(syntax_piece whole) {
        bare_literal_ = whole.as_literal(literal_kind::exact);
        next_ = whole.is_text ? &bare_literal_ : whole.nodes;
    }

    /// Passes a node whose shape a plan knows already.
    constexpr void pass_node() { ++next_; }

    /// The same, and gives its number.
    constexpr u32 pass_numbered_node() { return next_++->number; }

    /// Writes the next part, which has no action, and drops the values of the symbols that it mentions.
    constexpr node_id plain_part(std::initializer_list<plain_mention> mentions) {
        const plain_mention* next_mention = mentions.begin();
        return write_plain(next_mention);
    }

    /// Writes the next part as the choice of its terminals.
    constexpr node_id synchronising_set(std::initializer_list<plain_mention> mentions) {
        const u32 first = grammar.nodes.size;
        plain_part(mentions);
        buffer<node_id> terminals;
        bool is_choice = true;
        for (u32 id = first, end = grammar.nodes.size; id < end; ++id) {
            const node written = grammar.nodes[id];
            if (written.kind == part_kind::terminal)
                terminals.push(leaf(written.kind, written.number));
            else if (written.kind != part_kind::choice && written.kind != part_kind::sequence)
                is_choice = false;
        }
        if (!is_choice)
            add_mistake(text("rule ")
                            << grammar.name(current_) << ": sync_on must be a choice of literals and tokens",
                        rule_place_);
        return branch(part_kind::choice, terminals);
    }

    constexpr node_id join(part_kind kind, std::initializer_list<node_id> children, u32 number = 0) {
        return join(kind, slice<node_id>{children.begin(), static_cast<u32>(children.size())}, number);
    }

    constexpr node_id join(part_kind kind, slice<node_id> children, u32 number) {
        return kind == part_kind::choice ? choice(children) : branch(kind, children, number);
    }

    /// A part followed by a mark, if there is one.
    constexpr node_id then(node_id part, node_id mark) {
        return mark == no_node ? part : branch(part_kind::sequence, part, mark);
    }

    /// A choice among choices is one choice.
    constexpr node_id choice(slice<node_id> alternatives) {
        u32 plain = 0;
        while (plain < alternatives.size &&
               grammar.nodes.data[alternatives.data[plain]].kind != part_kind::choice)
            ++plain;
        if (plain == alternatives.size) return branch(part_kind::choice, alternatives);
        if (alternatives.size == 1) return alternatives.data[0];
        buffer<node_id> all;
        for (const node_id alternative : alternatives) {
            if (grammar.nodes.data[alternative].kind != part_kind::choice)
                all.push(alternative);
            else
                for (node_id at = grammar.nodes.data[alternative].child; at != no_node;
                     at = grammar.nodes.data[at].next)
                    all.push(at);
        }
        return branch(part_kind::choice, all);
    }

    constexpr void start_rule(u32 number, syntax_piece derives) {
        current_ = symbols_.data[number].number;
        rule_place_ = place_of(number);
        read_from(derives);
    }
    constexpr void finish_rule(node_id body) { grammar.rules.data[current_].body = choice({&body, 1}); }
    constexpr void give_sync_on(node_id tokens) { grammar.rules.data[current_].sync_on = tokens; }

    /// Reports a mistake in the part that was written last, unless its rule has one already.
    constexpr void complain(std::string_view problem, std::string_view advice) {
        if (std::exchange(blamed_, current_) == current_) return;
        text message("rule ");
        write_part(message << grammar.name(current_) << ": " << problem << "\n  in ", view_of(grammar),
                   node_id{grammar.nodes.size - 1}, 100);
        add_mistake(message << advice, rule_place_);
    }

    /// Checks a refined token, once all the rules and options are written.
    constexpr void check_refined(u32 number, u32 base, bool has_applies) {
        if (symbols_[base].kind != item_kind::terminal) return;
        const u32 id = symbols_[number].number;
        const terminal& host = grammar.terminals[symbols_[base].number];
        bool asks_place = grammar.settings.contextual || grammar.settings.has_layout();
        for (const terminal& other : grammar.terminals)
            asks_place = asks_place || other.twin != none || other.kind == terminal_kind::text_end;
        const char* const fault =
            !has_applies ? " needs a member: static bool applies(const T& context, std::string_view text), "
                           "where the grammar has context<T>; or the same with only the text"
            : asks_place ? " is a refined_token, which cannot be in a grammar with contextual_tokens, "
                           "indented_blocks, glued() or end_of_text"
            : host.skipped != skipping::never || host.rejected ||
                    grammar.terminals[id].skipped != skipping::never || grammar.terminals[id].rejected
                ? " is a refined_token, so neither it nor the token that it refines can be ignored or "
                  "rejected"
                : nullptr;
        if (fault != nullptr) add_mistake(text("token ") << grammar.spelling(id) << fault, place_of(number));
    }

    /// Checks what concerns the grammar as a whole.
    constexpr written_store finish() {
        bool any_external = false;
        bool asks_place = grammar.settings.contextual;
        finish_twins();
        check_layout(*this);
        u32 own = none;
        for (u32 id = 1; id < grammar.terminals.size; ++id) {
            if (grammar.terminals.data[id].kind == terminal_kind::external)
                any_external = true;
            else if (own == none)
                own = id;
            asks_place = asks_place || grammar.terminals.data[id].glued;
        }
        if (any_external && asks_place)
            add_mistake(
                "the grammar has external tokens, and also contextual_tokens or glued(), which need the "
                "scanner of augur; leave the choice to your lexer");
        if (any_external && own != none)
            add_mistake(text("the grammar has external tokens, and also ")
                        << grammar.spelling(own)
                        << ", which needs the scanner of augur; make every token external, or none");
        return static_cast<written_store&&>(grammar);
    }

private:
    constexpr node_id write_plain(const plain_mention*& mentions) {
        const syntax_node& head = *next_++;
        if (head.kind == part_kind::terminal)
            return head.glued ? glue(leaf(head.kind, literal_of(head))) : leaf(head.kind, literal_of(head));
        if (head.kind == part_kind::rule) {
            const plain_mention symbol = *mentions++;
            const node_id written =
                head.glued ? glue(mention(symbol.declaration)) : mention(symbol.declaration);
            return symbol.drop == none ? written : then(written, leaf(part_kind::operation, symbol.drop));
        }
        const u32 first = children_.size;
        for (u32 i = 0; i < head.children; ++i) children_.push(write_plain(mentions));
        children_.size = first;
        const slice<node_id> children{children_.data + first, head.children};
        if (head.number == 1 && head.kind >= part_kind::some && head.kind <= part_kind::trailing_list)
            return branch(part_kind::option, branch(head.kind, children));
        return join(head.kind, children, head.kind == part_kind::operators ? none : head.number);
    }

    constexpr terminal_id literal_of(const syntax_node& head) {
        if (!head.is_u8) return literal({head.text.chars, head.number}, head.how, rule_place_);
        text content;
        for (u32 i = 0; i < head.number; ++i) content << static_cast<char>(head.text.units[i]);
        return literal(content, head.how, rule_place_);
    }

    constexpr node_id glue(node_id mention) {
        if (grammar.nodes[mention].kind == part_kind::rule)
            complain("only a literal or a token can be glued",
                     "\n  glue the tokens that this rule starts with");
        else
            grammar.nodes[mention].number = glued(grammar.nodes[mention].number);
        return mention;
    }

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
        const bool is_token = given.kind != symbol_kind::rule && given.kind < symbol_kind::undefined;
        if (given.fault != nullptr)
            add_mistake(text(is_token                          ? "token "
                             : given.kind == symbol_kind::rule ? "rule "
                                                               : "type ")
                            << name << given.fault,
                        place_of(number));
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
                                   : given.kind == symbol_kind::refined ? terminal_kind::refined
                                   : given.kind == symbol_kind::layout  ? terminal_kind::layout
                                                                        : terminal_kind::external;
        const terminal_id id = add_terminal(kind, name, given.regex, place_of(number));
        terminal& added = grammar.terminals.data[id];
        added.expected_as = add_text(given.expected_as);
        added.priority = given.priority;
        added.has_value = given.has_value;
        added.declaration = number;
        added.reads = given.reads;
        symbols_.push({item_kind::terminal, id});
    }

    buffer<item> symbols_; // by declaration
    const syntax_node* next_ = nullptr;
    syntax_node bare_literal_{};
    buffer<node_id> children_; // of the plain parts that are being written
    u32 current_ = none;
    u32 rule_place_ = 0;
    u32 blamed_ = none;
};

} // namespace augur::detail
