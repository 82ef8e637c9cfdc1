#pragma once

#include <augur/grammar/written.hpp>
#include <augur/support/index_iterator.hpp>
#include <augur/support/keep_alive.hpp>
#include <augur/support/span.hpp>

#include <string>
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

// A node's tag has its kind in the lowest two bits, then these, and from the sixth its symbol.
inline constexpr u32 names_rule = 4;

constexpr u32 tag_of(node_kind kind, u32 symbol) { return symbol << 5U | static_cast<u32>(kind); }
constexpr u32 rule_tag(u32 rule) { return tag_of(node_kind::rule, rule) | names_rule; }

/// Nodes are stored in preorder, so a node's descendants are those that follow it up to `size`.
struct tree_node {
    u32 tag;
    u32 size; ///< for a rule, its nodes, counting itself; for a leaf, where the text before it starts
    u32 begin;
    u32 end;

    constexpr node_kind kind() const { return static_cast<node_kind>(tag & 3U); }
    constexpr u32 symbol() const { return tag >> 5U; }
    constexpr u32 count() const { return kind() == node_kind::rule ? size : 1; }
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
};

} // namespace detail

/// A parse tree in the shape that the grammar was written in. It views the source, which must outlive it.
/// Nothing about it recurses, so it may be of any depth.
class tree {
public:
    class node;
    class node_range;

    /// An empty tree, for `parse_tree_into` to fill. It has no root.
    constexpr tree() = default;

    constexpr explicit operator detail::tree_data&() { return data_; }

    constexpr node root() const;
    /// Every node, each before its children.
    constexpr node_range nodes() const;
    constexpr std::size_t size() const { return data_.nodes.size; }

    constexpr std::string_view source() const { return data_.source; }
    /// What comes after the last leaf. Each leaf's `leading()` and `text()`, and then this, are the whole
    /// source.
    constexpr std::string_view trailing() const {
        return detail::text_at(data_.source, {data_.last_end, data_.source.size()});
    }

private:
    detail::tree_data data_;
};

/// A handle that is good while its tree stays where it is.
class tree::node {
public:
    constexpr node(const detail::tree_data& data, detail::u32 index) : data_(&data), index_(index) {}

    constexpr node_kind kind() const { return stored().kind(); }

    /// The rule's name or the terminal's spelling; empty for an error.
    constexpr std::string_view name() const {
        if (kind() == node_kind::error) return {};
        return (stored().tag & detail::names_rule) != 0 ? data_->grammar->name(stored().symbol())
                                                        : data_->grammar->spelling(stored().symbol());
    }

    constexpr augur::span span() const { return {stored().begin, stored().end}; }

    /// The source that it covers. With external tokens, a leaf's `.text`, if it had one.
    constexpr std::string_view text() const {
        return data_->own_pieces.size > 0 ? view_of(data_->own_text, data_->own_pieces[index_])
                                          : detail::text_at(data_->source, span());
    }

    /// For a leaf, the blanks and comments since the leaf before.
    constexpr std::string_view leading() const {
        return kind() == node_kind::rule ? std::string_view()
                                         : detail::text_at(data_->source, {stored().size, stored().begin});
    }

    constexpr node_range children() const;

    /// Its place in `nodes()`. Its descendants are the next `size() - 1`.
    constexpr std::size_t index() const { return index_; }
    constexpr std::size_t size() const { return stored().count(); }

private:
    constexpr const detail::tree_node& stored() const { return data_->nodes[index_]; }

    const detail::tree_data* data_;
    detail::u32 index_;
};

/// A forward range of nodes, in source order.
class tree::node_range {
    struct cursor {
        const detail::tree_data* data;
        detail::u32 position;
        bool skips_descendants;

        constexpr node get() const { return {*data, position}; }
        constexpr void advance() {
            position += skips_descendants ? static_cast<detail::u32>(get().size()) : 1;
        }
    };

public:
    using iterator = detail::index_iterator<cursor>;

    constexpr iterator begin() const { return iterator(first_); }
    constexpr iterator end() const { return iterator({first_.data, end_, false}); }
    constexpr bool empty() const { return first_.position == end_; }

private:
    friend tree;
    friend node;
    constexpr node_range(cursor first, std::size_t end)
        : first_(first), end_(static_cast<detail::u32>(end)) {}

    cursor first_;
    detail::u32 end_;
};

namespace detail {

constexpr tree_data& data_of(tree& made) { return made.operator tree_data&(); }

} // namespace detail

constexpr tree::node tree::root() const { return {data_, 0}; }
constexpr tree::node_range tree::nodes() const { return {{&data_, 0, false}, size()}; }
constexpr tree::node_range tree::node::children() const {
    return {{data_, index_ + 1, true}, index_ + size()};
}

} // namespace augur
