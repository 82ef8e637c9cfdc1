#pragma once

// Alternatives that apply an operator, as a yacc grammar writes them: e '+' e, '-' e and e '!'.

#include <augur/grammar/written.hpp>

namespace augur::detail {

/// An alternative of a rule, split into the rule's own mentions at its ends and what is between them.
struct operator_form {
    bool has_left = false;
    bool has_right = false;
    u32 rank = 0; ///< the number of `prefer`s around it
    buffer<node_id> between;

    constexpr operator_form() = default;
    constexpr operator_form(const written_grammar& written, rule_id rule, node_id alternative) {
        for (; written.nodes[alternative].kind == part_kind::prefer; ++rank)
            alternative = written.nodes[alternative].child;
        add_parts(written, alternative);
        const auto is_rule = [&](node_id id) {
            return written.nodes[id].kind == part_kind::rule && written.nodes[id].number == rule;
        };
        if (between.size < 2) return;
        has_left = is_rule(between[0]);
        has_right = is_rule(between.back());
        if (has_right) between.pop();
        if (has_left) between.erase(0);
    }

private:
    constexpr void add_parts(const written_grammar& written, node_id id) {
        const node part = written.nodes[id];
        if (part.kind != part_kind::sequence && part.kind != part_kind::spanned) {
            if (!is_mark(part)) between.push(id);
            return;
        }
        for (node_id at = part.child; at != no_node; at = written.nodes[at].next) add_parts(written, at);
    }
};

} // namespace augur::detail
