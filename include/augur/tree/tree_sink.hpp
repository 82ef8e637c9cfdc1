#pragma once

// The sink that builds a tree. A rule's node is written when the rule starts, straight into its final place.
// Where rewriting has taken a rule's call away, it is known only afterwards which rule there was: such a late
// node is written behind its descendants, and tree/finish.hpp brings it to the front.

#include <augur/engine/sink.hpp>
#include <augur/program/parser_tables.hpp>
#include <augur/support/result.hpp>
#include <augur/tree/finish.hpp>
#include <augur/tree/tree.hpp>

namespace augur::detail {

/// A tree keeps its places, and its own size, in 32 bits.
inline constexpr std::size_t max_tree_offset = 0xFFFF'FFFE;
inline constexpr u32 max_tree_nodes = 1U << 30U;

/// `Tokens` has `has_own_text`, and if so gives a token's with `text_of`.
template <class Tokens>
class tree_sink final : public sink {
public:
    static constexpr sink_kind kind = sink_kind::tree;

    /// Until `finish`, the tree is empty.
    constexpr tree_sink(tree& made, const analysed_grammar& grammar, std::string_view source, Tokens tokens,
                        const u64* type_keys = nullptr)
        : data_(data_of(made)), start_(grammar.sets.flat.header.start), tokens_(tokens) {
        refused = &too_large_;
        refuses_as = error_kind::limit;
        needs_every_mark = true;
        data_.nodes.size = data_.own_text.size = data_.own_pieces.size = data_.last_end = 0;
        data_.source = source;
        data_.grammar = &grammar.written;
        data_.type_keys = type_keys;
        data_.links.forget();
        data_.owner = keep_alive(grammar.owner);
        // Memory that is never touched costs nothing, and growing costs a copy.
        if (!std::is_constant_evaluated() && data_.nodes.capacity() == 0)
            data_.nodes.reserve(source.size() < 2'000'000 ? static_cast<u32>(source.size()) / 2 : 1'000'000);
        restart();
    }

    constexpr void restart() {
        nodes_ = data_.nodes.data;
        capacity_ = data_.nodes.capacity();
        size_ = leaf_end_ = late_end_ = 0;
        open_ = none;
        needs_ = {{}, false, Tokens::has_own_text};
    }

    constexpr outcome finish(outcome&& how) {
        if (how.finished && (leaf_end_ > max_tree_offset || is_too_far_)) {
            how.errors.push_back({error_kind::limit, {leaf_end_, leaf_end_}, too_large_message});
            how.finished = false;
        }
        if (!how.finished) return static_cast<outcome&&>(how);
        // If memory runs out meanwhile, the tree stays empty.
        buffer<tree_node> nodes = static_cast<buffer<tree_node>&&>(data_.nodes);
        nodes.size = static_cast<u32>(size_);
        if (needs_.new_spans) widen_root(nodes, start_);
        finish_tree(nodes, needs_);
        if constexpr (Tokens::has_own_text) spread_texts(data_.own_pieces, nodes, texts_);
        data_.nodes = static_cast<buffer<tree_node>&&>(nodes);
        data_.last_end = static_cast<u32>(leaf_end_);
        return static_cast<outcome&&>(how);
    }

