#pragma once

// From a flat grammar and its table to a program.

#include <augur/program/joins.hpp>
#include <augur/program/verdicts.hpp>

namespace augur::detail {

/// A row has a column for text that is no token too.
constexpr u32 row_length(const flat_grammar& flat) { return flat.header.terminal_count + 1; }

/// The cell that leads to an instruction, or past it if that takes the token.
constexpr table_cell cell_for(const instruction* code, u32 address) {
    return code[address].code < op_choose ? cell_past_token(code[address].next) : cell_to(address);
}

/// The same cell for a rule that notes its start by itself.
constexpr table_cell past_start(const instruction* code, table_cell cell) {
    if (cell < 0) return cell;
    const instruction& lead = code[cell];
    return lead.code == op_begin && lead.slot == 0 && lead.operand == 1 ? cell_for(code, lead.next) : cell;
}

class program_builder {
public:
    constexpr program_builder(const grammar_sets& sets, const predictive_table& table, const verdicts& judged,
                              joins joined, sink_kind sink)
        : sets_(sets), flat_(sets.flat), table_(table), judged_(judged), sink_(sink), words_(judged.words),
          slots_(sets.flat, sink), uses_(joined.uses.data),
          places_(sets.flat.rules.size, {return_address, none, false}),
          terminal_sets_(sets.flat.header.terminal_count, none) {}

    constexpr basic_program<buffer> run() {
        out_.header = {words_, 0, 0, 0, slots_.any()};
        out_.code.reserve(flat_.items.size + 16);
        out_.productions.reserve(flat_.productions.size);
        out_.rules = buffer<rule_code>(flat_.rules.size, rule_code{});
        out_.sets.reserve(words_ * flat_.items.size);
        u64* const all_pass = add_sets();
        for (u32 i = 0; i < 2 * words_; ++i) all_pass[i] = i % 2 == 0 ? 0 : ~u64{0};
        out_.code.push({op_return, 0, 0, 0, 0, 0, 0, 0, 0, 0});
        out_.code.push({op_accept, 0, 0, 0, set_of_terminal(end_of_input), 0, 0, 0, 0, 0});
        emit_rule(flat_.header.start, {false, true}, accept_address);
        // Productions are stored outwards from the start, so where a joined rule goes on is known in time.
        for (u32 id = 0; id < flat_.productions.size; id = flat_.end_of(flat_.productions.data[id].rule))
            define(flat_.productions.data[id].rule);
        link();
        even_frames();
        return static_cast<basic_program<buffer>&&>(out_);
    }

private:
    struct rule_place {
        u32 after;      ///< the address where its productions end
        u32 own_sets;   ///< its `expects`, if it lets nothing pass
        bool is_joined; ///< at any of its mentions
    };

    constexpr bool makes_node(u32 rule) const { return detail::makes_node(flat_, rule, sink_); }
    constexpr u32 slots_of(u32 rule) { return slots_.in_frame_of(flat_, rule); }

    /// Room for the two sets of one more `expectation`.
    constexpr u64* add_sets() {
        out_.sets.reserve(out_.sets.size + 2 * words_);
        return out_.sets.data + (out_.sets.size += 2 * words_) - std::size_t{2} * words_;
    }

    constexpr u32 set_of_terminal(u32 terminal) {
        u32& known = terminal_sets_.data[terminal];
        if (known != none) return known;
        known = out_.sets.size;
        u64* const added = add_sets();
        clear(added, 2 * words_);
        set_bit(added + std::size_t{2} * (terminal / 64), terminal % 64);
        return known;
    }

    constexpr u32 set_of_rule(u32 rule, u32 after) {
        if (places_.data[rule].own_sets != none) return places_.data[rule].own_sets;
        const u32 first = out_.sets.size;
        if (!sets_.derives.nullable.data[rule]) places_.data[rule].own_sets = first;
        u64* const added = add_sets();
        const u64* const own = judged_[rule];
        const u64* const rest = out_.sets.data + out_.code.data[after].expects;
        for (u32 i = 0; i < 2 * words_; ++i) added[i] = (i % 2 == 0 ? own[i] : 0) | (own[i | 1U] & rest[i]);
        return first;
    }

    constexpr u32 emit_rule(u32 rule, mention_use use, u32 after) {
        if (use.is_joined) places_.data[rule].after = after, places_.data[rule].is_joined = true;
        return out_.code.push({use.is_joined ? op_choose : op_call, use.opens, 0, after,
                               set_of_rule(rule, after), rule, out_.code.data[after].expects,
                               use.is_joined ? 0 : 1 + words_ + slot_words * slots_of(rule), 0, 0});
    }

