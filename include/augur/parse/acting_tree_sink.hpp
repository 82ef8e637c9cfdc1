#pragma once

// The sink that builds a tree and runs the actions too.

#include <augur/engine/sink.hpp>
#include <augur/support/word_stack.hpp>

namespace augur::detail {

/// One `op_begin` serves both sinks: the tree's note has the place in the text in its upper half.
template <class Values, class Tree>
class acting_tree_sink final : public sink {
public:
    static constexpr sink_kind kind = sink_kind::values_and_tree;

    word_stack& words;

    constexpr acting_tree_sink(Values& values, Tree& tree)
        : words(values.words), values_(values), tree_(tree) {
        refused = values.refused;
        needs_every_mark = true;
    }

    constexpr auto* context() const { return values_.context(); }

    AUGUR_DETAIL_INLINE constexpr u64 note_begin(progress at) const { return tree_.note_begin(at); }
    static constexpr u64 note_end(progress at) { return Values::note_end(at); }

    AUGUR_DETAIL_INLINE constexpr bool open(u32 rule, std::size_t begin) {
        return has_room(tree_.open(rule, begin));
    }
    AUGUR_DETAIL_INLINE constexpr bool close(bool has_late_nodes) { return tree_.close(has_late_nodes); }

    /// Runs `op_open` or a later mark.
    AUGUR_DETAIL_INLINE constexpr bool mark_tree(u32 code, const instruction& step, u64* top, progress at) {
        if (code <= op_close)
            return code == op_open ? open(step.operand, at.next_begin) : close(step.operand != 0);
        u64* const slot = slot_at(slots_under(top), step.slot);
        if (code == op_end_node || step.ends_here()) slot[1] = tree_.note_end(at);
        return code == op_end_node || has_room(tree_.use(step.operand, slot, slot[1]));
    }

    // --- For descent ---

    static constexpr std::size_t most_words_for(u32 instructions) {
        return Values::most_words_for(instructions);
    }

    AUGUR_DETAIL_INLINE constexpr void tell(u64 begin, u64 end, u64 after) {
        values_.tell(begin >> 32U, end, after);
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE bool match_at(u64*& top, const token& taken) {
        return has_room(tree_.match(taken)) && values_.template match_at<Terminal>(top, taken);
    }

    template <u32 Code, u32 Operand>
    AUGUR_DETAIL_INLINE bool run_at(u64*& top) {
        return values_.template run_at<Code, Operand>(top);
    }

    // --- For the table engine and recovery ---

    AUGUR_DETAIL_INLINE constexpr bool match(const token& taken) override {
        return has_room(tree_.match(taken)) && values_.match(taken);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(const instruction& step, u64* top, progress at) override {
        if (step.code >= op_open) return mark_tree(step.code, step, top, at);
        values_.made_up = made_up;
        return run_mark(*this, step, top, at);
    }

    AUGUR_DETAIL_INLINE constexpr bool use(u32 operation, const u64* slot, u64 end) {
        tell(slot[0], end, slot[2]);
        return values_.use(operation);
    }

    AUGUR_DETAIL_INLINE constexpr bool run(const instruction& step, progress at) {
        return values_.run(step, at);
    }

    constexpr void skip(const token& skipped) override {
        tree_.skip(skipped);
        has_room(!tree_.refused->raised);
    }

    constexpr void missing(item symbol, progress at) override {
        tree_.missing(symbol, at);
        values_.made_up = made_up;
        if (has_room(!tree_.refused->raised)) values_.missing(symbol, at);
    }

private:
    /// The tree's one refusal ends the parse, so it takes the place of the actions' for good.
    AUGUR_DETAIL_INLINE constexpr bool has_room(bool is_fine) {
        if (is_fine) [[likely]]
            return true;
        refused = tree_.refused;
        refuses_as = tree_.refuses_as;
        return false;
    }

    Values& values_;
    Tree& tree_;
};

} // namespace augur::detail
