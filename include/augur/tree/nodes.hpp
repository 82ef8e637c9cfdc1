#pragma once

// How a tree is stored.

#include <augur/grammar/written.hpp>
#include <augur/support/keep_alive.hpp>
#include <augur/support/made_once.hpp>

#include <string_view>

namespace augur {

/// What a node of a tree stands for.
enum class node_kind : unsigned char {
    rule,
    token,
    error,   ///< text that recovery skipped
    missing, ///< a token or a rule that recovery went on without; it has no text
};

namespace detail {

// A node's tag has its kind in the lowest two bits, two for tree/finish.hpp, and then `node::symbol()`.

constexpr u32 terminal_tag(node_kind kind, u32 terminal) {
    return 32 * terminal + 32 + static_cast<u32>(kind);
}
constexpr u32 rule_tag(u32 rule, node_kind kind = node_kind::rule) {
    return 32 * rule + 16 + static_cast<u32>(kind);
}
inline constexpr u32 error_tag = static_cast<u32>(node_kind::error);

/// Nodes are stored in preorder, so a node's descendants are those that follow it up to `size`.
struct tree_node {
    u32 tag;
    u32 size; ///< for a rule, its nodes, counting itself; for a leaf, where the text before it starts
    u32 begin;
    u32 end;

    constexpr node_kind kind() const { return static_cast<node_kind>(tag & 3U); }
    constexpr u32 symbol() const { return tag >> 4U; }
    constexpr bool names_rule() const { return symbol() % 2 == 1; }
    /// That of its rule or terminal.
    constexpr u32 number() const { return (symbol() - 1) / 2; }
    constexpr u32 count() const { return kind() == node_kind::rule ? size : 1; }
};

/// What the nodes have no room for. It is made, in linear time, when a program first asks for any of it.
struct tree_links {
    struct link {
        u32 parent;
        u32 place; ///< its own in `families`
        u32 first; ///< that of its first child
    };
    buffer<link> links;
    buffer<u32> families;  ///< all the nodes, with each one's children side by side
    buffer<u32> leaves;    ///< those that have text
    bool do_ascend = true; ///< the user's own positions need not

    constexpr explicit tree_links(slice<tree_node> nodes) : links(nodes.size, {none, 0, 0}), families(1, 0) {
        families.reserve(nodes.size);
        for (u32 at = 0; at < nodes.size; ++at) {
            const tree_node current = nodes[at];
            links[at].first = families.size;
            for (u32 child = at + 1; child < at + current.count(); child += nodes[child].count())
                links[child] = {at, families.push(child), 0};
            if (current.kind() == node_kind::rule || current.begin >= current.end) continue;
            do_ascend = do_ascend && (leaves.size == 0 || nodes[leaves.back()].end <= current.begin);
            leaves.push(at);
        }
    }

    /// The node at a place in `families`, if it is a child of `parent`; else `none`.
    constexpr u32 child_of(u32 parent, u64 place) const {
        if (place >= families.size) return none;
        const u32 found = families[static_cast<u32>(place)];
        return links[found].parent == parent ? found : none;
    }

    constexpr u32 leaf_at(slice<tree_node> nodes, std::size_t offset) const {
        u32 low = 0;
        for (u32 high = do_ascend ? leaves.size : 0; low < high;) {
            const u32 middle = low + (high - low) / 2;
            if (nodes[leaves[middle]].end <= offset)
                low = middle + 1;
            else
                high = middle;
        }
        for (; low < leaves.size; ++low) {
            const tree_node leaf = nodes[leaves[low]];
            if (leaf.begin <= offset && offset < leaf.end) return leaves[low];
            if (do_ascend) break;
        }
        return none;
    }
};

struct tree_data {
    buffer<tree_node> nodes;
    std::string_view source;
    u32 last_end = 0;
    const written_grammar* grammar = nullptr;
    keep_alive owner;
    /// With the user's own tokens: their texts one after another, and by node, where each one's is.
    buffer<char> own_text;
    buffer<text_ref> own_pieces;
    const u64* type_keys = nullptr; ///< by declaration, unless the grammar is text
    made_once<tree_links> links;

    /// Gives `question(links)`. A constant expression cannot keep them.
    template <class Question>
    constexpr u32 ask(Question question) const {
        if (std::is_constant_evaluated()) return question(tree_links(nodes));
        return question(links.get(nodes.view()));
    }
};

} // namespace detail

} // namespace augur