    constexpr u32 emit_mark(opcode code, u32 after, u32 operand, u32 slot = 0) {
        return out_.code.push({code, 0, 0, after, out_.code.data[after].expects, operand, slot, 0, 0, 0});
    }

    /// Marks that always come together are one instruction. `after` is this production's if `may_merge`.
    constexpr u32 emit_place_mark(item mark, u32 rule, u32 after, bool may_merge) {
        const u32 slot = slots_.place_of(rule, mark.number);
        instruction& next = out_.code.data[after];
        const bool is_apart = sink_ == sink_kind::values_and_tree && !is_span_slot(mark.number);
        const opcode using_code = is_apart ? op_use_node : op_use;
        if (mark.kind == item_kind::begin) {
            if (!may_merge || next.code != op_begin || next.slot != slot - slot % 32)
                return emit_mark(op_begin, after, 1U << (slot % 32), slot - slot % 32);
            next.operand |= 1U << (slot % 32);
        } else if (mark.kind == item_kind::end) {
            if (!may_merge || next.code != using_code || next.slot != slot || next.ends_here())
                return emit_mark(is_apart ? op_end_node : op_end, after, 0, slot);
            next.depth = 1;
        } else if (!is_span_slot(mark.number)) {
            const flat_rule& made = flat_.rules.data[rule_of_slot(mark.number)];
            return emit_mark(using_code, after, node_label(made.owner, made.kind != rule_kind::named), slot);
        } else {
            if (!may_merge || next.code != op_run) return emit_mark(op_use, after, none, slot);
            next.code = op_use;
            next.slot = slot;
        }
        return after;
    }

    /// Emits a production from its end.
    constexpr void emit_production(u32 id) {
        const production current = flat_.productions.data[id];
        const rule_place place = places_.data[current.rule];
        const u32 first = out_.code.size;
        u32 after = makes_node(current.rule)
                        ? emit_mark(op_close, place.after, slots_of(current.rule) > 0 ? 1 : 0)
                        : place.after;
        for (u32 i = current.begin + current.size; i-- > current.begin;) {
            const item step = flat_.items.data[i];
            if (step.kind == item_kind::terminal)
                after = out_.code.push({static_cast<u16>(step.number), 0, 0, after,
                                        set_of_terminal(step.number), 0, 0, 0, 0, 0});
            else if (step.kind == item_kind::rule)
                after = emit_rule(step.number, uses_[i], after);
            else if (!is_live_mark(step, sink_))
                continue;
            else if (keeps_place(step))
                after = emit_place_mark(step, current.rule, after, out_.code.size > first);
            else
                after = emit_mark(step.kind == item_kind::set_aside   ? op_set_aside
                                  : step.kind == item_kind::take_back ? op_take_back
                                                                      : op_run,
                                  after, step.number);
        }
        if (makes_node(current.rule)) after = emit_mark(op_open, after, current.rule);
        if (sink_ == sink_kind::trace) after = emit_mark(op_expand, after, id);
        out_.productions.push({after, out_.code.size - first, 0});
    }

    constexpr void define(u32 rule) {
        const flat_rule row = flat_.rules.data[rule];
        u32 usual = none;
        for (u32 id = row.first; id < row.first + row.count; ++id) {
            emit_production(id);
            if (sets_.derives.nullable.data[rule] && is_nullable(flat_.body(id), sets_.derives) &&
                (usual == none || flat_.productions.data[id].rank > flat_.productions.data[usual].rank))
                usual = id;
        }
        const u32 after = places_.data[rule].after;
        out_.rules.data[rule] = {
            out_.code.push({op_enter, 0, 0, after, set_of_rule(rule, after), rule, 0, 0, 0, 0}),
            usual == none ? row.first + row.count - 1 : usual, out_.header.cell_count, 0};
        out_.header.cell_count += row_length(flat_);
        if (row.has_guards || table_.proved.size > 0) list_rivals(rule);
    }

    constexpr void list_rivals(u32 rule) {
        buffer<u64> undecided;
        for (u32 word = 0; word < words_; ++word) undecided.push(table_.undecided(flat_, rule, word));
        buffer<u32> involved;
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
            if (overlap(table_[id], undecided.data, words_)) involved.push(id);
        if (involved.size == 0) return;
        const u32 row = out_.rivals.size;
        out_.rules[rule].decision = emit_mark(op_decide, out_.rules[rule].entry, rule, row);
        out_.rivals.append(buffer<u32>(row_length(flat_), none));
        for (u32 token = next_bit(undecided.data, words_); token != none;
             token = next_bit(undecided.data, words_, token + 1)) {
            out_.rivals[row + token] = out_.rivals.size;
            for (const bool is_guarded : {true, false}) {
                for (const u32 id : involved)
                    if (flat_.is_guarded(id) == is_guarded && has_bit(table_[id], token))
                        out_.rivals.push(id);
                out_.rivals.push(none);
            }
        }
    }

