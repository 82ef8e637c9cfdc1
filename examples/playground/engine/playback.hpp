#pragma once

// The parser's stack, input and table cell before any step of a trace.

#include "playground/engine/answer.hpp"
#include "playground/engine/json.hpp"
#include "playground/engine/pictures.hpp"
#include "playground/engine/source_text.hpp"
#include "playground/engine/table_rows.hpp"

#include <augur/augur.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace playground {

/// A trace that stops early gets one more step, for the error that stopped it.
class playback {
public:
    playback(const augur::loaded_grammar& grammar, const source_text& input, augur::recovery recovery)
        : input_(input), recovery_(recovery), steps_(grammar.trace(input.bytes(), {.recovery = recovery})),
          rows_(grammar.analysis()) {
        for (const augur::step& step : steps_)
            if (takes_token(step)) tokens_.push_back({step.symbol, step.span});
        if (is_finished())
            tokens_.push_back({"$", {input.bytes().size(), input.bytes().size()}});
        else
            add_refused_token(grammar);
        play();
    }

    /// The state before the step at `index`, or before the last, and the page of the trace that has it.
    json at(std::size_t index, const sheet& table) const {
        index = std::min(index, states_.size() - 1);
        const state& now = states_[index];
        const bool has_token = now.token < tokens_.size();
        return json::object(
            {{"index", index},
             {"kind", kind_of(index)},
             {"action", action_of(index)},
             {"stack", stack_of(now, 24)},
             {"read", tokens_between(now.token - std::min<std::size_t>(now.token, 4), now.token)},
             {"readCount", now.token},
             {"input", input_of(now, 16)},
             {"token", has_token ? input_.range(tokens_[now.token].span) : json()},
             {"cell", cell_of(index, table)},
             {"steps", page_with(index, states_.size(), steps_per_page, [&](std::size_t row) {
                  return json::object({{"kind", kind_of(row)},
                                       {"action", action_of(row)},
                                       {"stack", stack_of(states_[row], 6)},
                                       {"input", input_of(states_[row], 6)}});
              })}});
    }

private:
    struct token {
        std::string terminal;
        augur::span span;
    };

    /// The stacks of all the steps share their lower parts.
    struct stack_entry {
        std::string_view symbol;
        std::size_t row;
        std::size_t below; ///< for `$`, which is entry 0, itself
    };

    struct state {
        std::size_t top;
        std::size_t token;
    };

    static bool takes_token(const augur::step& step) {
        return step.kind == augur::step_kind::match || step.kind == augur::step_kind::skip;
    }

    bool is_finished() const { return !steps_.empty() && steps_.back().kind == augur::step_kind::accept; }

    /// A trace does not name the token that it stopped at. One that recovers has the same tokens, and more.
    void add_refused_token(const augur::loaded_grammar& grammar) {
        if (recovery_ != augur::recovery::none || steps_.errors().back().kind != augur::error_kind::syntax)
            return;
        const augur::steps longer = grammar.trace(input_.bytes(), {.recovery = augur::recovery::panic});
        std::size_t seen = 0;
        for (const augur::step& step : longer) {
            if (takes_token(step) && seen++ == tokens_.size())
                return tokens_.push_back({step.symbol, step.span});
            if (step.kind == augur::step_kind::accept)
                tokens_.push_back({"$", {input_.bytes().size(), input_.bytes().size()}});
        }
    }

    void play() {
        entries_ = {{"$", table_rows::no_row, 0}, {steps_.start(), 0, 0}};
        state now{1, 0};
        for (const augur::step& step : steps_) {
            states_.push_back(now);
            const stack_entry top = entries_[now.top];
            if (takes_token(step)) ++now.token;
            if (step.kind != augur::step_kind::skip) now.top = top.below;
            if (step.kind != augur::step_kind::expand) continue;
            const std::vector<std::size_t> rows = rows_.produced(top.row, next_terminal(now), step);
            for (std::size_t i = rows.size(); i-- > 0;) {
                entries_.push_back({step.produced[i], rows[i], now.top});
                now.top = entries_.size() - 1;
            }
        }
        if (!is_finished()) states_.push_back(now);
    }

