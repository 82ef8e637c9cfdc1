#pragma once

// A rule as the textbook draws it: a path from its first state to its last for each production.

#include <augur/analysis/grammar_analysis.hpp>
#include <augur/report/escape.hpp>

#include <string>
#include <vector>

namespace augur::detail {

/// Draws one rule as a DOT cluster. Parts in brackets become branches and loops in it.
class transition_diagram {
public:
    transition_diagram(const grammar_facts& facts, rule_id rule)
        : facts_(facts), flat_(facts.grammar.sets.flat), rule_(rule) {}

    std::string run() {
        add_paths(rule_, first_state, last_state);
        numbers_[last_state] = numbered_;
        const std::string name = "r" + std::to_string(rule_);
        std::string out = "  subgraph cluster_" + name + " {\n";
        out += "    " + name + " [shape=plaintext, style=\"\", fixedsize=false, fontsize=14, label=" +
               dot_string(facts_.names[rule_]) + "];\n";
        for (u32 state = 0; state < numbers_.size(); ++state)
            out.append("    ")
                .append(id_of(state))
                .append(" [label=")
                .append(std::to_string(numbers_[state]))
                .append(state == last_state ? ", shape=doublecircle];\n" : "];\n");
        return out + "    " + name + " -> " + id_of(first_state) + ";\n" + edges_ + "  }\n";
    }

private:
    static constexpr u32 first_state = 0;
    static constexpr u32 last_state = 1;
    /// `x+` draws x twice, so nesting doubles a picture at each level. Past this, a part is one edge.
    static constexpr u32 most_edges = 1000;

    u32 add_state() {
        numbers_.push_back(none);
        return static_cast<u32>(numbers_.size() - 1);
    }
    std::string id_of(u32 state) const { return "r" + std::to_string(rule_) + "_" + std::to_string(state); }

    void add_edge(u32 from, u32 to, std::string_view label, std::string_view style) {
        ++edge_count_;
        if (numbers_[from] == none) numbers_[from] = numbered_++;
        edges_.append("    ").append(id_of(from)).append(" -> ").append(id_of(to));
        edges_.append(" [label=").append(dot_string(label)).append(style).append("];\n");
    }
    void add_empty_edge(u32 from, u32 to) { add_edge(from, to, "\xCE\xB5", ", style=dashed"); }

    void add_paths(rule_id rule, u32 from, u32 to) {
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id) {
            std::vector<item> symbols;
            for (const item step : flat_.body(id))
                if (is_symbol(step)) symbols.push_back(step);
            const bool loops = flat_.rules[rule].kind == rule_kind::repetition && !symbols.empty() &&
                               symbols.back() == item{item_kind::rule, rule};
            if (loops) symbols.pop_back();
            const u32 end = loops ? from : to;
            u32 at = from;
            for (u32 guard = flat_.productions[id].guard; guard != none;
                 guard = flat_.rules[guard].next_guard) {
                const u32 past = add_state();
                add_edge(at, past, name_of_guard(guard, flat_, facts_.names), ", style=dashed");
                at = past;
            }
            if (symbols.empty()) add_empty_edge(at, end);
            for (std::size_t i = 0; i < symbols.size(); ++i) {
                const u32 next = i + 1 == symbols.size() ? end : add_state();
                add_symbol(symbols[i], at, next, i == 0);
                at = next;
            }
        }
    }

    void add_symbol(item symbol, u32 from, u32 to, bool from_is_shared) {
        const bool is_rule = symbol.kind == item_kind::rule;
        if (!is_rule || !is_bracketed(flat_.rules[symbol.number].kind) || edge_count_ >= most_edges)
            return add_edge(from, to, name_of(symbol, facts_.grammar.written, facts_.names),
                            is_rule ? ", color=\"#2456a6\", fontcolor=\"#2456a6\", penwidth=1.6" : "");
        // A loop back to a state that other paths leave would let them follow a round of it.
        if (flat_.rules[symbol.number].kind == rule_kind::repetition && from_is_shared) {
            const u32 own = add_state();
            add_empty_edge(from, own);
            from = own;
        }
        add_paths(rule_id{symbol.number}, from, to);
    }

    const grammar_facts& facts_;
    const flat_grammar& flat_;
    rule_id rule_;
    std::vector<u32> numbers_{none,
                              none}; // in the order that states are first left, which is how they are read
    u32 numbered_ = 0;
    u32 edge_count_ = 0;
    std::string edges_;
};

inline std::string transition_diagrams(const grammar_facts& facts, const std::vector<rule_id>& rules) {
    std::string out =
        "digraph grammar {\n"
        "  graph [rankdir=LR, ranksep=0.3, nodesep=0.35, color=\"#d0d5dd\", style=rounded];\n"
        "  node [shape=circle, width=0.32, fixedsize=true, style=filled, fillcolor=\"#f2f4f7\", "
        "fontname=\"monospace\", fontsize=10];\n"
        "  edge [arrowsize=0.7, fontname=\"monospace\", fontsize=12];\n";
    // From left to right, dot stacks clusters from the bottom up.
    for (std::size_t i = rules.size(); i-- > 0;) out += transition_diagram(facts, rules[i]).run();
    return out + "}\n";
}

} // namespace augur::detail
