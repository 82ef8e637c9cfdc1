#pragma once

// Builds a tree from the careful engine's moves. They go into a log, in which each rule's entry comes after
// its children's and says where they start. Where rewriting has taken a rule's call away, marks keep a place
// in the log for its entry, and fill that in once it is known which rule it was.

#include <augur/analysis/analysed.hpp>
#include <augur/parse/listener.hpp>
#include <augur/parse/slot_frames.hpp>
#include <augur/parse/tree.hpp>
#include <augur/support/result.hpp>

namespace augur::detail {

/// A tree keeps its places, and its own size, in 32 bits.
inline constexpr std::size_t max_tree_offset = 0xFFFF'FFFE;
inline constexpr u32 max_tree_nodes = 1U << 30U;

template <class = on_demand>
class tree_listener : public listener {
public:
    constexpr tree_listener(const analysed_grammar& grammar, std::string_view source) : grammar_(grammar) {
        hears_marks = hears_rules = true;
        data_.source = source;
        data_.grammar = &grammar.written;
        data_.owner = keep_alive(grammar.owner);
    }

    constexpr void match(const token& taken) override {
        add_leaf(node_kind::token, {item_kind::terminal, taken.terminal}, taken.where);
    }
    constexpr void skip(const token& skipped) override {
        add_leaf(node_kind::error, {item_kind::terminal, 0}, skipped.where);
    }
    constexpr void missing(item symbol, const progress&) override {
        add_leaf(node_kind::missing, symbol, {data_.last_end, data_.last_end});
    }

    constexpr void enter(rule_id, const progress&) override {
        slots_.enter();
        slots_[own_slot].begin = log_.size;
    }

    constexpr void leave(rule_id rule, const progress&) override {
        const std::size_t first = slots_[own_slot].begin;
        slots_.leave();
        if (grammar_.sets.flat.rules[rule].kind == rule_kind::named)
            log_[keep_place()] = rule_entry(rule, first);
    }

    constexpr void mark(item step, const progress&) override {
        if (!keeps_place(step) || is_span_slot(step.number)) return;
        if (step.kind == item_kind::begin) slots_[step.number].begin = log_.size;
        if (step.kind == item_kind::end) slots_[step.number].end = keep_place();
        if (step.kind == item_kind::use)
            log_[static_cast<u32>(slots_[step.number].end)] =
                rule_entry(rule_of_slot(step.number), slots_[step.number].begin);
    }

    /// The text of the leaf that was added last, for tokens that have no source.
    constexpr void give_text(std::string_view content) {
        while (pieces_.size < log_.size) pieces_.push({});
        if (content.size() > max_tree_offset / 2 - data_.own_text.size)
            too_large_ = true;
        else
            pieces_.back() = add_to_pool(data_.own_text, content);
    }

    constexpr result<tree> finish(outcome&& how) {
        if (too_large_) {
            how.errors.push_back({error_kind::limit, too_large_at_,
                                  "the input is too large for a tree: the limit is 4 GiB, or 2^30 nodes"});
            how.finished = false;
        }
        if (!how.finished) return result<tree>(static_cast<outcome&&>(how));
        nest();
        put_in_preorder();
        return {static_cast<outcome&&>(how), tree(static_cast<tree_data&&>(data_))};
    }

private:
    static constexpr u32 own_slot = none - 1;
    static constexpr u32 rule_code = static_cast<u32>(node_kind::rule);

    /// A place that stays empty is a rule entry that is no rule.
    constexpr u32 keep_place() { return add({rule_code, 0, 0, 0, 0, 0}); }

    constexpr u32 add(tree_node entry) {
        if (log_.size == max_tree_nodes) too_large_ = true;
        return too_large_ && log_.size > 0 ? 0 : log_.push(entry);
    }

    /// Until `nest`, a rule's size is where its children start, and `end` says whether it is an operator's
    /// node.
    constexpr tree_node rule_entry(rule_id rule, std::size_t first) const {
        const flat_rule& source = grammar_.sets.flat.rules[rule];
        return {rule_code,
                1,
                source.owner & 0x1FFF'FFFFU,
                static_cast<u32>(first),
                0,
                source.kind == rule_kind::named ? 0U : 1U};
    }

