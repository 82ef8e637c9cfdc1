#pragma once

// The automaton as a full table, for where it cannot be straight code. Bytes that no state tells apart share
// a column, and a state that stays where it is has a test for sixteen bytes at once.

#include <augur/lexer/automaton.hpp>
#include <augur/lexer/runs.hpp>

namespace augur::detail {

/// The widest few ranges of the bytes that a state stays on, each as `vector_block::within` tests one.
struct run_test {
    static constexpr u32 ranges = 4;
    static constexpr u32 width = 16;

    u8 slide[ranges][width];
    u8 above[ranges][width];

    /// Passes bytes of those ranges. It may leave some, and reads none at or beyond `end`.
    template <class = native_block>
    AUGUR_DETAIL_INLINE const char* skip(const char* at, [[maybe_unused]] const char* end) const {
#if AUGUR_DETAIL_VECTORS
        using block = vector_block<short_vectors>;
        const auto row = [](const u8* bytes) {
            return block::load(reinterpret_cast<const char*>(bytes)).bytes;
        };
        for (; end - at >= width; at += width) {
            const block::unsigned_lanes bytes = block::load(at).bytes;
            block::lanes inside{};
            AUGUR_DETAIL_UNROLL
            for (u32 i = 0; i < ranges; ++i)
                inside |= block::lanes(block::lanes(bytes + row(slide[i])) > block::lanes(row(above[i])));
            if (const u64 stops = block::mask(inside) ^ block::all; stops != 0)
                return at + first_lane<block>(stops);
        }
#endif
        return at;
    }
};

struct dense_state {
    static constexpr u16 is_stuck = 0xFFFF;
    static constexpr u16 is_skipped = 0xFFFE;
    static constexpr u16 may_be_keyword = 0x8000; ///< added to the terminal

    u16 outcome; ///< of a token that ends here
    u16 run; ///< its loop's test; for a state that decodes, the row for classes, which is past the states'
             ///< own
};

template <template <class> class Array>
struct basic_dense_table {
    Array<u32> column_starts; ///< by byte, where its column starts; empty if the table would be too large
    Array<u16> cells;
    Array<dense_state> states;
    Array<run_test> runs;
    Array<u32> class_runs;

    using self = basic_dense_table;
    using fields =
        field_list<&self::column_starts, &self::cells, &self::states, &self::runs, &self::class_runs>;

    /// The next state, or 0, to which no edge leads.
    AUGUR_DETAIL_INLINE constexpr u32 step(u32 state, const char* byte) const {
        const u32 next = (cells.data + column_starts.data[static_cast<u8>(*byte)])[state];
        if (next != 0 || class_runs.size == 0 || states.data[state].run < states.size) [[likely]]
            return next;
        return (cells.data + column_starts.data[class_ending_at(class_runs, byte)])[states.data[state].run];
    }

    /// Passes some of the bytes that `state`, which has a loop, stays on.
    template <class = native_block>
    AUGUR_DETAIL_INLINE const char* stay(u32 state, const char* at, const char* end) const {
        return runs.data[states.data[state].run].skip(at, end);
    }
};

using dense_table = basic_dense_table<slice>;

template <class = on_demand>
class dense_table_builder {
public:
    constexpr explicit dense_table_builder(const automaton& tables) : tables_(tables) {}

    constexpr basic_dense_table<buffer> run() {
        next_class_row_ = rows_ = tables_.states.size;
        for (u32 state = 0; tables_.class_runs.size > 0 && state < tables_.states.size; ++state)
            rows_ += tables_.states.data[state].decodes ? 1 : 0;
        out_.class_runs.append(tables_.class_runs);
        bool starts_column[257]{};
        for (const byte_edge edge : tables_.edges)
            starts_column[edge.low] = starts_column[edge.high + 1] = true;
        for (u32 byte = 0, column = 0; byte < 256; ++byte)
            out_.column_starts.push(column += byte > 0 && starts_column[byte] ? rows_ : 0);
        const u32 size = out_.column_starts.back() + rows_;
        if (rows_ == 0 || (std::is_constant_evaluated() && size > most_cells_in_a_compiler)) return {};
        out_.cells = buffer<u16>(size, 0);
        for (u32 state = 0; state < tables_.states.size; ++state) add_state(state);
        return static_cast<basic_dense_table<buffer>&&>(out_);
    }

private:
    static constexpr u32 most_cells_in_a_compiler = 50'000;

    constexpr void add_state(u32 state) {
        const u32 row = tables_.states.data[state].decodes ? next_class_row_++ : state;
        buffer<byte_edge> loops;
        for (const byte_edge edge : tables_.edges_of(state)) {
            for (u32 at = out_.column_starts.data[edge.low], last = out_.column_starts.data[edge.high];
                 at <= last; at += rows_)
                out_.cells.data[at + row] = static_cast<u16>(edge.to);
            if (edge.to == state) loops.push(edge);
        }
        out_.states.push({outcome_of(tables_.states.data[state].accepts),
                          static_cast<u16>(row == state ? out_.runs.size : row)});
        if (loops.size > 0) out_.runs.push(test_for(loops));
    }

    constexpr u16 outcome_of(u32 terminal) const {
        if (terminal == none || tables_.terminals[terminal].is_opening) return dense_state::is_stuck;
        if (tables_.terminals[terminal].skipped) return dense_state::is_skipped;
        return static_cast<u16>(
            terminal + (tables_.terminals[terminal].hosts_keywords ? dense_state::may_be_keyword : 0));
    }

    static constexpr run_test test_for(buffer<byte_edge>& loops) {
        run_test test{};
        for (u32 i = 0; i < run_test::ranges && loops.size > 0; ++i) {
            u32 widest = 0;
            for (u32 other = 1; other < loops.size; ++other)
                if (loops[other].high - loops[other].low > loops[widest].high - loops[widest].low)
                    widest = other;
            // No comparison is true of all 256 bytes.
            const int low = loops[widest].low;
            const int high = loops[widest].high - low == 0xFF ? 0xFE : loops[widest].high;
            for (u32 lane = 0; lane < run_test::width; ++lane) {
                test.slide[i][lane] = static_cast<u8>(0x7F - high);
                test.above[i][lane] = static_cast<u8>(0x7E - (high - low));
            }
            loops.erase(widest);
            for (u32 unused = i + 1; loops.size == 0 && unused < run_test::ranges; ++unused)
                for (u8& lane : test.above[unused]) lane = 0x7F;
        }
        return test;
    }

    const automaton& tables_;
    basic_dense_table<buffer> out_{};
    u32 rows_ = 0;
    u32 next_class_row_ = 0;
};

template <class = on_demand>
constexpr basic_dense_table<buffer> build_dense_table(const automaton& tables) {
    return dense_table_builder<>(tables).run();
}

} // namespace augur::detail
