#pragma once

#include <augur/analysis/inclusion.hpp>
#include <augur/analysis/nullable.hpp>

namespace augur::detail {

template <template <class> class Array>
struct basic_first_sets {
    u32 words; ///< in each set of terminals
    Array<u64> sets;
    /// A rule is higher than each rule that it can start with, unless that can start with it too.
    Array<u32> height;
    Array<bool> left_recursive;

    using self = basic_first_sets;
    using fields = field_list<&self::words, &self::sets, &self::height, &self::left_recursive>;

    constexpr const u64* operator[](u32 rule) const { return sets.data + rule * words; }
};

using first_sets = basic_first_sets<slice>;

/// For each production A -> X1 X2 ..., FIRST(A) includes FIRST(X1); and FIRST(X2) if X1 is nullable; and so
/// on.
constexpr basic_first_sets<buffer> find_first(const flat_grammar& grammar, const derivations& derives) {
    const u32 words = words_for(grammar.header.terminal_count + 1); // text that is no token has a number too
    set_equations first(grammar.rules.size, words);
    for (const production& current : grammar.productions)
        for (u32 i = current.begin; i < current.begin + current.size; ++i) {
            const item step = grammar.items.data[i];
            if (step.kind == item_kind::terminal) {
                first.add_terminal(current.rule, step.number);
                break;
            }
            if (step.kind != item_kind::rule) continue;
            first.include(current.rule, step.number);
            if (!derives.nullable.data[step.number]) break;
        }
    first.solve();
    return {words, static_cast<buffer<u64>&&>(first.sets), static_cast<buffer<u32>&&>(first.order.of),
            static_cast<buffer<bool>&&>(first.order.cyclic)};
}

/// Adds FIRST of a string of items to `set`, and says whether the string is nullable.
constexpr bool add_first(u64* set, slice<item> string, const derivations& derives, const first_sets& first) {
    for (u32 i = 0; i < string.size; ++i) {
        const item step = string.data[i];
        if (step.kind == item_kind::terminal) {
            set_bit(set, step.number);
            return false;
        }
        if (step.kind != item_kind::rule) continue;
        unite(set, first.sets.data + step.number * first.words, first.words);
        if (!derives.nullable.data[step.number]) return false;
    }
    return true;
}

constexpr bool is_nullable(item step, const derivations& derives) {
    return step.kind == item_kind::rule ? derives.nullable.data[step.number]
                                        : step.kind != item_kind::terminal;
}

constexpr bool is_nullable(slice<item> string, const derivations& derives) {
    for (const item step : string)
        if (!is_nullable(step, derives)) return false;
    return true;
}

} // namespace augur::detail