    /// Every production of such a rule starts with the same `op_open`, so a cell can lead past that, and
    /// leave it to the call.
    constexpr bool opens_early(u32 rule) const {
        return makes_node(rule) && !places_.data[rule].is_joined && out_.rules.data[rule].decision == 0;
    }

    constexpr u8 start_of(u32 rule) {
        const u8 node = opens_early(rule) ? opens_node : 0;
        if (!slots_.any() || slots_.count_for(rule) == 0) return node;
        if (is_called(flat_.rules.data[rule].kind)) return node | notes_start;
        return shares_slots;
    }

    constexpr void link() {
        for (u32 id = 0; id < flat_.productions.size; ++id) {
            production_code& linked = out_.productions.data[id];
            linked.cell = cell_for(out_.code.data,
                                   linked.start - (opens_early(flat_.productions.data[id].rule) ? 1 : 0));
        }
        for (instruction& step : out_.code)
            if (step.is_rule()) {
                const rule_code chosen = out_.rules.data[step.operand];
                step.row = chosen.row;
                step.starts = start_of(step.operand);
                step.if_empty = out_.productions.data[chosen.usual].start - (step.has(opens_node) ? 1 : 0);
                if (step.frame > out_.header.largest_frame) out_.header.largest_frame = step.frame;
            }
    }

    /// If all frames are of one size, a return need not wait to read it. That is worth a slot or two.
    constexpr void even_frames() {
        program_header& header = out_.header;
        if (header.largest_frame > 1 + words_ + 2 * slot_words) return;
        header.same_frame = header.largest_frame;
        for (u32 address = 0; header.has_slots && address < out_.code.size; ++address)
            if (out_.code.data[address].code == op_call) out_.code.data[address].frame = header.same_frame;
    }

    const grammar_sets& sets_;
    const flat_grammar& flat_;
    const predictive_table& table_;
    const verdicts& judged_;
    sink_kind sink_;
    u32 words_;
    slot_layout slots_;
    const mention_use* uses_; // by item
    basic_program<buffer> out_{};
    buffer<rule_place> places_;
    buffer<u32> terminal_sets_;
};

/// Writes the predictive table as the table engine reads it: the whole rows from cell `first`, into `count`
/// cells that are 0. A `Cell` must be signed, and hold any address.
///
/// A cell leads as far as its token decides. So the rows are filled from the last, and a production that
/// starts with the choice of a later row takes the cells of that.
template <class Cell>
constexpr void fill_cells(Cell* cells, u32 first, u32 count, const program& code, const flat_grammar& flat,
                          const predictive_table& table, const verdicts& judged) {
    for (u32 end = flat.productions.size; end > 0;
         end = flat.rules.data[flat.productions.data[end - 1].rule].first) {
        const u32 rule = flat.productions.data[end - 1].rule;
        const u32 own = code.rules.data[rule].row;
        if (own < first || own - first >= count) continue;
        Cell* const row = cells + (own - first);
        const bool is_noted = code.code.data[code.rules.data[rule].entry].has(notes_start);
        for (u32 id = flat.rules.data[rule].first; id < end; ++id) {
            const table_cell cell = is_noted ? past_start(code.code.data, code.productions.data[id].cell)
                                             : code.productions.data[id].cell;
            const instruction& lead = code.code.data[address_in(cell)];
            const bool goes_further =
                cell > 0 && lead.code == op_choose && lead.row > own && lead.row - first < count;
            const Cell* const further = goes_further ? cells + (lead.row - first) : row;
            for (u32 word = 0; word < table.words; ++word)
                for (u64 bits = table.cells.data[id * table.words + word] &
                                judged.sets.data[2 * (rule * table.words + word)];
                     bits != 0; bits &= bits - 1) {
                    const u32 at = 64 * word + lowest_bit(bits);
                    row[at] = goes_further && further[at] != 0 ? further[at] : static_cast<Cell>(cell);
                    if (is_noted) row[at] = static_cast<Cell>(past_start(code.code.data, row[at]));
                }
        }
        for (u32 word = 0; word < table.words && code.rules.data[rule].decision != 0; ++word)
            for (u64 bits = table.undecided(flat, rule, word); bits != 0; bits &= bits - 1)
                row[64 * word + lowest_bit(bits)] = static_cast<Cell>(code.rules.data[rule].decision);
    }
}

} // namespace augur::detail