    AUGUR_DETAIL_INLINE constexpr bool match(const token& taken) override {
        return add_token(terminal_tag(node_kind::token, taken.terminal), taken);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(const instruction& step, u64* top, progress at) override {
        return run_mark(*this, step, top, at);
    }

    constexpr void skip(const token& skipped) override {
        needs_.new_spans = true;
        add_token(error_tag, skipped);
    }

    constexpr void missing(item symbol, progress) override {
        needs_.new_spans = true;
        add_leaf(symbol.kind == item_kind::rule ? rule_tag(symbol.number, node_kind::missing)
                                                : terminal_tag(node_kind::missing, symbol.number),
                 {leaf_end_, leaf_end_});
    }

    AUGUR_DETAIL_INLINE constexpr bool run(const instruction& step, progress at) {
        if (step.code == op_open) return open(step.operand, at.next_begin);
        return close(step.operand != 0);
    }

    /// While a rule is open, its node's size is the place of its parent's.
    AUGUR_DETAIL_INLINE constexpr bool open(u32 rule, std::size_t begin) {
        if (size_ == capacity_ && !grow()) [[unlikely]]
            return false;
        nodes_[size_] = {rule_tag(rule), static_cast<u32>(open_), static_cast<u32>(begin), 0};
        open_ = size_++;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool close(bool has_late_nodes) {
        const std::size_t place = open_;
        tree_node& closed = nodes_[place];
        open_ = closed.size;
        if (has_late_nodes && size_ == late_end_) [[unlikely]]
            drop_own_operator(place);
        closed.size = static_cast<u32>(size_ - place);
        closed.end = static_cast<u32>(leaf_end_);
        if (closed.end <= closed.begin) [[unlikely]]
            needs_.empty_spans = true;
        return true;
    }

    // A note is a place among the nodes, and above that a place in the text.

    AUGUR_DETAIL_INLINE constexpr u64 note_begin(progress at) const {
        return u64{at.next_begin} << 32U | size_;
    }

    /// Keeps a place for a late node. If no `use` fills it, it is dropped.
    AUGUR_DETAIL_INLINE constexpr u64 note_end(progress) {
        if (size_ == capacity_ && !grow()) [[unlikely]]
            return none;
        nodes_[size_] = {unused_place, 0, 0, static_cast<u32>(leaf_end_)};
        needs_.late_places.push(static_cast<u32>(size_));
        late_end_ = size_ + 1;
        return size_++;
    }

    AUGUR_DETAIL_INLINE constexpr bool use(u32 label, const u64* slot, u64 end) {
        const u64 begin = slot[0];
        if (end == none) [[unlikely]]
            return false;
        tree_node& late = nodes_[end];
        late.tag = rule_tag(label / 2) | is_late | (label % 2 == 1 ? applies_operator : 0);
        late.size = static_cast<u32>(begin);
        late.begin = static_cast<u32>(begin >> 32U);
        if (late.end <= late.begin) [[unlikely]]
            needs_.empty_spans = true;
        return true;
    }

private:
    static constexpr std::string_view too_large_message =
        "the input is too large for a tree: the limit is 4 GiB, or 2^30 nodes";

    /// Dropping the outermost operator's node at once spares `finish` moving all that comes before it.
    AUGUR_DETAIL_INLINE constexpr void drop_own_operator(std::size_t rule) {
        const tree_node& last = nodes_[size_ - 1];
        if (last.size != rule + 1 || !is_operator_of(last, nodes_[rule]) || open_ == none) return;
        --size_;
        --needs_.late_places.size;
    }

    AUGUR_DETAIL_INLINE constexpr bool add_token(u32 tag, const token& given) {
        if constexpr (Tokens::has_own_text) {
            const std::string_view content = tokens_.text_of(given);
            is_too_far_ = is_too_far_ || given.where.end > max_tree_offset ||
                          content.size() > max_tree_offset / 2 - data_.own_text.size;
            if (!is_too_far_) texts_.push(add_to_pool(data_.own_text, content));
        }
        return add_leaf(tag, given.where);
    }

    AUGUR_DETAIL_INLINE constexpr bool add_leaf(u32 tag, span where) {
        if (size_ == capacity_ && !grow()) [[unlikely]]
            return false;
        nodes_[size_++] = {tag, static_cast<u32>(leaf_end_), static_cast<u32>(where.begin),
                           static_cast<u32>(where.end)};
        leaf_end_ = where.end;
        return true;
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr bool grow() {
        if (size_ >= max_tree_nodes)
            return too_large_.raise({leaf_end_, leaf_end_}, too_large_message), false;
        // The tree stays empty meanwhile, in case there is no memory.
        buffer<tree_node> grown;
        grown.reserve(static_cast<u32>(size_ < max_tree_nodes / 2 ? 2 * size_ + 16 : max_tree_nodes));
        grown.append({nodes_, static_cast<u32>(size_)});
        grown.size = 0;
        data_.nodes = static_cast<buffer<tree_node>&&>(grown);
        nodes_ = data_.nodes.data;
        capacity_ = data_.nodes.capacity();
        return true;
    }

    tree_data& data_;
    tree_node* nodes_ = nullptr;
    // These are wider than a node's fields, so that a compiler can see that writing one leaves them alone.
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    std::size_t open_ = none;
    std::size_t leaf_end_ = 0;
    std::size_t late_end_ = 0; // the place after the latest that was kept for a late node
    unfinished needs_{};
    bool is_too_far_ = false;
    rule_id start_;
    refusal too_large_;
    buffer<text_ref> texts_; // of the user's own tokens, in order
    Tokens tokens_;
};

/// For a tree that views its source.
struct leaves_in_text {
    static constexpr bool has_own_text = false;
};

constexpr result<tree> with_tree(outcome&& how, tree& made) {
    if (!how.finished) return result<tree>(static_cast<outcome&&>(how));
    return {static_cast<outcome&&>(how), static_cast<tree&&>(made)};
}

} // namespace augur::detail
