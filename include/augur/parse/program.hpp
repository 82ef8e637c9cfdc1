#pragma once

// The predictive table, laid out for speed: the grammar's transition diagrams, as instructions that each name
// the next. A rule is joined straight to what follows its first use, so repetitions and options cost no push
// or pop, and a cell whose production starts with a terminal takes that terminal too. Most tokens need one
// instruction.

#include <augur/analysis/analysed.hpp>
#include <augur/grammar/operation.hpp>

namespace augur::detail {

/// An instruction's code is one of these, or else the terminal that it matches.
enum opcode : u16 {
    op_choose = 0x8000, ///< goes to a rule's cell for the next token
    op_call,            ///< the same, to come back to `next`
    op_open,            ///< the same, and counts towards max_depth
    op_return,
    op_fail,
    op_accept,
    op_run,
    op_read,
    op_set_aside,
    op_take_back,
    op_begin,
    op_end,
    op_use,
    op_enter,
    op_leave,
};

struct instruction {
    u16 code;
    u16 next;
    /// For a choice, `base` plus the cell is twice the instruction to go to, plus 1 if the token is taken. An
    /// empty cell is 0, and so leads to the rule's nullable production, or else to `op_fail`.
    u16 base;
    u16 row;

    /// Other instructions use those two as one number.
    constexpr u32 operand() const { return u32{row} << 16U | base; }
};

inline constexpr u16 return_address = 0;
inline constexpr u16 fail_address = 1;
inline constexpr u16 accept_address = 2;

/// All the cells of one row that a production has.
struct cell_run {
    production_id production;
    u16 row;
    u16 value;
};

struct program_header {
    u32 rows;
    u32 opens_per_call; ///< the most rules that are opened for each return address
};

template <template <class> class Array>
struct basic_program {
    program_header header;
    Array<instruction> code;
    Array<cell_run> runs;
    Array<u16> entries; ///< by rule: where to start to parse just that rule

    using self = basic_program;
    using fields = field_list<&self::header, &self::code, &self::runs, &self::entries>;
};

/// Whether the fast engines have anything to do at a mark. `shapes` has each operation's, and is empty for
/// validation.
constexpr bool is_live_mark(item mark, slice<operation_shape> shapes) {
    if (shapes.size == 0 || mark.kind == item_kind::release) return false;
    if (keeps_place(mark)) return is_span_slot(mark.number);
    return mark.kind != item_kind::operation || !serves_recovery(shapes[mark.number].kind);
}

/// The production that a fast engine takes when a rule's cell is empty. Taking it on a wrong token only puts
/// the error off, and the careful engine finds it again.
constexpr production_id default_production(const grammar_sets& sets, u32 rule) {
    const flat_rule& row = sets.flat.rules.data[rule];
    if (row.count == 1) return row.first;
    production_id best = no_production;
    for (u32 id = row.first; sets.derives.nullable.data[rule] && id < row.first + row.count; ++id)
        if (is_nullable(sets.flat.body(id), sets.derives) &&
            (best == no_production || sets.flat.productions[id].rank > sets.flat.productions[best].rank))
            best = production_id{id};
    return best;
}

class program_builder {
public:
    constexpr program_builder(const written_grammar& written, const grammar_sets& sets,
                              slice<operation_shape> shapes)
        : written_(written), sets_(sets), flat_(sets.flat), shapes_(shapes),
          joined_(sets.flat.rules.size, none), callable_(sets.flat.rules.size, none) {}

    constexpr basic_program<buffer> run() {
        out_.header = {1, 1};
        for (const opcode fixed : {op_return, op_fail, op_accept}) emit(fixed, 0);
        for (u32 rule = 0; rule < flat_.rules.size; ++rule) {
            const bool is_entry =
                rule == flat_.header.start ||
                (shapes_.size > 0 && flat_.rules[rule].count > 0 && is_called(flat_.rules[rule].kind));
            out_.entries.push(is_entry ? refer(op_call, callable(rule), accept_address) : fail_address);
        }
        for (u32 next = 0; next < copies_.size; ++next) define(next);
        for (const reference& use : references_) {
            out_.code.data[use.address].base = copies_.data[use.copy].base;
            out_.code.data[use.address].row = copies_.data[use.copy].row;
        }
        if (out_.code.size >= 0x8000) this_grammar_is_too_large_to_build_at_compile_time();
        return static_cast<basic_program<buffer>&&>(out_);
    }

private:
    /// The code of one rule, that goes on to `after`.
    struct copy {
        u32 rule;
        u16 after;
        u32 opens; ///< how many rules were opened on the way here since the last call
        u16 base;
        u16 row;
    };
    struct reference {
        u16 address;
        u32 copy;
    };

    /// Only validation joins in a rule that counts towards max_depth: it needs a bound on the depth, and no
    /// count.
    static constexpr u32 max_joined_opens = 3;

    constexpr u16 emit(u32 code, u16 next, u32 operand = 0) {
        return static_cast<u16>(out_.code.push(
            {static_cast<u16>(code), next, static_cast<u16>(operand), static_cast<u16>(operand >> 16U)}));
    }

