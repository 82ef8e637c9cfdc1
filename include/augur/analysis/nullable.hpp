#pragma once

// Which rules can derive the empty string, and which can derive any string at all. It is one question asked
// twice: a production qualifies once all its rules do, and terminals either block it or count as given.

#include <augur/grammar/flat.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

class derivation_finder {
public:
    constexpr explicit derivation_finder(const flat_grammar& grammar)
        : grammar_(grammar), mentioned_in_(grammar.rules.size) {
        counts_.reserve(grammar.productions.size);
        for (u32 id = 0; id < grammar.productions.size; ++id) {
            const production& current = grammar.productions.data[id];
            symbol_count count{0, false};
            for (u32 i = current.begin; i < current.begin + current.size; ++i) {
                const item step = grammar.items.data[i];
                if (step.kind == item_kind::terminal) count.has_terminal = true;
                if (step.kind != item_kind::rule) continue;
                mentioned_in_.add(step.number, id);
                ++count.rules;
            }
            counts_.push(count);
        }
    }

    /// For each rule, a production by which it derives the empty string, or `no_production`.
    constexpr buffer<production_id> empty_derivations() const { return find(false); }

    /// For each rule, a production by which it derives some string of terminals, or `no_production`.
    constexpr buffer<production_id> finite_derivations() const { return find(true); }

private:
    struct symbol_count {
        u32 rules;
        bool has_terminal;
    };

    constexpr buffer<production_id> find(bool allow_terminals) const {
        buffer<production_id> found(grammar_.rules.size, no_production);
        buffer<symbol_count> unproven = counts_;
        buffer<u32> ready;
        for (u32 id = 0; id < unproven.size; ++id)
            if (unproven.data[id].rules == 0) ready.push(id);
        for (u32 next = 0; next < ready.size; ++next) {
            const u32 id = ready.data[next];
            const rule_id rule = grammar_.productions.data[id].rule;
            if (found.data[rule] != no_production || (unproven.data[id].has_terminal && !allow_terminals))
                continue;
            found.data[rule] = production_id{id};
            for (u32 at = mentioned_in_.heads.data[rule]; at != none; at = mentioned_in_.edges.data[at].next)
                if (--unproven.data[mentioned_in_.edges.data[at].to].rules == 0)
                    ready.push(mentioned_in_.edges.data[at].to);
        }
        return found;
    }

    const flat_grammar& grammar_;
    graph mentioned_in_;
    buffer<symbol_count> counts_;
};

template <template <class> class Array>
struct basic_derivations {
    Array<bool> nullable;
    /// A production that leads to an end, and to the empty string if any does; `no_production` if the rule
    /// never ends.
    Array<production_id> way_out;

    using fields = field_list<&basic_derivations::nullable, &basic_derivations::way_out>;
};

using derivations = basic_derivations<slice>;

constexpr basic_derivations<buffer> find_derivations(const flat_grammar& grammar) {
    const derivation_finder finder(grammar);
    const buffer<production_id> empty = finder.empty_derivations();
    basic_derivations<buffer> found{{}, finder.finite_derivations()};
    found.nullable.reserve(empty.size);
    for (u32 rule = 0; rule < empty.size; ++rule) {
        found.nullable.push(empty.data[rule] != no_production);
        if (empty.data[rule] != no_production) found.way_out.data[rule] = empty.data[rule];
    }
    return found;
}

} // namespace augur::detail
