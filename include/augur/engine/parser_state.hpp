#pragma once

// A parse between two runs of an engine: a place in the program, and a stack of frames. An engine stops at
// anything out of the ordinary, and these few moves, one at a time, get the parse past it.

#include <augur/engine/decider.hpp>
#include <augur/engine/refiner.hpp>
#include <augur/program/parser_tables.hpp>
#include <augur/support/options.hpp>
#include <augur/support/result.hpp>
#include <augur/support/word_stack.hpp>

namespace augur::detail {

/// An error that is to show what it leaves unclosed; see recovery/openers.hpp.
struct opener_request {
    std::size_t error;
    std::size_t offset; ///< of its token
    u32 closer;
    u32 after; ///< for a word, the address after the literal that opens its production; `none` for a bracket
    std::size_t height;
};

class parser_state {
public:
    const parser_tables& tables;
    const program& code;
    std::string_view source;
    options settings;
    sink& out;

    word_stack frames;
    u32 address = start_address;
    std::size_t depth_left; ///< how many more rules may be open than when the top frame was pushed
    std::size_t last_end = 0;

    /// The token that an engine had read and not taken when it stopped, if `is_waiting`.
    token waiting{};
    bool is_waiting = false;

    const refiner* names = nullptr;        ///< null unless the grammar has refined tokens
    decider* ahead = nullptr;              ///< null unless some choices need more than their token
    verdict last_choice = verdict::chosen; ///< why the latest `try_take` failed, if not for the table

    layout_tracker* layout = nullptr; ///< null unless the grammar has `indented_blocks`

    outcome result;
    buffer<opener_request> requests;
    bool stopped = false;

    /// `begin` comes next, once `frames` has borrowed what it may.
    constexpr parser_state(const parser_tables& its_tables, const program& its_code, std::string_view input,
                           const options& given, sink& its_sink)
        : tables(its_tables), code(its_code), source(input), settings(given), out(its_sink),
          depth_left(given.max_depth) {}

    /// Nothing follows the lowest frame.
    AUGUR_DETAIL_INLINE constexpr void begin(u32 words) {
        frames.make_room(1 + words);
        for (u32 word = 0; word <= words; ++word) frames.top[word] = 0;
    }

    /// Takes over from descent, which has kept the frames but not the depth.
    constexpr void resume_at(u32 place, u64* top, std::size_t taken_end, const token& next) {
        address = place;
        frames.top = top;
        for (; top != frames.base; top -= code.code.data[caller_of(top)].frame)
            depth_left -= code.code.data[caller_of(top)].depth;
        last_end = taken_end;
        waiting = next;
        is_waiting = true;
    }

    constexpr const instruction& step() const { return code.code.data[address]; }
    constexpr expectation expected() const { return expected_at(step(), code.sets.data, frames.top); }

    constexpr layout_state layout_now() const { return layout != nullptr ? layout->now : layout_state{}; }

    /// What can come next; nothing once the parse has stopped.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr token_set expected_set() const {
        if (stopped) return {};
        terminal_bits members(code.header.words);
        if (last_choice == verdict::needs_tokens)
            ahead->add_wanted(members);
        else
            expected().copy_to(members, code.header.words);
        return tables.grammar.make_set(members);
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void report(error&& found) {
        const bool is_limit = found.kind == error_kind::limit;
        result.errors.push_back(static_cast<error&&>(found));
        if (is_limit || settings.recovery == recovery::none || result.errors.size() >= settings.max_errors)
            stopped = true;
    }

    constexpr void accept(std::size_t end) {
        result.consumed = settings.prefix ? last_end : end;
        result.finished = stopped = true;
    }

    constexpr outcome finish() {
        if (!result.finished) result.consumed = last_end;
        return static_cast<outcome&&>(result);
    }

    /// The pattern token that a soft keyword may also be. Any other token is only itself.
    constexpr u32 softened(const token& next) const {
        return tables.scanner.softened(next.terminal, text_at(source, next.where));
    }

    /// What a token is at a place in the program.
    constexpr u32 refined_at(u32 place, const u64* top, const token& next) const {
        return names->read_at(tables.grammar, code, place, top, next.terminal, text_at(source, next.where));
    }

    /// What a soft keyword or a token that can be refined is, here.
    constexpr void settle(token& next) const {
        if (!expected().has(next.terminal)) next.terminal = softened(next);
        if (names != nullptr) next.terminal = refined_at(address, frames.top, next);
    }

    /// For an engine, which leaves all but a plain answer to `try_take`.
    constexpr decision decide(const choice_point& at) const {
        if (!expected_at(code.code.data[code.rules.data[at.rule].entry], code.sets.data, at.top).has(at.look))
            return {verdict::refused};
        const decision made = ahead->decide(at);
        return made.look == end_of_input && at.look != end_of_input ? decision{verdict::refused} : made;
    }

    /// Takes the token if it can come next, and says whether it could.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr bool try_take(token next) {
        settle(next);
        last_choice = verdict::chosen;
        u32 look = next.terminal;
        if (!expected().has(look)) {
            if (!settings.prefix || !expected().has(end_of_input)) return false;
            look = end_of_input;
        }
        if (!predict_up_to(look, next, false)) return stopped;
        if (look == end_of_input) return accept(next.where.end), true;
        next.terminal = look;
        address = step().next;
        last_end = next.where.end;
        if (layout != nullptr) layout->now = layout->taken(layout->now, next);
        out.made_up = false;
        out.match(next);
        run_eager_marks();
        return true;
    }

    /// Reports a refusal, and runs the marks that the last token has completed.
    constexpr void run_eager_marks() { run_marks(last_end, false); }

