#pragma once

// What recovery does to values. A hole is a place on the stack of words where a value should be and is not.
// An operation that meets one does not run: its result is a hole too, up to a repetition, which goes on
// without that round unless it needs one, or a rule whose `recovered` stands in. So no action ever sees a
// made-up value.

#include <augur/engine/sink.hpp>
#include <augur/grammar/operation.hpp>
#include <augur/support/word_stack.hpp>

namespace augur::detail {

/// The type of a value, as plain data.
struct value_shape {
    u32 type; ///< its number among the grammar's value types
    u32 words;
};

struct operation_shape {
    operation_kind kind;
    u32 result_words;
    u32 arity;
    const value_shape* arguments;
};

/// The part of a sink of values that needs none of their types.
class values_with_holes : public sink {
public:
    word_stack words;

protected:
    constexpr ~values_with_holes() = default;

    constexpr bool is_whole() const { return holes_.size == 0 && !made_up; }

    constexpr bool top_is_hole(u32 size) const {
        return holes_.size > 0 && holes_.back() == words.size() - size;
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void push_hole(u32 size) {
        words.make_room(size);
        holes_.push(words.size());
        words.top += size;
    }

    /// Destroys the top value of a type, if that has a stack.
    constexpr virtual void destroy(u32 type) = 0;

    /// Does what becomes of an operation, unless that is to run as usual: then it gives true.
    AUGUR_DETAIL_NOINLINE constexpr bool is_to_run(const operation_shape& operation) {
        if (serves_recovery(operation.kind)) return true;
        u32 size = 0;
        for (u32 i = 0; i < operation.arity; ++i) size += operation.arguments[i].words;
        const bool meets_hole = holes_.size > 0 && holes_.back() >= words.size() - size;
        if (!meets_hole && !(operation.kind == operation_kind::invents && made_up)) return true;
        for (u32 i = operation.arity; i-- > (adds_round(operation.kind) ? 1 : 0);) {
            if (pop_hole(operation.arguments[i].words)) continue;
            destroy(operation.arguments[i].type);
            words.top -= operation.arguments[i].words;
        }
        if (operation.result_words > 0 && !adds_round(operation.kind)) push_hole(operation.result_words);
        return false;
    }

    /// Sets a hole aside or takes one back, if that is what the mark comes to. Only holes, and what is set
    /// aside above them, are noted.
    constexpr bool moves_hole(u32 size, bool back) {
        if (back) {
            if (aside_.size == 0 || !aside_.pop()) return false;
            return push_hole(size), true;
        }
        const bool is_hole = pop_hole(size);
        if (is_hole || aside_.size > 0) aside_.push(is_hole);
        return is_hole;
    }

    constexpr bool pop_hole(u32 size) {
        if (!top_is_hole(size)) return false;
        --holes_.size;
        words.top -= size;
        return true;
    }

private:
    buffer<std::size_t> holes_; // their offsets, ascending
    buffer<bool> aside_;
};

} // namespace augur::detail