    std::string_view next_terminal(const state& now) const {
        return now.token < tokens_.size() ? tokens_[now.token].terminal : std::string_view();
    }

    /// The terminal that an expansion was chosen by. Repair expands on the one that it is about to insert.
    std::string_view terminal_for(std::size_t expansion) const {
        std::size_t after = expansion;
        while (after < steps_.size() && steps_[after].kind == augur::step_kind::expand) ++after;
        const bool inserts = recovery_ == augur::recovery::repair && after < steps_.size() &&
                             steps_[after].kind == augur::step_kind::insert;
        return inserts ? steps_[after].symbol : next_terminal(states_[expansion]);
    }

    /// The cell that gives an expansion, or the one whose lack of a production is an error; or null.
    json cell_of(std::size_t index, const sheet& table) const {
        const stack_entry& top = entries_[states_[index].top];
        const bool expands = index < steps_.size() && steps_[index].kind == augur::step_kind::expand;
        const std::string_view terminal = expands ? terminal_for(index) : next_terminal(states_[index]);
        if (top.row == table_rows::no_row || terminal.empty()) return {};
        if (expands ? !rows_.predicts(top.row, terminal, steps_[index]) : rows_.has_entry(top.row, terminal))
            return {};
        return json::object({{"rule", cut(top.symbol, max_symbol_bytes)},
                             {"terminal", cut(terminal, max_symbol_bytes)},
                             {"place", table.find(top.row, terminal)}});
    }

    std::string_view kind_of(std::size_t index) const {
        if (index == steps_.size()) return "error";
        switch (steps_[index].kind) {
        case augur::step_kind::expand: return "expand";
        case augur::step_kind::match: return "match";
        case augur::step_kind::skip: return "skip";
        case augur::step_kind::pop: return "pop";
        case augur::step_kind::insert: return "insert";
        case augur::step_kind::accept: break;
        }
        return "accept";
    }

    std::string action_of(std::size_t index) const {
        if (index == steps_.size()) return cut("error: " + steps_.errors().back().message(), max_line_bytes);
        const augur::step& step = steps_[index];
        if (step.kind == augur::step_kind::accept) return steps_ ? "accept" : "end, after recovery";
        const std::string text = cut(step.text, max_line_bytes);
        return step.kind == augur::step_kind::expand ? text : std::string(kind_of(index)) + " " + text;
    }

    /// The top `most` symbols, and an ellipsis if there are more.
    std::vector<json> stack_of(const state& now, std::size_t most) const {
        std::vector<json> symbols;
        std::size_t at = now.top;
        for (; at != 0 && symbols.size() < most; at = entries_[at].below)
            symbols.emplace_back(cut(entries_[at].symbol, max_symbol_bytes));
        symbols.emplace_back(at == 0 ? "$" : "…");
        return symbols;
    }

    /// The next `most` terminals, and an ellipsis unless they reach the end.
    std::vector<json> input_of(const state& now, std::size_t most) const {
        const std::size_t end = std::min(now.token + most, tokens_.size());
        std::vector<json> terminals = tokens_between(now.token, end);
        if (end == 0 || tokens_[end - 1].terminal != "$") terminals.emplace_back("…");
        return terminals;
    }

    std::vector<json> tokens_between(std::size_t begin, std::size_t end) const {
        std::vector<json> terminals;
        for (std::size_t at = begin; at < end; ++at)
            terminals.emplace_back(cut(tokens_[at].terminal, max_symbol_bytes));
        return terminals;
    }

    const source_text& input_;
    augur::recovery recovery_;
    augur::steps steps_;
    table_rows rows_;
    std::vector<token> tokens_;
    std::vector<stack_entry> entries_;
    std::vector<state> states_; ///< before each step
};

} // namespace playground
