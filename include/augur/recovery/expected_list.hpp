#pragma once

// The expected set in words. Rules' labels stand for their first tokens. A list that is still too long has
// its operators lumped together, and is then cut, with what must come sooner or later at the front.

#include <augur/recovery/symbol_stack.hpp>

namespace augur::detail {

constexpr std::string_view label_of(const written_grammar& written, u32 terminal) {
    if (terminal == end_of_input) return "end of input";
    const text_ref label = written.terminals[terminal].expected_as;
    return label.size > 0 ? written.text_of(label) : written.spelling(terminal);
}

class expected_list {
public:
    constexpr expected_list(const analysed_grammar& grammar, symbol_stack& stack)
        : written_(grammar.written), sets_(grammar.sets), stack_(stack), words_(grammar.table.words) {
        stack.expected().copy_to(left_, words_);
    }

    /// Adds what looking ahead has wanted. Unless that `is_here`, the stack has nothing to say.
    constexpr void add_wanted(const u64* terminals, bool is_here) {
        if (!is_here) clear(left_, words_);
        unite(left_, terminals, words_);
        has_labels_ = is_here;
    }

    AUGUR_DETAIL_COLD constexpr void write(text& out, u32 found) {
        if (has_labels_) take_labels();
        const u32 labels = names_.size;
        add_names(left_);
        if (names_.size > max_listed) {
            names_.size = labels;
            lump_operators(found);
            intersect(required_, left_, words_);
            if (names_.size + count_bits(left_, words_) > max_listed) add_names(required_);
            add_names(left_);
        }
        const u32 shown = names_.size <= max_listed ? names_.size : max_listed - 2;
        for (u32 i = 0; i < shown; ++i)
            out << (i == 0 ? "" : i + 1 == names_.size ? " or " : ", ") << names_[i];
        if (shown < names_.size) (out << " or one of ").number(names_.size - shown) << " more";
        if (names_.size == 0) out << "nothing";
    }

private:
    static constexpr u32 max_listed = 12;
    static constexpr u32 least_lumped = 4;

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void add(std::string_view name) {
        if (!names_.contains(name)) names_.push(name);
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void add_names(const u64* terminals) {
        for (u32 at = next_listed(terminals, words_, none); at != none;
             at = next_listed(terminals, words_, at))
            add(label_of(written_, at));
    }

    /// Takes the `expected_as` of the outermost rules that can come next in place of their first tokens.
    AUGUR_DETAIL_COLD constexpr void take_labels() {
        buffer<u32> rules;
        const auto offer = [&](item symbol) {
            if (symbol.kind == item_kind::rule && !rules.contains(symbol.number)) rules.push(symbol.number);
            return is_nullable(symbol, sets_.derives);
        };
        u32 depth = 0;
        while (depth + 1 < max_stack_reach && offer(stack_[depth])) ++depth;
        const item needed = stack_[depth];
        add_first(required_, {&needed, 1}, sets_.derives, sets_.first);
        for (u32 next = 0; next < rules.size; ++next) {
            const flat_rule& rule = sets_.flat.rules[rules[next]];
            const u64* const first = sets_.first[rules[next]];
            if (!overlap(first, left_, words_)) continue;
            // An operand starts as the expression does, so the label of a rule that is one expression fits
            // it.
            const bool is_whole = rule.kind == rule_kind::named ||
                                  (rule.kind == rule_kind::operand &&
                                   slice<u64>{first, words_}.equals({sets_.first[rule.owner], words_}));
            const std::string_view label = written_.text_of(written_.rules[rule.owner].expected_as);
            if (is_whole && !label.empty()) {
                add(label);
                subtract(left_, first, words_);
                continue;
            }
            for (u32 id = rule.first; id < rule.first + rule.count; ++id)
                for (const item step : sets_.flat.body(id))
                    if (!offer(step)) break;
        }
    }

    /// Operators are looked for in the written grammar, since factoring leaves no trace of them in the flat
    /// one.
    AUGUR_DETAIL_COLD constexpr void lump_operators(u32 found) {
        terminal_bits operators(words_);
        for (const node& part : written_.nodes)
            if (part.kind == part_kind::level && static_cast<level_kind>(part.number) != level_kind::prefix)
                add_leaders(operators, part);
        const bool found_one = found < written_.terminals.size && has_bit(operators, found);
        intersect(operators, left_, words_);
        subtract(operators, required_, words_);
        if (count_bits(operators, words_) < least_lumped) return;
        add(found_one ? "another operator" : "an operator");
        subtract(left_, operators, words_);
    }

    AUGUR_DETAIL_COLD constexpr void add_leaders(u64* set, const node& part) const {
        if (part.kind == part_kind::terminal) set_bit(set, part.number);
        if (part.kind == part_kind::rule) unite(set, sets_.first[part.number], words_);
        for (node_id at = part.child; at != no_node; at = written_.nodes[at].next) {
            if (written_.nodes[at].kind == part_kind::guard) continue;
            add_leaders(set, written_.nodes[at]);
            if (part.kind != part_kind::level && part.kind != part_kind::choice &&
                !is_mark(written_.nodes[at]))
                break;
        }
    }

    const written_grammar& written_;
    const grammar_sets& sets_;
    symbol_stack& stack_;
    u32 words_;
    terminal_bits left_{words_};     // the terminals that no name stands for yet
    terminal_bits required_{words_}; // those of the first symbol on the stack that cannot be empty
    buffer<std::string_view> names_;
    bool has_labels_ = true;
};

} // namespace augur::detail