    constexpr u16 refer(opcode code, u32 target, u16 next) {
        const u16 address = emit(code, next);
        references_.push({address, target});
        return address;
    }

    constexpr u32 callable(u32 rule) {
        if (callable_.data[rule] == none)
            callable_.data[rule] = copies_.push({rule, return_address, 0, 0, 0});
        return callable_.data[rule];
    }

    constexpr u16 rule_then(u32 rule, bool counts, u16 after, u32 opens, u32 nesting) {
        const flat_rule& target = flat_.rules.data[rule];
        opens += counts ? 1 : 0;
        const bool may_join = shapes_.size == 0 ? opens <= max_joined_opens : !is_called(target.kind);
        if (may_join && opens >= out_.header.opens_per_call) out_.header.opens_per_call = opens + 1;
        if (may_join && target.count == 1 && flat_.productions.data[target.first].size <= 8 && nesting < 2)
            return string_then(target.first, after, opens, nesting + 1);
        if (after == return_address && opens == 0) return refer(op_choose, callable(rule), 0);
        u32& first_use = joined_.data[rule];
        if (may_join && first_use == none) first_use = copies_.push({rule, after, opens, 0, 0});
        if (may_join && copies_.data[first_use].after == after && copies_.data[first_use].opens == opens)
            return refer(op_choose, first_use, 0);
        if (after == return_address && !counts && shapes_.size > 0)
            return refer(op_choose, callable(rule), 0);
        return refer(counts && shapes_.size > 0 ? op_open : op_call, callable(rule), after);
    }

    constexpr u16 mark_then(item mark, u16 after) {
        if (!is_live_mark(mark, shapes_)) return after;
        switch (mark.kind) {
        case item_kind::set_aside: return emit(op_set_aside, after, mark.number);
        case item_kind::take_back: return emit(op_take_back, after, mark.number);
        case item_kind::begin: return emit(op_begin, after, mark.number);
        case item_kind::end: return emit(op_end, after, mark.number);
        case item_kind::use: return emit(op_use, after, mark.number);
        default: return emit(op_run, after, mark.number);
        }
    }

    /// Emits a production from its end, and gives its first address.
    constexpr u16 string_then(u32 id, u16 after, u32 opens, u32 nesting) {
        const production& current = flat_.productions.data[id];
        bool is_last = true;
        for (u32 i = current.begin + current.size; i-- > current.begin;) {
            const item step = flat_.items.data[i];
            if (step.kind == item_kind::rule) {
                after =
                    rule_then(step.number, flat_.opens(step, current.rule, is_last), after, opens, nesting);
            } else if (step.kind == item_kind::terminal) {
                if (shapes_.size > 0 && written_.terminals[step.number].has_value)
                    after = emit(op_read, after, written_.terminals[step.number].declaration);
                after = emit(step.number, after);
            } else {
                after = mark_then(step, after);
                continue;
            }
            is_last = false;
        }
        return after;
    }

    constexpr void define(u32 index) {
        const copy current = copies_.data[index];
        const flat_rule& rule = flat_.rules.data[current.rule];
        const bool has_frame = shapes_.size > 0 && rule.has_spans && is_called(rule.kind);
        const u16 after = has_frame ? emit(op_leave, current.after) : current.after;
        const auto start_of = [&](u32 id) {
            const u16 start = string_then(id, after, current.opens, 0);
            return has_frame ? emit(op_enter, start) : start;
        };
        const production_id fallback = default_production(sets_, current.rule);
        const u16 base =
            static_cast<u16>(2 * (fallback == no_production ? fail_address : start_of(fallback)));
        const u16 row = static_cast<u16>(rule.count == 1 ? 0 : out_.header.rows++);
        for (u32 id = rule.first; id < rule.first + rule.count; ++id) {
            if (id == fallback) continue;
            const u16 start = start_of(id);
            const instruction first = out_.code.data[start];
            out_.runs.push(
                {production_id{id}, row,
                 static_cast<u16>((first.code < op_choose ? 2 * first.next + 1 : 2 * start) - base)});
        }
        copies_.data[index].base = base;
        copies_.data[index].row = row;
    }

    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    slice<operation_shape> shapes_;
    basic_program<buffer> out_{};
    buffer<copy> copies_;
    buffer<reference> references_;
    buffer<u32> joined_;   // by rule: the copy that is joined to its first use
    buffer<u32> callable_; // by rule: the copy that returns
};

/// A row has a column for text that is no token too. Short rows are padded so that finding one is a shift.
constexpr u32 row_length(u32 terminal_count) {
    u32 length = 4;
    while (length <= terminal_count) length += length < 64 ? length : 32;
    return length;
}

template <u32 Size>
constexpr fitted<u16, Size> fill_cells(slice<cell_run> runs, const predictive_table& table, u32 length) {
    fitted<u16, Size> cells{};
    for (const cell_run run : runs)
        for (u32 word = 0; word < table.words; ++word) {
            const u32 first = run.row * length + 64 * word;
            for (u64 bits = table.cells.data[run.production * table.words + word]; bits != 0;
                 bits &= bits - 1)
                cells.data[first + static_cast<u32>(__builtin_ctzll(bits))] = run.value;
        }
    return cells;
}

} // namespace augur::detail
