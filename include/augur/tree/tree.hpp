#pragma once

#include <augur/dsl/symbol_kind.hpp>
#include <augur/support/index_iterator.hpp>
#include <augur/support/span.hpp>
#include <augur/tree/nodes.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace augur {

/// A parse tree in the shape that the grammar was written in. It views the source, which must outlive it.
/// Nothing about it recurses, so it may be of any depth.
class tree {
public:
    class node;
    class node_range;
    template <class Symbol>
    class typed_range;

    /// An empty tree, for `parse_tree_into` to fill. It has no root.
    constexpr tree() = default;

    constexpr explicit operator detail::tree_data&() { return data_; }

    constexpr node root() const;
    /// Every node, each before its children.
    constexpr node_range nodes() const;
    constexpr std::size_t size() const { return data_.nodes.size; }
    /// The node whose `index()` this is, which must be below `size()`.
    constexpr node operator[](std::size_t index) const;
    /// The leaf whose text has the byte at `offset`; nothing in skipped text, or past the end.
    constexpr std::optional<node> node_at(std::size_t offset) const;

    /// Every node's `symbol()` is below this, which is the same for all the trees of a grammar.
    constexpr std::size_t symbol_count() const {
        if (data_.grammar == nullptr) return 0;
        const std::size_t rules = data_.grammar->rules.size;
        const std::size_t terminals = data_.grammar->terminals.size;
        return 2 * (rules > terminals ? rules : terminals) + 1;
    }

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
    using links = detail::tree_links;

    /// Clang cannot evaluate this unless it is defined before its callers.
    template <class Question>
    constexpr std::optional<node> linked(Question question) const {
        const detail::u32 found = data_->ask(question);
        return found == detail::none ? std::nullopt : std::optional(node(*data_, found));
    }

public:
    constexpr node(const detail::tree_data& data, std::size_t index) : data_(&data), index_(index) {}

    constexpr node_kind kind() const { return stored().kind(); }

    /// The rule's name or the terminal's spelling; empty for an error.
    constexpr std::string_view name() const {
        if (kind() == node_kind::error) return {};
        return is_of_rule() ? data_->grammar->name(stored().number())
                            : data_->grammar->spelling(stored().number());
    }

    constexpr augur::span span() const { return {stored().begin, stored().end}; }

    /// The source that it covers. With external tokens, a leaf's `.text`, if it had one.
    constexpr std::string_view text() const {
        return data_->own_pieces.size > 0 ? view_of(data_->own_text, data_->own_pieces.data[index_])
                                          : detail::text_at(data_->source, span());
    }

    /// For a leaf, the blanks and comments since the leaf before.
    constexpr std::string_view leading() const {
        return kind() == node_kind::rule ? std::string_view()
                                         : detail::text_at(data_->source, {stored().size, stored().begin});
    }

    /// A small number that it shares with exactly the nodes of the same rule or terminal, in any tree of its
    /// grammar. It is 0 for an error.
    constexpr std::size_t symbol() const { return stored().symbol(); }

    /// Whether it stands for that rule or token, even as a missing one. A grammar in text has no types, so
    /// there the names are compared.
    template <class Symbol>
    constexpr bool is() const {
        static_assert(detail::check_is_symbol<Symbol>());
        constexpr bool wants_rule = detail::symbol_traits<Symbol>::kind == detail::symbol_kind::rule;
        if (is_of_rule() != wants_rule || kind() == node_kind::error) return false;
        const detail::written_grammar& grammar = *data_->grammar;
        const detail::u32 id = stored().number();
        if (grammar.settings.from_text) {
            constexpr std::string_view wanted = detail::shown_name<Symbol>();
            return wanted == (wants_rule || !grammar.terminals[id].glued
                                  ? name()
                                  : grammar.spelling(grammar.terminals[id].twin));
        }
        const detail::u32 declaration =
            wants_rule ? grammar.rules[id].declaration : grammar.terminals[id].declaration;
        return declaration != detail::none && data_->type_keys[declaration] == detail::type_key<Symbol>;
    }

    constexpr node_range children() const;
    /// The children that are that rule or token.
    template <class Symbol>
    constexpr typed_range<Symbol> all() const {
        return typed_range<Symbol>(*this);
    }
    /// The first of those.
    template <class Symbol>
    constexpr std::optional<node> find() const {
        const typed_range<Symbol> found = all<Symbol>();
        return found.empty() ? std::nullopt : std::optional(*found.begin());
    }

