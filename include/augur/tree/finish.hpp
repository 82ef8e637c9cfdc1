#pragma once

// What is left to do to a tree's nodes once they are all written. Most trees need little or none of it.

#include <augur/tree/nodes.hpp>

namespace augur::detail {

// More bits of a node's tag, which no finished tree looks at.
inline constexpr u32 is_late = 4; ///< it lies behind its descendants, and its size is where they start
inline constexpr u32 applies_operator = 8; ///< it is the application of an operator

/// The tag of a place for a late node that never came.
inline constexpr u32 unused_place = is_late;

/// If such a node covers all of the rule, it is the rule's own, and is dropped.
constexpr bool is_operator_of(const tree_node& inner, const tree_node& rule) {
    return (rule.tag & applies_operator) == 0 &&
           (inner.tag | is_late) == (rule.tag | is_late | applies_operator);
}

struct unfinished {
    buffer<u32> late_places; ///< ascending
    bool empty_spans;        ///< a rule matched nothing
    bool new_spans; ///< the rules' spans are not those of their leaves: after recovery, or with own tokens
};

/// Makes the start rule's node the first, and has it take in what recovery skipped before and after it. If
/// recovery gave the rule up whole, there is no such node yet.
template <class = on_demand>
constexpr void widen_root(buffer<tree_node>& nodes, rule_id start) {
    u32 root = 0;
    while (root < nodes.size && nodes[root].kind() != node_kind::rule) ++root;
    if (root == nodes.size) nodes.push({});
    for (; root > 0; --root) nodes[root] = nodes[root - 1];
    nodes[0] = {rule_tag(start), nodes.size, 0, 0};
}

/// Goes backwards, holding each late node until it comes to the first of its descendants. Until some node is
/// dropped, all that lie outside the late ones stay where they are.
template <class = on_demand>
constexpr void bring_late_nodes_forward(buffer<tree_node>& nodes, buffer<u32>& late_places) {
    struct held_node {
        tree_node node;
        u32 end;
    };
    buffer<held_node> held;
    held.push({{0, none, 0, 0}, 0});
    buffer<u32> moved_to; // for each old place below `untouched`, where what started there starts now
    moved_to.reserve(nodes.size + 1);
    tree_node* const all = nodes.data;
    u32 front = nodes.size;
    u32 untouched = nodes.size;

    const auto put_rule = [&](tree_node rule, u32 end) {
        if (front < end && is_operator_of(all[front], rule) && all[front].size == end - front) ++front;
        --front;
        all[front] = {rule.tag & ~is_late, end - front, rule.begin, rule.end};
    };
    for (u32 at = nodes.size; at-- > 0;) {
        const tree_node current = all[at];
        if (current.kind() != node_kind::rule)
            all[--front] = current;
        else if ((current.tag & is_late) == 0)
            put_rule(current,
                     at + current.size >= untouched ? at + current.size : moved_to.data[at + current.size]);
        else if (current.tag != unused_place)
            held.push({current, front});
        for (; held.back().node.size == at; --held.size) put_rule(held.back().node, held.back().end);
        moved_to.data[at] = front;
        if (held.size == 1 && front == at && (all[at].tag & applies_operator) == 0) {
            while (late_places.size > 0 && late_places.back() >= at) --late_places.size;
            front = untouched = at = late_places.size > 0 ? late_places.back() + 1 : 0;
        }
    }
    nodes.size -= front;
    for (u32 at = 0; at < nodes.size && front > 0; ++at) all[at] = all[at + front];
}

/// Gives each rule the span of its children that have text. The user's own positions need not ascend.
template <class = on_demand>
constexpr void span_rules(buffer<tree_node>& nodes) {
    for (u32 at = nodes.size; at-- > 0;) {
        tree_node& rule = nodes.data[at];
        if (rule.kind() != node_kind::rule) continue;
        rule.begin = none;
        rule.end = 0;
        for (u32 child = at + 1; child < at + rule.size; child += nodes.data[child].count()) {
            const tree_node covered = nodes.data[child];
            if (covered.begin >= covered.end) continue;
            if (covered.begin < rule.begin) rule.begin = covered.begin;
            if (covered.end > rule.end) rule.end = covered.end;
        }
    }
}

/// An empty rule lies at the end of the last leaf; or at the start of its parent, if that comes later.
template <class = on_demand>
constexpr void place_empty_rules(buffer<tree_node>& nodes) {
    u32 place = 0;
    for (tree_node& current : nodes) {
        if (current.kind() != node_kind::rule)
            place = current.kind() == node_kind::missing ? place : current.end;
        else if (current.begin < current.end)
            place = current.begin;
        else
            current.begin = current.end = place;
    }
}

template <class = on_demand>
constexpr void finish_tree(buffer<tree_node>& nodes, unfinished& needs) {
    if (needs.late_places.size > 0) bring_late_nodes_forward(nodes, needs.late_places);
    if (needs.new_spans) span_rules(nodes);
    if (needs.new_spans || needs.empty_spans) place_empty_rules(nodes);
}

/// Gives each node a piece of text. `texts` has those of the user's own tokens, in order.
template <class = on_demand>
constexpr void spread_texts(buffer<text_ref>& pieces, slice<tree_node> nodes, slice<text_ref> texts) {
    u32 next = 0;
    for (const tree_node& current : nodes)
        pieces.push(current.kind() == node_kind::token || current.kind() == node_kind::error ? texts[next++]
                                                                                             : text_ref{});
}

} // namespace augur::detail
