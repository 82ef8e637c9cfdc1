#pragma once

#include <augur/program/parser_tables.hpp>

namespace augur::detail {

/// Pushes the symbols of the production that the table has for `terminal`, the first on top.
constexpr void push_prediction(buffer<item>& symbols, const analysed_grammar& grammar, u32 rule,
                               u32 terminal) {
    const slice<item> body =
        grammar.sets.flat.body(grammar.table.predict(grammar.sets.flat.rules.data[rule], terminal));
    for (u32 i = body.size; i-- > 0;)
        if (body.data[i].kind <= item_kind::rule) symbols.push(body.data[i]);
}

/// What is left of a rule once it has taken a terminal. Trials ask for the same few again and again.
class predictions {
public:
    constexpr explicit predictions(const parser_tables& tables) : tables_(tables) {}

    /// The symbols, the first of them last, until the next call. The rule must take the terminal.
    constexpr slice<item> after(u32 rule, u32 terminal) {
        if (known_.size == 0 || pool_.size > most_kept) forget();
        entry& found = known_.data[(rule * 0x9E3779B1U + terminal * 0x85EBCA6BU) >> (32 - index_bits)];
        if (found.rule != rule || found.terminal != terminal) found = work_out(rule, terminal);
        return {pool_.data + found.begin, found.size};
    }

private:
    static constexpr u32 index_bits = 9;
    static constexpr u32 most_kept = 1U << 16U;

    struct entry {
        u32 rule;
        u32 terminal;
        u32 begin;
        u32 size;
    };

    AUGUR_DETAIL_NOINLINE constexpr void forget() {
        known_ = buffer<entry>(1U << index_bits, {none, none, 0, 0});
        pool_.size = 0;
        pool_.reserve(256);
    }

    AUGUR_DETAIL_NOINLINE constexpr entry work_out(u32 rule, u32 terminal) {
        const u32 begin = pool_.size;
        for (item symbol{item_kind::rule, rule}; symbol.kind == item_kind::rule; symbol = pool_.pop())
            if (tables_.judged.takes(symbol.number, terminal))
                push_prediction(pool_, tables_.grammar, symbol.number, terminal);
        return {rule, terminal, begin, pool_.size - begin};
    }

    const parser_tables& tables_;
    buffer<entry> known_;
    buffer<item> pool_;
};

} // namespace augur::detail