    constexpr void add_leaf(node_kind kind, item symbol, span where) {
        if (!too_large_) too_large_at_ = where;
        if (where.end > max_tree_offset) too_large_ = true;
        add({static_cast<u32>(kind) & 3U, symbol.kind == item_kind::rule ? 1U : 0U,
             symbol.number & 0x1FFF'FFFFU, data_.last_end, static_cast<u32>(where.begin),
             static_cast<u32>(where.end)});
        data_.last_end = static_cast<u32>(where.end);
    }

    static constexpr u32 size_of(const tree_node& entry) { return entry.kind == rule_code ? entry.size : 1; }

    /// Closes up the log, and gives each rule its size and its span. The last entry, the start rule, takes in
    /// whatever was skipped before and after it.
    constexpr void nest() {
        struct subtree {
            u32 logged_at;
            u32 first; // in the closed-up log
            bool is_operator;
        };
        u32 root = log_.size - 1;
        while (log_[root].kind != rule_code && root > 0) --root;
        tree_node whole =
            log_[root].kind == rule_code ? log_[root] : rule_entry(grammar_.sets.flat.header.start, 0);
        if (log_[root].kind == rule_code) log_[root].is_rule = 0;
        whole.size = 0;
        log_.push(whole);
        while (pieces_.size > 0 && pieces_.size < log_.size) pieces_.push({});

        buffer<subtree> open;
        u32 kept = 0;
        u32 last_end = 0;
        for (u32 at = 0; at < log_.size; ++at) {
            tree_node entry = log_.data[at];
            subtree made{at, kept, false};
            if (entry.kind == rule_code) {
                if (!entry.is_rule) continue;
                made.is_operator = entry.end == 1;
                const bool wraps_operator = !made.is_operator && open.size > 0 && open.back().is_operator &&
                                            open.back().logged_at >= entry.size &&
                                            (open.size == 1 || open[open.size - 2].logged_at < entry.size) &&
                                            log_[kept - 1].symbol == entry.symbol;
                if (wraps_operator) { // the outermost operator's node is the rule's own
                    open.back().is_operator = false;
                    continue;
                }
                entry.begin = entry.end = last_end;
                bool has_text = false;
                for (u32 child = kept; open.size > 0 && open.back().logged_at >= entry.size;
                     child = made.first) {
                    made.first = open.pop().first;
                    const tree_node& covered = log_.data[child - 1];
                    if (covered.begin == covered.end) continue;
                    // The user's own positions need not ascend.
                    if (!has_text || covered.end > entry.end) entry.end = covered.end;
                    if (!has_text || covered.begin < entry.begin) entry.begin = covered.begin;
                    has_text = true;
                }
                entry.size = kept - made.first + 1;
            }
            last_end = entry.end;
            if (pieces_.size > 0) pieces_.data[kept] = pieces_.data[at];
            log_.data[kept++] = entry;
            open.push(made);
        }
        log_.size = kept;
    }

    /// Going backwards through the log meets each parent, and then its children from the last.
    constexpr void put_in_preorder() {
        struct parent {
            u32 index;
            u32 free_end;
        };
        data_.nodes = buffer<tree_node>(log_.size, tree_node{});
        if (pieces_.size > 0) data_.own_pieces = buffer<text_ref>(log_.size, text_ref{});
        buffer<parent> parents;
        for (u32 at = log_.size; at-- > 0;) {
            tree_node entry = log_.data[at];
            while (parents.size > 0 && parents.back().free_end == parents.back().index + 1) --parents.size;
            const u32 index = parents.size == 0 ? 0 : parents.back().free_end -= size_of(entry);
            // An empty rule at the start of its parent would lie before it, among the blanks.
            if (parents.size > 0 && entry.kind == rule_code &&
                entry.end < data_.nodes[parents.back().index].begin)
                entry.begin = entry.end = data_.nodes[parents.back().index].begin;
            data_.nodes.data[index] = entry;
            if (pieces_.size > 0) data_.own_pieces.data[index] = pieces_.data[at];
            if (size_of(entry) > 1) parents.push({index, index + entry.size});
        }
    }

    const analysed_grammar& grammar_;
    tree_data data_;
    buffer<tree_node> log_;
    buffer<text_ref> pieces_; // beside the log
    slot_frames slots_;
    bool too_large_ = false;
    span too_large_at_{};
};

} // namespace augur::detail