    // The moves that recovery is made of. `next` is the token that is waiting.

    /// Replaces the rule on top by one of its productions.
    constexpr void expand(production_id id, const token& next) {
        if (!reach_symbol(next)) return;
        if (step().depth <= depth_left) return enter(id, next);
        report_depth(next);
    }

    /// Goes on as if `terminal`, which can come next, were there.
    constexpr void insert(u32 terminal, const token& next) {
        out.made_up = true;
        if (expected().has(terminal) && predict_up_to(terminal, next, true)) give_up(next);
    }

    constexpr void skip(const token& next) {
        if (layout != nullptr) layout->now = layout->skipped(layout->now, next);
        out.skip(next);
        take_refusal();
    }

    /// Pops the symbol on top. Its marks still have to run, so a helper is finished by its shortest way out.
    constexpr void give_up(const token& next) {
        if (!reach_symbol(next)) return;
        out.give_up(step().symbol());
        if (layout != nullptr) layout->now = layout->made_up(layout->now, step().symbol(), next.where.begin);
        const grammar_sets& sets = tables.grammar.sets;
        for (std::size_t symbols = 1; symbols > 0 && reach_symbol(next); --symbols) {
            const item symbol = step().symbol();
            const bool is_empty = is_nullable(symbol, sets.derives);
            out.made_up = out.made_up || !is_empty;
            if (symbol.kind == item_kind::rule && out.needs_every_mark &&
                (is_empty || sets.flat.rules[symbol.number].kind != rule_kind::named)) {
                enter(sets.derives.way_out[symbol.number], next);
                for (const item inner : sets.flat.body(sets.derives.way_out[symbol.number]))
                    symbols += is_symbol(inner) ? 1U : 0U;
            } else {
                address = step().next;
                out.missing(symbol, {next.where.begin, last_end});
            }
        }
    }

    /// Expands the rule on top, whose cell has several productions. False if the choice was not made.
    constexpr bool choose_by_looking(u32& look, token next, bool is_made_up) {
        const u32 rule = step().operand;
        open_frame();
        address = code.rules.data[rule].entry;
        if (look != end_of_input && !is_made_up) next.terminal = look;
        const choice_point at{rule, look, frames.top, depth_left, next};
        const decision made = out.made_up || next.number == ahead->blamed
                                  ? decision{verdict::chosen, ahead->guess(at, is_made_up), look}
                                  : ahead->decide(at);
        last_choice = made.outcome;
        if (last_choice == verdict::too_deep) report_depth(next);
        if (last_choice != verdict::chosen) return false;
        look = made.look;
        enter(production_id{made.production}, next);
        return true;
    }

private:
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void report_depth(const token& next) {
        text why("the input is nested too deeply: the limit, max_depth, is ");
        report({error_kind::limit, next.where, why.number(settings.max_depth)});
    }

    /// Expands until `look` is on top. False if the parse stopped on the way, or a choice was not made.
    constexpr bool predict_up_to(u32& look, const token& next, bool is_made_up) {
        const analysed_grammar& grammar = tables.grammar;
        while (reach_symbol(next)) {
            if (names != nullptr && !is_made_up) {
                look = refined_at(address, frames.top, {{look, none, next.where}, next.number});
                if (!expected().has(look)) return false;
            }
            if (!step().is_rule()) break;
            const u32 rule = step().operand;
            if (ahead == nullptr || step().depth > depth_left ||
                !grammar.table.is_undecided(grammar.sets.flat, rule, look))
                expand(grammar.table.predict(grammar.sets.flat.rules.data[rule], look), next);
            else if (!ahead->choose(look, next, is_made_up))
                return false;
        }
        return !stopped;
    }

    constexpr bool reach_symbol(const token& next) {
        run_marks(next.where.begin, true);
        return !stopped;
    }

    AUGUR_DETAIL_NOINLINE constexpr void run_marks(std::size_t next_begin, bool is_known) {
        for (take_refusal(); !stopped && (is_known ? !step().is_symbol() : step().is_eager());
             take_refusal()) {
            const instruction& mark = step();
            if (mark.code == op_return) {
                const instruction& call = code.code.data[caller_of(frames.top)];
                frames.top -= call.frame;
                depth_left += call.depth;
                address = call.next;
            } else {
                address = mark.next;
                out.mark(mark, frames.top, {next_begin, last_end});
            }
        }
    }

    constexpr void take_refusal() {
        if (out.refused != nullptr && out.refused->raised) report_refusal();
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void report_refusal() {
        out.refused->raised = false;
        // The rest of the word is about to be reported, and that is the whole mistake.
        if (out.refuses_as == error_kind::semantic && !settings.prefix &&
            out.refused->where.end == last_end &&
            plain_scanner(tables.scanner, source, nullptr, false, nullptr).splits_word(last_end))
            return;
        error made(out.refuses_as, out.refused->where, out.refused->why);
        report(static_cast<error&&>(made.set_note(out.refused->noted, out.refused->label)));
    }

    constexpr void open_frame() {
        if (step().code == op_call) {
            const program_header header = code.header;
            frames.make_room(step().frame + 1 + header.words);
            frames.top = push_frame(frames.top, step(), address, code.sets.data, header.words, step().frame,
                                    header.has_slots);
            depth_left -= step().depth;
        }
    }

    constexpr void enter(production_id id, const token& next) {
        open_frame();
        address = code.productions.data[id].start;
        // Whatever recovery skips next is inside this rule.
        if (const instruction& first = step();
            code.productions.data[id].size > 0 && (first.code == op_open || first.code == op_expand)) {
            address = first.next;
            out.mark(first, frames.top, {next.where.begin, last_end});
        }
    }
};

} // namespace augur::detail
