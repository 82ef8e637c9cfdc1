#pragma once

#include <augur/support/bits.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

/// Finds the least sets, one for each rule, that hold given terminals and include one another. The textbook
/// repeats its rules until nothing changes; taking the components of the graph in order needs one pass.
class set_equations {
public:
    buffer<u64> sets;
    components order;

    constexpr set_equations(u32 rules, u32 words) : sets(rules * words, 0), includes_(rules), words_(words) {}

    constexpr void add_terminal(u32 rule, u32 terminal) { set_bit(sets.data + rule * words_, terminal); }
    constexpr void add_terminals(u32 rule, const u64* terminals) {
        unite(sets.data + rule * words_, terminals, words_);
    }
    constexpr void include(u32 rule, u32 other) { includes_.add(rule, other); }

    constexpr void solve() {
        order = find_components(includes_);
        for (u32 first = 0, last = 0; first < order.order.size; first = last) {
            // The rules of a cycle all have the same set, which gathers in the first of them.
            const u32 leader = order.order.data[first];
            for (; last < order.order.size && order.of.data[order.order.data[last]] == order.of.data[leader];
                 ++last)
                for (u32 at = includes_.heads.data[order.order.data[last]]; at != none;
                     at = includes_.edges.data[at].next)
                    add_terminals(leader, sets.data + includes_.edges.data[at].to * words_);
            for (u32 i = first + 1; i < last; ++i)
                add_terminals(order.order.data[i], sets.data + leader * words_);
        }
    }

private:
    graph includes_;
    u32 words_;
};

} // namespace augur::detail
