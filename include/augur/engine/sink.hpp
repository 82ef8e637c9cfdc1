#pragma once

// A sink is what a run builds: nothing, values, a tree or a trace. The engines know its type, and so call it
// directly. Only recovery, which is compiled once for all of them, goes through the virtual functions.

#include <augur/engine/frames.hpp>
#include <augur/place/reader.hpp>
#include <augur/support/error.hpp>
#include <augur/support/scope.hpp>

namespace augur::detail {

struct token : lexeme {
    std::size_t number; ///< tells it from all others: its offset in text, or how many own tokens came before
    layout_state layout{}; ///< as it was before the token
};

/// Where a parse is in its input.
struct progress {
    std::size_t next_begin; ///< of the token that is waiting
    std::size_t last_end;   ///< of the last token that was taken
};

/// A function that gives false has raised a refusal, which stops the engine until it has been reported.
class sink {
public:
    refusal* refused = nullptr;
    error_kind refuses_as = error_kind::semantic;
    bool needs_every_mark = false; ///< those of the parts that recovery gives up, too
    bool made_up = false;          ///< whether recovery has supplied something since a real token was taken

    constexpr virtual bool match(const token&) { return true; }
    constexpr virtual bool mark(const instruction&, u64* /*top*/, progress) { return true; }

    constexpr virtual void skip(const token&) {}
    /// Recovery gives a symbol up. The calls that follow finish it off, with `missing` for each gap.
    constexpr virtual void give_up(item) {}
    /// Stands for a terminal or one of the user's rules that the input lacks.
    constexpr virtual void missing(item, progress) {}

protected:
    constexpr ~sink() = default;
};

/// The sink of validation.
class no_sink final : public sink {
public:
    static constexpr sink_kind kind = sink_kind::nothing;

    constexpr void restart() {}
};

template <class Sink>
AUGUR_DETAIL_INLINE constexpr void begin_slot(const Sink& out, u64* slot, progress at) {
    slot[0] = out.note_begin(at);
    if constexpr (builds_values(Sink::kind)) slot[2] = at.last_end;
}

/// Runs a mark for a sink that keeps places. It has `note_begin`, `note_end` and `use` for those, and `run`
/// for its own marks.
template <class Sink>
AUGUR_DETAIL_INLINE constexpr bool run_mark(Sink& out, const instruction& step, u64* top, progress at) {
    if (step.code > op_use) return out.run(step, at);
    u64* const slot = slot_at(slots_under(top), step.slot);
    if (step.code == op_use)
        return out.use(step.operand, slot, step.ends_here() ? out.note_end(at) : slot[1]);
    if (step.code == op_end) {
        slot[1] = out.note_end(at);
        return true;
    }
    for (u32 bits = step.operand; bits != 0; bits &= bits - 1)
        begin_slot(out, slot - slot_words * std::size_t{lowest_bit(bits)}, at);
    return true;
}

} // namespace augur::detail
