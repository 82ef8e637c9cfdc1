#pragma once

// Tokens whose kind the program knows. No scanner gives a refined token: it gives the base, which is then
// read as whichever of its refinements can come and applies. An action may change the answer, so the token
// that is waiting is read again after each.

#include <augur/engine/frames.hpp>
#include <augur/program/parser_tables.hpp>

namespace augur::detail {

struct refinement {
    u32 terminal;
    u32 base;
};

/// The user's `applies` functions, with their context.
class refiner {
public:
    slice<refinement> all; ///< in the order of asking
    bool asks_context;     ///< if not, no answer ever changes

    constexpr refiner(slice<refinement> refinements, bool any_asks)
        : all(refinements), asks_context(any_asks) {}

    constexpr virtual bool applies(u32 terminal, std::string_view content) const = 0;
    /// Calls `refined_at`, which a grammar with no refined tokens then need not compile.
    constexpr virtual u32 read_at(const analysed_grammar& grammar, const program& code, u32 place,
                                  const u64* top, u32 terminal, std::string_view content) const = 0;

protected:
    constexpr ~refiner() = default;
};

template <class Source>
concept refines_tokens = requires(const Source& source) { source.names; };

/// The terminal as the scanner gave it.
AUGUR_DETAIL_INLINE constexpr u32 unrefined(slice<refinement> all, u32 terminal) {
    for (const refinement known : all)
        if (known.terminal == terminal) return known.base;
    return terminal;
}

/// What a token is now, however it was read before. `all` is that of `names`, as a constant if it can be.
template <class Refiner, class Expected>
AUGUR_DETAIL_INLINE constexpr u32 refined(const Refiner& names, slice<refinement> all, u32 terminal,
                                          std::string_view content, const Expected& expected) {
    const u32 base = unrefined(all, terminal);
    for (const refinement known : all)
        if (known.base == base && expected.has(known.terminal) && names.applies(known.terminal, content))
            return known.terminal;
    return base;
}

/// Whether an action is sure to run between a place in the program and the match of a terminal that can come
/// there.
AUGUR_DETAIL_NOINLINE constexpr bool acts_before(const analysed_grammar& grammar, const program& code,
                                                 u32 address, const u64* top, u32 terminal) {
    buffer<u32> returns;
    for (;;) {
        const instruction& step = code.code.data[address];
        if (step.is_action()) return true;
        if (step.is_rule()) {
            if (grammar.table.is_undecided(grammar.sets.flat, step.operand, terminal)) return false;
            if (step.code == op_call) returns.push(step.next);
            const u32 chosen = grammar.table.predict(grammar.sets.flat.rules.data[step.operand], terminal);
            address = code.productions.data[chosen].start;
        } else if (step.is_symbol()) {
            return false;
        } else if (step.code != op_return) {
            address = step.next;
        } else if (returns.size > 0) {
            address = returns.pop();
        } else {
            const instruction& call = code.code.data[caller_of(top)];
            top -= call.frame;
            address = call.next;
        }
    }
}

/// What a token is at a place in the program. If its base cannot come there, it is for now a refinement that
/// an action on the way may yet make it.
constexpr u32 refined_at(const refiner& names, const analysed_grammar& grammar, const program& code,
                         u32 place, const u64* top, u32 terminal, std::string_view content) {
    const expectation wanted = expected_at(code.code.data[place], code.sets.data, top);
    const u32 look = refined(names, names.all, terminal, content, wanted);
    if (wanted.has(look) || !names.asks_context) return look;
    for (const refinement known : names.all)
        if (known.base == look && wanted.has(known.terminal) &&
            acts_before(grammar, code, place, top, known.terminal))
            return known.terminal;
    return look;
}

} // namespace augur::detail
