#pragma once

// A trace as the textbook shows it.

#include <augur/report/text_table.hpp>
#include <augur/tree/steps.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace augur {
namespace detail {

/// The parser's stack and matched terminals, played back from its steps.
template <class Unused>
struct replay {
    using words = when_used<std::vector<std::string_view>, Unused>;

    words stack{"$"};
    words matched;

    explicit replay(const steps& trace) { stack.push_back(trace.start()); }

    void apply(const step& next) {
        if (next.kind == step_kind::skip || next.kind == step_kind::accept) return;
        stack.pop_back();
        if (next.kind != step_kind::expand && next.kind != step_kind::pop) matched.push_back(next.symbol);
        for (std::size_t i = next.produced.size(); i-- > 0;) stack.push_back(next.produced[i]);
    }
};

/// Up to `most` words with spaces between: the last ones, in order, or from the last backwards.
template <class Words>
std::string last_words(const Words& words, std::size_t most, bool backwards) {
    const std::size_t count = words.size() < most ? words.size() : most;
    std::string out = count < words.size() && !backwards ? "... " : "";
    for (std::size_t i = 0; i < count; ++i)
        out.append(i > 0 ? " " : "")
            .append(abridged(words[backwards ? words.size() - 1 - i : words.size() - count + i]).view());
    return count < words.size() && backwards ? out + " ..." : out;
}

/// The rows of `trace_table` for the first `count` steps.
template <class Unused = on_demand>
std::string first_trace_rows(const steps& trace, std::size_t count) {
    constexpr std::size_t most = 12;
    constexpr const char* verbs[] = {"", "match ", "skip ", "pop ", "insert "};
    const auto takes_token = [](const step& move) {
        return move.kind == step_kind::match || move.kind == step_kind::skip;
    };
    if (count > trace.size()) count = trace.size();
    std::size_t seen = count;
    for (std::size_t later = 0; seen < trace.size() && later <= most; ++seen)
        later += takes_token(trace[seen]) ? 1U : 0U;
    typename replay<Unused>::words input{!trace.empty() && trace.back().kind == step_kind::accept ? "$"
                                                                                                  : "..."};
    for (std::size_t i = seen; i-- > 0;)
        if (takes_token(trace[i])) input.push_back(trace[i].symbol);

    when_used<std::vector<table_row>, Unused> rows{{"Matched", "Stack", "Input", "Action"}};
    replay<Unused> state(trace);
    const auto add_row = [&](std::string action) {
        rows.push_back({last_words(state.matched, most, false), last_words(state.stack, most, true),
                        last_words(input, most, true), std::move(action)});
    };
    for (std::size_t i = 0; i < count; ++i) {
        const step& move = trace[i];
        add_row(move.kind == step_kind::accept ? "accept"
                                               : verbs[static_cast<std::size_t>(move.kind)] + move.text);
        state.apply(move);
        if (takes_token(move)) input.pop_back();
    }
    if (count == trace.size() && input[0] != "$" && !trace)
        add_row("error: " + trace.errors().back().message());
    return align_columns(rows, 0b0110);
}

} // namespace detail

/// The table of matched terminals, stack, input and action, with a row for each step. A long column is cut to
/// the twelve symbols nearest the action.
template <class Unused = detail::on_demand>
std::string trace_table(const steps& trace) {
    return detail::first_trace_rows<Unused>(trace, trace.size());
}

/// The sentential forms of the leftmost derivation, from the start rule on: one more than there are
/// expansions. Each is written whole, so their size grows with the square of the input.
template <class Unused = detail::on_demand>
std::vector<std::string> leftmost_derivation(const steps& trace) {
    detail::replay<Unused> state(trace);
    detail::when_used<std::vector<std::string>, Unused> forms{std::string(trace.start())};
    for (const step& move : trace) {
        state.apply(move);
        if (move.kind != step_kind::expand) continue;
        auto form = state.matched;
        form.insert(form.end(), state.stack.rbegin(), state.stack.rend() - 1);
        forms.emplace_back(form.empty() ? "%empty" : "");
        for (const std::string_view symbol : form)
            forms.back().append(forms.back().empty() ? "" : " ").append(symbol);
    }
    return forms;
}

} // namespace augur
