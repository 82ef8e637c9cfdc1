#pragma once

// Descent's view of its input is a `position`, which travels in registers: a `look`, that stands for the next
// terminal, and whatever finds that token again. This one serves any source. byte_lookahead.hpp and
// queued_lookahead.hpp have faster ones for text.

#include <augur/analysis/table.hpp>
#include <augur/engine/sink.hpp>

namespace augur::detail {

/// The tests of a look that is a terminal. `table[Production]` has a production's cells.
template <class Compiled>
struct terminal_looks {
    static constexpr const predictive_table& table = computed<typename Compiled::table>;

    /// In place of a look: the parse has stopped.
    static constexpr u32 failed = Compiled::sets.flat.header.terminal_count + 1;

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static bool is(std::size_t look) {
        return look == Terminal;
    }

    /// Whether the next token is in one of a production's cells.
    template <u32 Production>
    AUGUR_DETAIL_INLINE static bool selects(std::size_t look) {
        constexpr const u64* cells = table[Production];
        if constexpr (count_bits(cells, table.words) == 1)
            return is<next_bit(cells, table.words)>(look);
        else if constexpr (table.words == 1)
            return ((std::integral_constant<u64, cells[0]>::value >> look) & 1U) != 0;
        else
            return has_bit(cells, static_cast<u32>(look));
    }

    AUGUR_DETAIL_INLINE static u32 terminal_of(std::size_t look) { return static_cast<u32>(look); }

    /// Whether a token may turn out, when it is taken, to have only begun as a `Terminal`.
    template <u32 Terminal>
    static constexpr bool can_fail = false;
};

template <class Compiled, class Source>
class source_lookahead : public terminal_looks<Compiled> {
public:
    struct shared_state {
        Source& source;
        typename Source::cursor cursor = source.start();
    };

    struct position {
        std::size_t look;
    };

    AUGUR_DETAIL_NOINLINE static position first(shared_state& state, expectation expected) {
        typename Source::cursor cursor = state.cursor;
        const u32 look = state.source.next(cursor, expected);
        state.cursor = cursor;
        return {look};
    }

    /// Takes the next token, which is a `Terminal`, and gives what `token_of` and `after` need of it.
    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* take(shared_state&, position) {
        return nullptr;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static token token_of(shared_state& state, position, const char*) {
        return bare_token(state, Terminal);
    }

    AUGUR_DETAIL_INLINE static position after(shared_state& state, position, const char*,
                                              expectation expected) {
        const position next = first(state, expected);
        if (next.look >= source_lookahead::failed) AUGUR_DETAIL_UNREACHABLE();
        return next;
    }

    AUGUR_DETAIL_INLINE static std::size_t begin_of(shared_state& state, position next) {
        return bare_token(state, static_cast<u32>(next.look)).where.begin;
    }

    AUGUR_DETAIL_INLINE static token peek(shared_state& state, position next) {
        return state.source.token_at(state.cursor, static_cast<u32>(next.look));
    }

    /// Leaves the source behind the next token, and gives that.
    static token stop(shared_state& state, position next) {
        state.source.stop(state.cursor);
        return peek(state, next);
    }

private:
    /// A sink needs no layout, and every match would be compiled with a copy of that.
    AUGUR_DETAIL_INLINE static token bare_token(shared_state& state, u32 terminal) {
        if constexpr (requires { typename Source::ordinary; })
            return Source::ordinary::token_at(state.cursor, terminal);
        else
            return state.source.token_at(state.cursor, terminal);
    }
};

} // namespace augur::detail