    // The first call of one of these four on a tree, or of `node_at`, takes linear time and memory, unless it
    // is for child 0. Later ones take constant time.

    /// Children count from 0, literals too.
    constexpr std::optional<node> child(std::size_t number) const {
        if (number >= size() - 1) return std::nullopt;
        if (number == 0) return node(*data_, index_ + 1);
        return linked([&](const links& known) {
            return known.child_of(static_cast<detail::u32>(index_),
                                  known.links.data[index_].first + detail::u64{number});
        });
    }
    constexpr std::optional<node> parent() const {
        return linked([&](const links& known) { return known.links.data[index_].parent; });
    }
    constexpr std::optional<node> next_sibling() const { return sibling(1); }
    constexpr std::optional<node> previous_sibling() const { return sibling(~detail::u64{0}); }

    /// Whether they are the same node of the same tree.
    friend constexpr bool operator==(const node&, const node&) = default;

    /// Its place in `nodes()`. Its descendants are the next `size() - 1`.
    constexpr std::size_t index() const { return index_; }
    constexpr std::size_t size() const { return stored().count(); }

private:
    friend tree;

    constexpr std::optional<node> sibling(detail::u64 step) const {
        return linked([&](const links& known) {
            return known.child_of(known.links.data[index_].parent, known.links.data[index_].place + step);
        });
    }
    constexpr bool is_of_rule() const { return stored().names_rule(); }
    constexpr const detail::tree_node& stored() const { return data_->nodes.data[index_]; }

    const detail::tree_data* data_;
    std::size_t index_;
};

/// A forward range of nodes, in source order.
class tree::node_range {
    struct cursor {
        const detail::tree_data* data;
        std::size_t position;
        bool skips_descendants;

        constexpr node get() const { return {*data, position}; }
        constexpr void advance() { position += skips_descendants ? get().size() : 1; }
    };

public:
    using iterator = detail::index_iterator<cursor>;

    constexpr iterator begin() const { return iterator(first_); }
    constexpr iterator end() const { return iterator({first_.data, end_, false}); }
    constexpr bool empty() const { return first_.position == end_; }

private:
    friend tree;
    friend node;
    constexpr node_range(cursor first, std::size_t end) : first_(first), end_(end) {}

    cursor first_;
    std::size_t end_;
};

/// A forward range of the children that are one rule or token.
template <class Symbol>
class tree::typed_range {
    struct cursor {
        node_range::iterator position;
        node_range::iterator end;

        constexpr node get() const { return *position; }
        constexpr void advance() { ++position, seek(); }
        constexpr void seek() {
            while (position != end && !get().template is<Symbol>()) ++position;
        }
    };

public:
    using iterator = detail::index_iterator<cursor>;

    constexpr iterator begin() const { return iterator(first_); }
    constexpr iterator end() const { return iterator({first_.end, first_.end}); }
    constexpr bool empty() const { return first_.position == first_.end; }

private:
    friend node;
    constexpr explicit typed_range(node parent) : first_{parent.children().begin(), parent.children().end()} {
        first_.seek();
    }

    cursor first_;
};

namespace detail {

constexpr tree_data& data_of(tree& made) { return made.operator tree_data&(); }

} // namespace detail

constexpr tree::node tree::root() const { return {data_, 0}; }
constexpr tree::node tree::operator[](std::size_t index) const { return {data_, index}; }
constexpr std::optional<tree::node> tree::node_at(std::size_t offset) const {
    return root().linked([&](const detail::tree_links& known) { return known.leaf_at(data_.nodes, offset); });
}
constexpr tree::node_range tree::nodes() const { return {{&data_, 0, false}, size()}; }
constexpr tree::node_range tree::node::children() const {
    return {{data_, index_ + 1, true}, index_ + size()};
}

} // namespace augur

// An iterator needs only the tree, and not the range that it came from.
template <>
inline constexpr bool std::ranges::enable_borrowed_range<augur::tree::node_range> = true;
template <class Symbol>
inline constexpr bool std::ranges::enable_borrowed_range<augur::tree::typed_range<Symbol>> = true;
